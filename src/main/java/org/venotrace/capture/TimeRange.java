package org.venotrace.capture;

/** A stretch of a capture, both ends included, in nanoseconds since the capture began. */
public record TimeRange(long from, long to) {
  public static final TimeRange ALL = new TimeRange(0, Long.MAX_VALUE);

  /** The tables round times to microseconds, and a time that is copied from one must be within. */
  private static final long ROUNDING = 500;

  /** The end may be infinite. */
  public static TimeRange ofSeconds(double from, double to) {
    if (!(from >= 0) || Double.isInfinite(from)) {
      throw new IllegalArgumentException("--from-s takes seconds since the capture began, from 0");
    }
    if (!(to > from)) {
      throw new IllegalArgumentException("--to-s must be later than --from-s, and than 0");
    }
    return new TimeRange(
        Math.max(0, Math.round(from * 1e9) - ROUNDING), Math.round(to * 1e9 + ROUNDING - 1));
  }

  public boolean isAll() {
    return from == 0 && to == Long.MAX_VALUE;
  }

  public boolean contains(long time) {
    return time >= from && time <= to;
  }

  public boolean overlaps(long start, long end) {
    return end >= from && start <= to;
  }

  /** The same stretch in a capture that began so much later. */
  public TimeRange less(long nanos) {
    return isAll()
        ? this
        : new TimeRange(
            Math.max(0, from - nanos), to == Long.MAX_VALUE ? to : Math.max(0, to - nanos));
  }

  /** The nearest time within. */
  public long clamp(long time) {
    return Math.max(from, Math.min(to, time));
  }

  public double fromSeconds() {
    return from == 0 ? 0 : (from + ROUNDING) / 1e9;
  }

  /** NaN if it has no end. */
  public double toSeconds() {
    return to == Long.MAX_VALUE ? Double.NaN : (to - ROUNDING + 1) / 1e9;
  }
}
