package org.venotrace.cause;

import java.util.List;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Stall;
import org.venotrace.flow.Trace;
import org.venotrace.path.Phrase;

/**
 * Finds the losses of a long outage, on which the delays before and after it have nothing to say.
 */
final class DeadPaths {
  /** A queue has long drained, and a bucket filled, when the timer has run out this often. */
  private static final int TIMER_RESENDS = 3;

  private DeadPaths() {}

  static void revise(Trace trace, Judgements judgements) {
    List<Loss> losses = trace.losses();
    int next = 0;
    for (Stall stall : trace.stalls()) {
      if (stall.timerResends() < TIMER_RESENDS) {
        continue;
      }
      Phrase words = new Phrase().add("nothing got through for ").figure(stall.duration() / 1e9);
      String evidence = words.add(" s: an outage").toString();
      for (; next < losses.size() && losses.get(next).time() <= stall.end(); next++) {
        if (stall.caught(losses.get(next)) && judgements.causes[next] != Cause.POLICED) {
          judgements.blame(next, Fault.OUTAGE, evidence);
        }
      }
    }
  }
}
