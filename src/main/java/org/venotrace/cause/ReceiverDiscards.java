package org.venotrace.cause;

import java.util.List;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Loss;
import org.venotrace.flow.LossSide;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;

/** Finds the packets that the network delivered and the receiver threw away. */
final class ReceiverDiscards {
  private ReceiverDiscards() {}

  static void revise(Trace trace, Judgements judgements) {
    List<Loss> losses = trace.losses();
    boolean windowHolds =
        losses.stream().anyMatch(loss -> isPastWindow(trace, loss.row())) && windowHolds(trace);
    for (int i = 0; i < losses.size(); i++) {
      if (windowHolds && isPastWindow(trace, losses.get(i).row())) {
        judgements.blame(
            i, Fault.PAST_WINDOW, "sent past the receiver's window, which discarded it");
      } else if (losses.get(i).side() == LossSide.HOST && judgements.faults[i] == Fault.NONE) {
        judgements.blame(i, Fault.IN_RECEIVER, "captured at the receiver, which then discarded it");
      }
    }
  }

  private static boolean isPastWindow(Trace trace, int row) {
    int window = trace.receiveWindow(row);
    return window >= 0
        && trace.seen(row)
        && trace.send(row) == Send.FIRST
        && trace.outstanding(row) > window;
  }

  /** If data past the window mostly arrives, the capture missed ACKs or has the wrong scale. */
  private static boolean windowHolds(Trace trace) {
    int balance = 0;
    for (int row = 0; row < trace.size(); row++) {
      if (isPastWindow(trace, row) && trace.fate(row) != Fate.UNKNOWN) {
        balance += trace.fate(row) == Fate.LOST ? 1 : -1;
      }
    }
    return balance > 0;
  }
}
