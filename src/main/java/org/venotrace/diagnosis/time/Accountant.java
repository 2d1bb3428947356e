package org.venotrace.diagnosis.time;

import java.util.List;
import org.venotrace.cause.Fault;
import org.venotrace.cause.Verdicts;
import org.venotrace.diagnosis.Clues;
import org.venotrace.diagnosis.Limit;
import org.venotrace.diagnosis.TimeBudget;
import org.venotrace.flow.ClosedWindow;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Stall;
import org.venotrace.flow.Trace;
import org.venotrace.path.PathFit;

/**
 * Keeps one flow's budget, stretch by stretch. The handshake, closed windows and outages take their
 * times first. {@link Gaps} then finds the pauses between the transmissions, and {@link Rounds}
 * says what held the sender back in the time that is left.
 */
public final class Accountant {
  private final TimeBudget budget;
  private final Clues clues = new Clues();
  private final Backoff backoff = new Backoff();
  private final Rounds rounds;
  private final Gaps gaps;

  public Accountant(Flow flow) {
    budget = new TimeBudget(flow.life().first());
    rounds = new Rounds(budget, clues, backoff);
    gaps = new Gaps(rounds, clues, backoff);
  }

  public TimeBudget budget() {
    return budget;
  }

  public Clues clues() {
    return clues;
  }

  /** Returns the stretch's stalls that it charged as outages. */
  public List<Stall> account(Flow flow, Trace trace, PathFit fit, Verdicts verdicts) {
    List<Stall> outages =
        trace.stalls().isEmpty() ? List.of() : Outages.among(flow, trace, verdicts);
    rounds.begin(flow, fit.model(), verdicts.causes());
    backoff.begin(flow, trace, verdicts);
    for (Stall outage : outages) {
      rounds.reserve(Limit.OUTAGE, outage.start(), outage.end());
      clues.stalls++;
      clues.longestStall = Math.max(clues.longestStall, outage.duration());
      clues.endedInStall = !outage.ended();
    }
    for (ClosedWindow closed : trace.closedWindows()) {
      // The data that the reopening lets out passes one way to the sender and back later.
      rounds.reserve(
          Limit.RECEIVE_WINDOW, closed.start(), closed.end() + flow.setup().upstreamRtt());
      clues.closedTime += closed.end() - closed.start();
    }
    noteFaults(verdicts);
    gaps.read(flow, trace, fit);
    rounds.settle(trace.isLast());
    return outages;
  }

  private void noteFaults(Verdicts verdicts) {
    clues.payloadLimit = verdicts.payloadLimit();
    for (int i = 0; i < verdicts.list().size(); i++) {
      Fault fault = verdicts.list().get(i).fault();
      clues.pastWindow += fault == Fault.PAST_WINDOW ? 1 : 0;
      clues.inReceiver += fault == Fault.IN_RECEIVER ? 1 : 0;
      clues.offloadVanished |= fault == Fault.OFFLOADED;
    }
  }
}
