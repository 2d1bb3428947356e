package org.venotrace.flow.ledger;

import org.venotrace.flow.Flow;

/** Durations in nanoseconds. */
public final class Times {
  static final long MICROSECOND = 1_000;
  public static final long MILLISECOND = 1_000_000;
  public static final long SECOND = 1_000_000_000;

  /** Linux's least retransmission timeout; other common stacks wait as long or longer. */
  public static final long LEAST_RTO = 200 * MILLISECOND;

  private Times() {}

  /** The lesser of two durations, either of which may be {@link Flow#UNKNOWN}. */
  static long least(long a, long b) {
    return a < 0 ? b : b < 0 ? a : Math.min(a, b);
  }
}
