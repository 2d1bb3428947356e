package org.venotrace.path.timing;

import org.venotrace.flow.Trace;

/** Checks the send times of an upstream leg against the echoes of the receiver's timestamps. */
final class SlowClock {
  private SlowClock() {}

  static void mend(Leg leg, Trace trace) {
    if (outrunsEchoes(leg, trace)) {
      timeByEchoes(leg, trace);
    }
  }

  /**
   * A packet cannot have waited for longer than the whole way to the sender and back took. If many
   * seem to have, the sender's clock runs slow or unevenly.
   */
  private static boolean outrunsEchoes(Leg leg, Trace trace) {
    int echoes = 0;
    int beyond = 0;
    double leastEcho = Double.POSITIVE_INFINITY;
    for (int i = 0; i < leg.size; i++) {
      double echo = (double) trace.upstreamRtt(leg.row[i]);
      if (echo > 0 && leg.isTimed(i)) {
        leastEcho = Math.min(leastEcho, echo);
        echoes++;
        beyond +=
            leg.delay(i) - leg.base
                    > echo - Math.min(leastEcho, leg.roundTrip) / 2 + 3 * leg.resolution
                ? 1
                : 0;
      }
    }
    return beyond > Math.max(2, echoes / 10);
  }

  /** Sets the sender's clock anew at each echo that shows it to be behind. */
  private static void timeByEchoes(Leg leg, Trace trace) {
    double behind = 0;
    for (int i = 0; i < leg.size; i++) {
      double echo = (double) trace.upstreamRtt(leg.row[i]);
      if (leg.isTimed(i)) {
        double wait = leg.delay(i) - leg.base;
        behind = echo > 0 ? Math.max(behind, wait - Math.max(0, echo - leg.roundTrip)) : behind;
        behind = Math.min(behind, wait);
      }
      leg.sent[i] += behind;
    }
  }
}
