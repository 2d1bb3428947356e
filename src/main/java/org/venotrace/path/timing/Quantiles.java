package org.venotrace.path.timing;

/**
 * Order statistics in linear time. The JDK's sort for doubles costs the just-in-time compiler more
 * than these small arrays take to sort in a whole capture.
 */
public final class Quantiles {
  private Quantiles() {}

  /** The value that a sort of the first {@code size} would put at {@code rank}; reorders them. */
  public static double select(double[] values, int size, int rank) {
    int low = 0;
    int high = size - 1;
    while (low < high) {
      double pivot = values[(low + high) >>> 1];
      int up = low;
      int down = high;
      while (up <= down) {
        while (values[up] < pivot) {
          up++;
        }
        while (values[down] > pivot) {
          down--;
        }
        if (up <= down) {
          double swapped = values[up];
          values[up++] = values[down];
          values[down--] = swapped;
        }
      }
      high = rank < up ? down : high;
      low = rank > down ? up : low;
    }
    return values[rank];
  }

  /** Adds a value to the first {@code size}, which are in order. */
  public static void insert(double[] sorted, int size, double value) {
    int at = size;
    for (; at > 0 && sorted[at - 1] > value; at--) {
      sorted[at] = sorted[at - 1];
    }
    sorted[at] = value;
  }
}
