package org.venotrace.diagnosis.time;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Fault;
import org.venotrace.cause.Verdict;
import org.venotrace.cause.Verdicts;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Stall;
import org.venotrace.flow.Trace;

/**
 * Tells outages from the timer's silences after losses that have a cause of their own. A policer
 * that drops a whole flight stops the flow too, yet the path was never down.
 */
final class Outages {
  /** A run of losses that the flow's others would make less often than this is no chance. */
  private static final double RARE = 0.02;

  private Outages() {}

  static List<Stall> among(Flow flow, Trace trace, Verdicts verdicts) {
    List<Stall> outages = new ArrayList<>();
    List<Loss> losses = trace.losses();
    int runs = runs(losses);
    int from = 0;
    for (Stall stall : trace.stalls()) {
      while (from < losses.size() && !stall.caught(losses.get(from))) {
        if (losses.get(from).time() > stall.end()) {
          break;
        }
        from++;
      }
      int until = from;
      while (until < losses.size() && stall.caught(losses.get(until))) {
        until++;
      }
      boolean explained =
          stall.end() <= flow.life().opened()
              || (flow.setup().brokenSack()
                  && stall.timerResends() <= 1
                  && flow.counts().losses() > 0)
              || hasOwnCause(stall, verdicts, from, until)
              || (stall.held() == 0
                  && stall.ended()
                  && isChance(stall, losses.size() - (until - from), runs - 1, trace.size()));
      if (!explained) {
        outages.add(stall);
      }
      from = until;
    }
    return outages;
  }

  private static boolean hasOwnCause(Stall stall, Verdicts verdicts, int from, int until) {
    int explained = 0;
    for (int i = from; i < until; i++) {
      Verdict verdict = verdicts.list().get(i);
      Fault fault = verdict.fault();
      boolean byLoad =
          verdict.cause() == Cause.POLICED
              || (verdict.cause() == Cause.CONGESTIVE && stall.isOneLostFlight());
      boolean bySize = fault == Fault.TOO_LARGE || fault == Fault.OFFLOADED;
      boolean byReceiver = fault == Fault.PAST_WINDOW || fault == Fault.IN_RECEIVER;
      explained += bySize || (stall.ended() && (byLoad || byReceiver)) ? 1 : 0;
    }
    return 2 * explained > until - from + stall.held();
  }

  /** Goes by how often one loss follows another elsewhere in the stretch. */
  private static boolean isChance(Stall stall, int otherLosses, int otherRuns, int rows) {
    if (otherLosses <= 0 || otherRuns <= 0) {
      return false;
    }
    double rate = (double) otherLosses / rows;
    double again = Math.max(rate, 1 - (double) otherRuns / otherLosses);
    // A timer's resend comes long after the burst that the first losses may have been.
    int lostResends = Math.max(0, stall.timerResends() - 1);
    int others = Math.max(0, stall.lost() - lostResends - 1);
    return otherRuns * Math.pow(again, others) * Math.pow(rate, lostResends) > RARE;
  }

  private static int runs(List<Loss> losses) {
    int runs = 0;
    for (int i = 0; i < losses.size(); i++) {
      runs += i == 0 || losses.get(i).row() != losses.get(i - 1).row() + 1 ? 1 : 0;
    }
    return runs;
  }
}
