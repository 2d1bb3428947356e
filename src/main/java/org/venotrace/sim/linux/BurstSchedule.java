package org.venotrace.sim.linux;

import static org.venotrace.sim.EventLoop.MILLISECOND;
import static org.venotrace.sim.EventLoop.SECOND;

import org.venotrace.sender.Window;

/**
 * How many segments leave together, and when. The rates and sizes are the defaults that Linux's
 * manual of its TCP settings gives; the waits are as the recorded runs show them.
 */
final class BurstSchedule {
  /** A burst holds what the rate carries in this time, and is never waited for any longer. */
  private static final long BURST_TIME = MILLISECOND;

  private static final int LARGEST_BURST_BYTES = 65_536;

  /** Bursts to a host nearby are larger, by an amount that halves with each such round trip. */
  private static final double NEARBY_RTT = 0.512 * MILLISECOND;

  /** Below this, a sender that paces itself sends single segments. */
  private static final double SLOW_BITS_PER_SECOND = 1.2e6;

  private final SenderHabits habits;
  private final int largest;
  private int unpacedSegments;
  private long lastSentAt;
  private long nextAt;

  BurstSchedule(SenderHabits habits, int segmentBytes, int initialWindow) {
    this.habits = habits;
    largest = Math.max(2, LARGEST_BURST_BYTES / segmentBytes);
    unpacedSegments = initialWindow;
  }

  /** Segments a second: the sender's own rate, or else enough to let the window grow. */
  static double rate(Window window, double ownRate) {
    if (ownRate > 0) {
      return ownRate;
    }
    double gain = window.segments() < window.threshold() / 2 ? 2 : 1.2;
    double segments =
        Math.max(window.segments(), (double) (window.nextToSend() - window.firstUnacked()));
    return gain * segments * SECOND / Math.max(1, window.smoothedRtt());
  }

  int size(Window window, double ownRate, long leastRtt) {
    if (!habits.offload()
        || (ownRate > 0 && ownRate * window.segmentBytes() * 8 < SLOW_BITS_PER_SECOND)) {
      return 1;
    }
    double nearby = Math.scalb((double) largest, (int) -Math.min(leastRtt / NEARBY_RTT, 64));
    double segments = rate(window, ownRate) * BURST_TIME / SECOND + nearby;
    // Two bursts must fit into the window, or one loss would stop all ACKs.
    int most = Math.min(largest, Math.max(1, (int) window.segments() / 2));
    return (int) Math.min(Math.max(2, segments), most);
  }

  /**
   * Whether room for less than a burst is saved up until further ACKs add to it. They are near once
   * the oldest segment in flight is half a round trip old.
   */
  boolean savesUp(Window window, int room, long now, long oldestSentAt) {
    return room < (int) (window.segments() / 3) && now - oldestSentAt >= window.smoothedRtt() / 2;
  }

  /** Whether the last burst is so recent that the next may wait. */
  boolean isBusy(long now) {
    return now - lastSentAt < BURST_TIME;
  }

  /** The earliest time for the next burst. */
  long nextAt() {
    return nextAt;
  }

  long lastSentAt() {
    return lastSentAt;
  }

  /** The first window leaves at once. A burst that is late makes up for at most half its gap. */
  void onBurst(Window window, double ownRate, int segments, long now) {
    lastSentAt = now;
    if (unpacedSegments > 0) {
      unpacedSegments -= segments;
    }
    if (unpacedSegments <= 0 && (ownRate > 0 || habits.fairQueue())) {
      long gap = (long) (segments * (double) SECOND / rate(window, ownRate));
      nextAt = now + gap - Math.min(now - nextAt, gap / 2);
    }
  }
}
