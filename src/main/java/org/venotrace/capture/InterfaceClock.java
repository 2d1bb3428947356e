package org.venotrace.capture;

/** The clock of a pcapng interface. A tick that is a whole number of nanoseconds stays exact. */
final class InterfaceClock {
  private static final long NANOS_PER_SECOND = 1_000_000_000L;

  private final long perSecond;
  private final long wholeNanos;

  private InterfaceClock(long perSecond) {
    this.perSecond = perSecond;
    wholeNanos = NANOS_PER_SECOND % perSecond == 0 ? NANOS_PER_SECOND / perSecond : 0;
  }

  /** From if_tsresol: a negative power of 10, or of 2 when the top bit is set. */
  static InterfaceClock of(int resolution) {
    int base = (resolution & 0x80) == 0 ? 10 : 2;
    return new InterfaceClock((long) Math.pow(base, resolution & 0x7f));
  }

  long toNanos(long ticks) {
    return wholeNanos != 0 ? ticks * wholeNanos : rounded(ticks);
  }

  private long rounded(long ticks) {
    double fraction = (double) Long.remainderUnsigned(ticks, perSecond) / perSecond;
    return Long.divideUnsigned(ticks, perSecond) * NANOS_PER_SECOND
        + Math.round(fraction * NANOS_PER_SECOND);
  }
}
