package org.venotrace.cause;

import java.util.List;
import org.venotrace.flow.Detection;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Stall;
import org.venotrace.flow.Trace;
import org.venotrace.path.Phrase;

/** Finds the losses of a path that drops everything, or everything large: no queue, no chance. */
final class BlackHoles {
  private static final int LEAST_LARGE_LOSSES = 3;

  /** A tunnel takes at least this much of a segment. */
  private static final int LEAST_SHRINKING = 20;

  private int largestDelivered;
  private int largeLosses;

  /** The largest payload that got through if larger ones kept vanishing, or else 0. */
  int payloadLimit() {
    return largeLosses >= LEAST_LARGE_LOSSES ? largestDelivered : 0;
  }

  void revise(Trace trace, Judgements judgements) {
    if (trace.isLast()) {
      reviseAfterLastDelivery(trace, judgements);
    }
    reviseLarge(trace, judgements);
  }

  /**
   * Behind the link, large segments leave only a hole. The timer fills it at last with segments
   * smaller than those agreed on, and the sender keeps to that size.
   */
  void reviseShrunk(Flow flow, Trace trace, Judgements judgements) {
    List<Loss> losses = trace.losses();
    int size = flow.setup().segmentBytes();
    int hole = losses.get(0).row();
    if (trace.firstOrdinal() > 0
        || trace.seen(hole)
        || size > flow.setup().agreedBytes() - LEAST_SHRINKING
        || trace.stalls().isEmpty()) {
      return;
    }
    Stall stall = trace.stalls().get(0);
    int before = 0;
    int after = 0;
    for (int row = 0; row < trace.size(); row++) {
      boolean full = trace.seen(row) && !trace.pushed(row) && 10 * trace.length(row) >= 9 * size;
      before += full && trace.time(row) < stall.end() ? 1 : 0;
      after += full && trace.time(row) >= stall.end() ? 1 : 0;
    }
    if (before > 0
        || after < LEAST_LARGE_LOSSES
        || stall.timerResends() < 2
        || losses.get(0).time() > stall.end()) {
      return;
    }
    largestDelivered = size;
    largeLosses = LEAST_LARGE_LOSSES;
    for (int i = 0; i < losses.size() && losses.get(i).time() <= stall.end(); i++) {
      judgements.blame(
          i, Fault.TOO_LARGE, "it came only when resent in smaller segments: an MTU black hole");
    }
  }

  private static void reviseAfterLastDelivery(Trace trace, Judgements judgements) {
    int last = trace.size() - 1;
    while (last >= 0 && trace.fate(last) != Fate.DELIVERED) {
      last--;
    }
    List<Loss> losses = trace.losses();
    for (int i = losses.size() - 1; i >= 0 && losses.get(i).row() > last; i--) {
      Detection detection = losses.get(i).detectedBy();
      if (detection == Detection.TIMEOUT || detection == Detection.PROBE) {
        judgements.blame(
            i, Fault.OUTAGE, "nothing got through after it: the path or the peer was gone");
      }
    }
  }

  private static int largestTimedOut(Trace trace) {
    List<Loss> losses = trace.losses();
    int largest = 0;
    for (int i = 0; i < losses.size(); i++) {
      Loss loss = losses.get(i);
      if (loss.detectedBy() == Detection.TIMEOUT && trace.seen(loss.row())) {
        largest = Math.max(largest, loss.length());
      }
    }
    return largest;
  }

  private void reviseLarge(Trace trace, Judgements judgements) {
    List<Loss> losses = trace.losses();
    int largestTimedOut = largestTimedOut(trace);
    for (int row = 0; row < trace.size() && largestDelivered < largestTimedOut; row++) {
      if (trace.fate(row) == Fate.DELIVERED) {
        largestDelivered = Math.max(largestDelivered, trace.length(row));
      }
    }
    if (largestDelivered == 0 || largestDelivered >= largestTimedOut) {
      return;
    }
    for (Loss loss : losses) {
      largeLosses += loss.length() > largestDelivered ? 1 : 0;
    }
    Phrase words = new Phrase().add("no segment above ").add(largestDelivered);
    String reason = words.add(" bytes got through: an MTU black hole").toString();
    for (int i = 0; i < losses.size() && payloadLimit() > 0; i++) {
      if (losses.get(i).length() > largestDelivered) {
        judgements.blame(i, Fault.TOO_LARGE, reason);
      }
    }
  }
}
