package org.venotrace.sim.linux;

import org.venotrace.sim.SmoothedRtt;

/**
 * RFC 8985, section 6: a segment is lost once one that was sent after it has arrived, and a round
 * trip and a little more have passed. Times are nanoseconds.
 */
final class Rack {
  static final int DUPLICATE_THRESHOLD = 3;

  /** So many recoveries keep a reordering window that D-SACKs have widened. */
  private static final int WIDE_RECOVERIES = 16;

  private final Outstanding outstanding;
  private final SmoothedRtt smoothed;

  /** Of the segments that have arrived, the place and the round trip of the one sent last. */
  private long newestOrder;

  private long newestRtt;
  private long highestArrived = -1;
  private boolean reorderingSeen;
  private int quarters = 1;
  private int wideRecoveries;
  private long widenedUntil;

  Rack(Outstanding outstanding, SmoothedRtt smoothed) {
    this.outstanding = outstanding;
    this.smoothed = smoothed;
  }

  /**
   * Steps 2 and 3. An answer is to an earlier transmission if it is quicker than any round trip, or
   * echoes an older timestamp.
   */
  void onArrival(Outstanding.Entry segment, long now, long echo, long leastRtt) {
    boolean resent = segment.transmissions > 1;
    long rtt = now - segment.sentAt;
    if (segment.order > newestOrder && !(resent && (rtt < leastRtt || echo < segment.sentAt))) {
      newestOrder = segment.order;
      newestRtt = rtt;
    }
    reorderingSeen |= segment.seq < highestArrived && !resent;
    highestArrived = Math.max(highestArrived, segment.seq);
  }

  /**
   * The resends were needless, so their ACKs say nothing of the segments sent before them.
   *
   * @param overtaken whether the cause was reordering, and not a silence
   */
  void onUndo(boolean overtaken) {
    newestOrder = 0;
    reorderingSeen |= overtaken;
  }

  /** Step 4: a needless resend widens the window, at most once in a round trip. */
  void onDuplicateReport(long firstUnacked, long nextNew) {
    if (firstUnacked >= widenedUntil) {
      widenedUntil = nextNew;
      quarters++;
      wideRecoveries = WIDE_RECOVERIES;
    }
  }

  boolean hasSeenReordering() {
    return reorderingSeen;
  }

  void onRecovered() {
    if (--wideRecoveries <= 0) {
      quarters = 1;
    }
  }

  /** Step 4. */
  private long reorderingWindow(boolean recovering, long leastRtt) {
    if (!reorderingSeen && (recovering || outstanding.sacked() >= DUPLICATE_THRESHOLD)) {
      return 0;
    }
    return Math.min(quarters * (leastRtt / 4), smoothed.mean());
  }

  /** Step 5. Returns how long until all overtaken segments are due, or 0 if there is none. */
  long markLosses(long now, boolean recovering, long leastRtt) {
    Outstanding.Entry oldest = outstanding.oldestInFlight();
    if (oldest == null || oldest.order > newestOrder) {
      return 0;
    }
    long allowed = newestRtt + reorderingWindow(recovering, leastRtt);
    for (; oldest != null && oldest.order < newestOrder; oldest = outstanding.oldestInFlight()) {
      if (oldest.sentAt + allowed > now) {
        return outstanding.lastSentBefore(newestOrder) + allowed - now;
      }
      outstanding.markLost(oldest);
    }
    return 0;
  }

  /** Section 6.3: a timeout spares the segments that have not yet had time to arrive. */
  void markLossesAtTimeout(long now, long leastRtt) {
    long allowed = newestRtt + reorderingWindow(true, leastRtt);
    Outstanding.Entry oldest = outstanding.oldestInFlight();
    for (;
        oldest != null && oldest.sentAt + allowed <= now;
        oldest = outstanding.oldestInFlight()) {
      outstanding.markLost(oldest);
    }
  }
}
