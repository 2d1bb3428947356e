package org.venotrace.cause.twopoint.delay;

import java.util.Arrays;

/**
 * A line under a series of delays, which touches those that met no queue.
 *
 * @param medianAbove how far the delays typically lie above it
 */
record Floor(double atZero, double slope, double medianAbove) {
  /**
   * The line that lies closest to them, by the linear program of Moon, Skelly and Towsley 1999. Its
   * solution is the edge of their lower convex hull that spans their mean time.
   *
   * @param times in order
   */
  static Floor fit(double[] times, double[] delays, int count) {
    int[] hull = new int[count];
    int corners = 0;
    double meanTime = 0;
    for (int i = 0; i < count; i++) {
      meanTime += times[i] / count;
      while (corners >= 2 && !isBelow(times, delays, hull[corners - 1], hull[corners - 2], i)) {
        corners--;
      }
      hull[corners++] = i;
    }
    int edge = 1;
    while (edge < corners - 1 && times[hull[edge]] < meanTime) {
      edge++;
    }
    double span = times[hull[edge]] - times[hull[edge - 1]];
    double rise = delays[hull[edge]] - delays[hull[edge - 1]];
    return withSlope(times, delays, count, span > 0 ? rise / span : 0);
  }

  static Floor withSlope(double[] times, double[] delays, int count, double slope) {
    double[] level = new double[count];
    Arrays.setAll(level, i -> delays[i] - slope * times[i]);
    Arrays.sort(level);
    return new Floor(level[0], slope, level[count / 2] - level[0]);
  }

  /** Whether a point lies below the line from one before it to one after it. */
  private static boolean isBelow(double[] x, double[] y, int point, int before, int after) {
    return (y[point] - y[before]) * (x[after] - x[before])
        < (y[after] - y[before]) * (x[point] - x[before]);
  }
}
