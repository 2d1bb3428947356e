package org.venotrace.flow.pause;

import java.util.function.IntToLongFunction;

/** Tells a stall from the ordinary gaps of a slow link, by the packets on either side of it. */
final class Pace {
  /** A stall lasts longer than this many packets take. */
  private static final int PACKETS = 12;

  private static final int FEWEST = 4;

  private Pace() {}

  /**
   * Whether packets came far faster just before or just after a gap.
   *
   * @param row the first row after the gap
   * @param times when each row came, or a negative number if it did not
   */
  static boolean isFasterAround(int row, int rows, long gap, IntToLongFunction times) {
    return isFaster(row - 1, -1, rows, gap, times) || isFaster(row, 1, rows, gap, times);
  }

  private static boolean isFaster(int from, int step, int rows, long gap, IntToLongFunction times) {
    long first = -1;
    long span = 0;
    int packets = 0;
    for (int row = from, looked = 0;
        row >= 0 && row < rows && packets < PACKETS && looked < 16 * PACKETS;
        row += step, looked++) {
      long time = times.applyAsLong(row);
      if (time >= 0) {
        first = first < 0 ? time : first;
        span = Math.max(span, Math.abs(time - first));
        packets++;
      }
    }
    return packets >= FEWEST && span * PACKETS < gap * (packets - 1);
  }
}
