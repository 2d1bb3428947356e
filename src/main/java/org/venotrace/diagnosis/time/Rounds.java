package org.venotrace.diagnosis.time;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Tally;
import org.venotrace.diagnosis.Clues;
import org.venotrace.diagnosis.Limit;
import org.venotrace.diagnosis.TimeBudget;
import org.venotrace.flow.Flow;
import org.venotrace.path.PathModel;

/**
 * Charges a flow's time in order. Pauses come with their reason. The time in which the sender had
 * data is cut into round trips, since a window holds a sender back by the round trip and not by the
 * packet, and each goes to one reason.
 */
final class Rounds {
  /** Hosts work in batches, so a shorter round shows their jitter and not the path. */
  private static final long SHORTEST = 4_000_000;

  /** BBR may take this many rounds to raise a rate that losses have cut. */
  private static final int LEAST_RECOVERY = 64;

  /** The share of the time for which parallel streams must keep their link busy to fill it. */
  private static final double FILLED_TOGETHER = 0.75;

  /** A time whose reason is known beforehand. */
  private record Reserved(Limit reason, long start, long end) {}

  private final TimeBudget budget;
  private final Growth growth;
  private final Backoff backoff;
  private @Nullable PriorityQueue<Reserved> reserved;
  private @Nullable Round round;
  private PathModel path = PathModel.UNKNOWN;
  private long baseRtt;
  private int headerBytes;
  private boolean timed;
  private boolean policed;
  private double busyShare;
  private long now;

  /** What held the last round; null if nothing but a growing window did. */
  private @Nullable Limit latest;

  Rounds(TimeBudget budget, Clues clues, Backoff backoff) {
    this.budget = budget;
    growth = new Growth(budget, clues);
    this.backoff = backoff;
    now = budget.start();
  }

  void begin(Flow flow, PathModel model, Tally causes) {
    policed = model.policer() != null && causes.policed() > 0;
    path = model;
    baseRtt = Math.max(0, flow.baseRtt());
    headerBytes = flow.setup().headerBytes();
    timed = flow.baseRtt() > 0 && flow.setup().acksSeen();
    busyShare = model.busyTime() / (double) Math.max(1, flow.end() - flow.start());
    pause(Limit.HANDSHAKE, flow.life().opened());
  }

  /** Up to where the time is accounted for. */
  long now() {
    return now;
  }

  void reserve(Limit reason, long start, long end) {
    if (reserved == null) {
      reserved = new PriorityQueue<>(Comparator.comparingLong(Reserved::start));
    }
    reserved.add(new Reserved(reason, start, end));
  }

  /** Charges the time up to then, and returns how much of it was not reserved. */
  long pause(Limit reason, long until) {
    long charged = 0;
    while (now < until) {
      long free = passReserved(until);
      charged += free - now;
      chargePause(reason, free);
    }
    return charged;
  }

  /** Adds the time up to then to the rounds, with the sender's state after its last packet. */
  void send(LastSent sent, @Nullable Limit hint, long until) {
    while (now < until) {
      long free = passReserved(until);
      if (free > now) {
        extend(sent, hint, free);
      }
    }
  }

  /** Gives the last flight's time to what held the rounds before it. */
  void goOn(LastSent sent, long until) {
    if (latest == null || latest == Limit.APPLICATION) {
      send(sent, null, until);
    } else {
      pause(latest, until);
    }
  }

  /** Counts transmissions into the round in which they left. */
  void count(long packets, long bytes) {
    if (round == null) {
      round = new Round(now);
    }
    round.packets += packets;
    round.bytes += bytes;
  }

  /** At the end of a stretch. */
  void settle(boolean last) {
    backoff.end();
    if (last) {
      endRound();
      growth.end();
    }
  }

  /** Charges what is reserved from now on, and returns up to when the time after it is free. */
  private long passReserved(long until) {
    while (reserved != null && !reserved.isEmpty() && now < until) {
      Reserved next = reserved.element();
      if (next.start() > now) {
        return Math.min(until, next.start());
      }
      chargePause(next.reason(), Math.min(until, next.end()));
      if (next.end() <= until) {
        reserved.remove();
      }
      if (next.reason() == Limit.OUTAGE) {
        backoff.restart();
      }
    }
    return until;
  }

  private void chargePause(Limit reason, long until) {
    if (until > now) {
      endRound();
      growth.end();
      budget.charge(reason, until);
      now = until;
    }
  }

  private void extend(LastSent sent, @Nullable Limit hint, long until) {
    if (round == null) {
      round = new Round(now);
    }
    long span = until - now;
    round.drained += hint == Limit.APPLICATION ? span : 0;
    round.windowFull += hint == Limit.RECEIVE_WINDOW ? span : 0;
    round.queued += Math.min(span, sent.queued);
    round.deeplyQueued += 2 * sent.queued > baseRtt ? Math.min(span, sent.queued) : 0;
    round.acksQueued +=
        sent.ackQueued > Math.max(sent.queued, Math.max(SHORTEST, baseRtt / 2)) ? span : 0;
    round.end = until;
    now = until;
    if (round.duration() >= Math.max(SHORTEST, baseRtt - baseRtt / 10)) {
      endRound();
    }
  }

  private void endRound() {
    Round ended = round;
    round = null;
    if (ended == null || ended.duration() == 0) {
      return;
    }
    Limit reason = ended.holder(path, headerBytes, policed);
    reason = reason != null ? reason : afterBackoff(ended);
    latest = ended.duration() >= baseRtt / 2 ? reason : latest;
    if (reason == null) {
      growth.add(ended, ended.linkTime(path, headerBytes));
    } else {
      growth.endWith(ended, reason);
      budget.charge(reason, ended.end);
    }
  }

  /** No window stays under two segments, so something that does not show spaces such packets. */
  private boolean isBelowAnyWindow(Round ended) {
    return ended.duration() >= 2 * baseRtt
        && ended.packets * baseRtt < 2 * ended.duration()
        && ended.start - budget.start() > LEAST_RECOVERY * baseRtt;
  }

  /** Why the link idled; null if no loss is to blame. */
  private @Nullable Limit afterBackoff(Round ended) {
    if (path.flows() > 1 && busyShare >= FILLED_TOGETHER) {
      return policed ? Limit.POLICER : Limit.QUEUE;
    }
    Limit reason = backoff.reason();
    if (reason == null) {
      return timed && !isBelowAnyWindow(ended) ? null : Limit.UNKNOWN;
    }
    // Even Reno has won back any window after twice as many round trips as that has segments.
    double window = (double) ended.packets * (double) baseRtt / (double) ended.duration();

    if (timed && backoff.nextRound() > LEAST_RECOVERY + 2 * window) {
      return null;
    }
    // What this flow leaves of a shared link, others take.
    boolean mayBeFull = (path.shared() && path.flows() == 1) || Double.isNaN(busyShare);
    return reason == Limit.SHALLOW_QUEUE && mayBeFull ? Limit.QUEUE : reason;
  }
}
