package org.venotrace.packet.wlan.station;

import java.util.Arrays;

/** How often each of a few values came: the rates of a link, or its signals. */
final class ValueCounts {
  /** More than a link has. Further values count as the next lower one. */
  private static final int MOST_VALUES = 512;

  private int[] values = new int[4];
  private long[] counts = new long[4];
  private int size;
  private int last;
  private long total;

  void add(int value) {
    if (size == 0 || values[last] != value) {
      last = placeOf(value);
    }
    counts[last]++;
    total++;
  }

  private int placeOf(int value) {
    int found = Arrays.binarySearch(values, 0, size, value);
    if (found >= 0) {
      return found;
    }
    int at = -found - 1;
    if (size == MOST_VALUES) {
      return Math.max(0, at - 1);
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
      counts = Arrays.copyOf(counts, 2 * size);
    }
    System.arraycopy(values, at, values, at + 1, size - at);
    System.arraycopy(counts, at, counts, at + 1, size - at);
    values[at] = value;
    counts[at] = 0;
    size++;
    return at;
  }

  /** The least value that this share of all is at or below; NaN if there is none. */
  double quantile(double share) {
    long below = 0;
    for (int i = 0; i < size; i++) {
      below += counts[i];
      if (below >= share * total) {
        return values[i];
      }
    }
    return Double.NaN;
  }
}
