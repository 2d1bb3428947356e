package org.venotrace.sim.linux;

import static org.venotrace.sim.EventLoop.MILLISECOND;

/**
 * When a timer really fires. In the recorded runs short timers fall on a grid of 4 ms, those over a
 * quarter of a second on one of 32 ms, and those over two seconds on one of 256 ms.
 */
final class KernelClock {
  private static final long TICK = 4 * MILLISECOND;

  private KernelClock() {}

  /** The time at which a timer set {@code now} for {@code delay} fires. */
  static long after(long now, long delay) {
    long wait = (delay + TICK - 1) / TICK * TICK;
    long grid = wait < 250 * MILLISECOND ? TICK : wait < 2000 * MILLISECOND ? 8 * TICK : 64 * TICK;
    return ((now + wait) / grid + 1) * grid;
  }
}
