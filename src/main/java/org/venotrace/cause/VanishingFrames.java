package org.venotrace.cause;

import java.util.List;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Trace;

/** Finds offloaded frames that are lost for their size, by a device that cannot split them. */
final class VanishingFrames {
  private static final int LEAST_FRAMES = 3;

  /** Of this many, one joined segment may arrive and one single segment may be lost. */
  private static final int ONE_IN = 10;

  private VanishingFrames() {}

  static void revise(Trace trace, Judgements judgements) {
    List<Loss> losses = trace.losses();
    int joinedLost = 0;
    int frames = 0;
    for (Loss loss : losses) {
      joinedLost += isJoined(trace, loss.row()) ? 1 : 0;
      frames += isJoined(trace, loss.row()) && !sharesFrame(trace, loss.row(), -1) ? 1 : 0;
    }
    if (frames < LEAST_FRAMES || !sizeDecides(trace, joinedLost, losses.size() - joinedLost)) {
      return;
    }
    for (int i = 0; i < losses.size(); i++) {
      if (isJoined(trace, losses.get(i).row())) {
        judgements.blame(
            i, Fault.OFFLOADED, "offloaded frames vanish while single segments arrive");
      }
    }
  }

  private static boolean sizeDecides(Trace trace, int joinedLost, int singlesLost) {
    int joinedArrived = 0;
    int singlesArrived = 0;
    for (int row = 0; row < trace.size() && joinedArrived * ONE_IN < joinedLost; row++) {
      if (trace.fate(row) == Fate.DELIVERED) {
        joinedArrived += isJoined(trace, row) ? 1 : 0;
        singlesArrived += isJoined(trace, row) ? 0 : 1;
      }
    }
    return joinedArrived * ONE_IN < joinedLost && singlesLost * ONE_IN < singlesArrived;
  }

  /** An 802.11 frame may hold several segments too, but not by offloading. */
  private static boolean isJoined(Trace trace, int row) {
    return trace.attempts(row) == 0 && (sharesFrame(trace, row, -1) || sharesFrame(trace, row, 1));
  }

  private static boolean sharesFrame(Trace trace, int row, int step) {
    int other = row + step;
    return other >= 0
        && other < trace.size()
        && trace.seen(row)
        && trace.seen(other)
        && trace.frame(other) == trace.frame(row);
  }
}
