package org.venotrace.path.radio;

import java.util.Arrays;

/** Some numbers in order, for their quantiles and ranks. NaN answers where there are none. */
final class Ranked {
  private final double[] values;

  /** Takes the first {@code size} values, without the NaNs; of very many, an even sample. */
  Ranked(double[] from, int size, int most) {
    double[] kept = new double[Math.min(size, most)];
    int count = 0;
    for (int i = 0; i < kept.length; i++) {
      double value = from[(int) ((long) i * size / kept.length)];
      if (!Double.isNaN(value)) {
        kept[count++] = value;
      }
    }
    values = count == kept.length ? kept : Arrays.copyOf(kept, count);
    Arrays.sort(values);
  }

  int size() {
    return values.length;
  }

  double quantile(double share) {
    return values.length == 0 ? Double.NaN : values[(int) (share * (values.length - 1) + 0.5)];
  }

  /** How many are less than the value. */
  int below(double value) {
    int low = 0;
    int high = values.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  double shareBelow(double value) {
    return Double.isNaN(value) ? Double.NaN : (double) below(value) / values.length;
  }

  /** The largest share that lies within this ratio of one positive value. */
  double sharpestMode(double ratio) {
    int most = 0;
    for (int low = 0, high = 0; low < values.length; low++) {
      while (high < values.length && values[high] <= values[low] * ratio) {
        high++;
      }
      most = values[low] > 0 ? Math.max(most, high - low) : most;
    }
    return (double) most / values.length;
  }
}
