package org.venotrace.sim.linux;

import org.venotrace.sim.SmoothedRtt;

/**
 * Loss detection by time, as in section 6 of RFC 8985: a segment is lost once a later one has
 * arrived, and it has had that one's round trip and a reordering window. Times are nanoseconds.
 */
final class Rack {
  /** DupThresh. */
  static final int DUPLICATE_THRESHOLD = 3;

  /** A widened reordering window lasts for so many recoveries. */
  private static final int PERSISTENCE = 16;

  private final Outstanding outstanding;
  private final SmoothedRtt smoothed;

  /** RACK.segment: the latest transmission known to have arrived, by its place among all. */
  private long latestArrived;

  /** RACK.rtt: the round trip of the latest transmission that the last ACK reported. */
  private long rtt;

  /** RACK.fack: the highest segment that earlier ACKs reported. */
  private long highestArrived = -1;

  /** The same two within the ACK being read, whose blocks come in any order. */
  private long latestOfAck;

  private long highestOfAck = -1;

  private boolean reorderingSeen;

  /** RACK.reo_wnd_mult: the reordering window in quarters of the least round trip. */
  private int quarters = 1;

  /** RACK.reo_wnd_persist. */
  private int recoveriesLeft;

  /** RACK.dsack_round: the window widens again only when all below this is acknowledged. */
  private long widenedUntil;

  Rack(Outstanding outstanding, SmoothedRtt smoothed) {
    this.outstanding = outstanding;
    this.smoothed = smoothed;
  }

  /** Steps 2 and 3, for a segment that an ACK with this echoed timestamp is the first to report. */
  void onArrival(Outstanding.Entry segment, long now, long echo, long leastRtt) {
    boolean resent = segment.transmissions > 1;
    reorderingSeen |= !resent && segment.seq < highestArrived;
    highestOfAck = Math.max(highestOfAck, segment.seq);

    long sample = now - segment.sentAt;
    boolean answersEarlierCopy = resent && (echo < segment.sentAt || sample < leastRtt);
    if (!answersEarlierCopy && segment.order > latestOfAck) {
      latestOfAck = segment.order;
      latestArrived = Math.max(latestArrived, segment.order);
      rtt = sample;
    }
  }

  /** A fast recovery that proves needless was set off by reordering. */
  void onUndo(boolean ofFastRecovery) {
    reorderingSeen |= ofFastRecovery;
  }

  /** Step 4: a D-SACK widens the reordering window, once in a round trip. */
  void onDuplicateReport(long firstUnacked, long nextToSend) {
    if (firstUnacked >= widenedUntil) {
      widenedUntil = nextToSend;
      quarters++;
      recoveriesLeft = PERSISTENCE;
    }
  }

  /** Step 4: the window narrows again when recoveries have long drawn no D-SACK. */
  void onRecovered() {
    if (recoveriesLeft > 0 && --recoveriesLeft == 0) {
      quarters = 1;
    }
  }

  boolean hasSeenReordering() {
    return reorderingSeen;
  }

  /**
   * Step 5, after each ACK and when the reordering timer fires.
   *
   * @return how long the overtaken segments that are left may still take, or 0 if there are none
   */
  long markLosses(long now, boolean recovering, long leastRtt) {
    highestArrived = highestOfAck;
    latestOfAck = 0;
    if (!isOvertaken()) {
      return 0;
    }
    long allowed = rtt + reorderingWindow(recovering, leastRtt);
    markSentBy(now - allowed, latestArrived);
    return isOvertaken() ? outstanding.lastSentBefore(latestArrived) + allowed - now : 0;
  }

  /** Section 6.3: at a timeout, a segment that is overdue is lost even if none overtook it. */
  void markLossesAtTimeout(long now, long leastRtt) {
    markSentBy(now - rtt - reorderingWindow(true, leastRtt), Long.MAX_VALUE);
  }

  /** Step 4: RACK.reo_wnd. */
  private long reorderingWindow(boolean recovering, long leastRtt) {
    if (!reorderingSeen && (recovering || outstanding.sacked() >= DUPLICATE_THRESHOLD)) {
      return 0;
    }
    return (long) Math.min(quarters * (leastRtt / 4.0), (double) smoothed.mean());
  }

  private boolean isOvertaken() {
    Outstanding.Entry oldest = outstanding.oldestInFlight();
    return oldest != null && oldest.order < latestArrived;
  }

  private void markSentBy(long time, long beforeOrder) {
    Outstanding.Entry oldest = outstanding.oldestInFlight();
    while (oldest != null && oldest.order < beforeOrder && oldest.sentAt <= time) {
      outstanding.markLost(oldest);
      oldest = outstanding.oldestInFlight();
    }
  }
}
