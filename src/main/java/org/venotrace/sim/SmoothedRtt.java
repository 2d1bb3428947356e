package org.venotrace.sim;

/** The mean and deviation of the round trip, as in section 2 of RFC 6298. In nanoseconds. */
public final class SmoothedRtt {
  /** The timeout before any round trip is known. */
  private static final long FIRST_TIMEOUT = EventLoop.SECOND;

  private static final long LONGEST_TIMEOUT = 60 * EventLoop.SECOND;

  private double mean;
  private double deviation;
  private boolean known;
  private int doublings;

  /** Takes a sample, which also ends any back-off of the timeout. */
  public void add(long rtt) {
    if (known) {
      deviation += (Math.abs(rtt - mean) - deviation) / 4;
      mean += (rtt - mean) / 8;
    } else {
      known = true;
      mean = (double) rtt;
      deviation = rtt / 2.0;
    }
    doublings = 0;
  }

  /** 0 before the first sample. */
  public long mean() {
    return (long) mean;
  }

  /** RTO = SRTT + max(G, 4 RTTVAR), no shorter than {@code least}, and doubled at each back-off. */
  public long timeout(long granularity, long least) {
    long plain =
        known ? (long) (mean + Math.max((double) granularity, 4 * deviation)) : FIRST_TIMEOUT;
    return Math.min(Math.max(plain, least) << doublings, Math.max(least, LONGEST_TIMEOUT));
  }

  public void backOff() {
    doublings = Math.min(doublings + 1, 16);
  }
}
