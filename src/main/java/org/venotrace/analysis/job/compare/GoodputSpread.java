package org.venotrace.analysis.job.compare;

import java.util.Arrays;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Leader;
import org.venotrace.analysis.timeline.GoodputBins;

/**
 * How far a transfer's mean goodput may lie from that of a repeat, by the method of batch means:
 * the transfer is cut into a few parts that are long enough to be nearly independent.
 *
 * @param variance of the mean, relative to its square; NaN if the transfer is too short
 * @param freedom the degrees of freedom of that estimate
 */
record GoodputSpread(double variance, double freedom) {
  private static final int MOST_PARTS = 10;
  private static final int LEAST_PARTS = 4;
  private static final int ROUND_TRIPS_IN_A_PART = 4;

  /** Even on a quiet link, repeats differ by about this share. */
  private static final double LEAST_ERROR = 0.005;

  /**
   * Few parts understate how alike neighbours are (Kendall 1954), so only up to this is believed.
   */
  private static final double MOST_CORRELATION = 0.7;

  static GoodputSpread of(Leader leader) {
    GoodputBins bins = leader.timeline().goodput();
    FlowResult result = leader.result();
    double rtt = Double.isNaN(result.meanRtt()) ? result.baseRtt() : result.meanRtt();
    double inPart = Double.isNaN(rtt) ? 1 : ROUND_TRIPS_IN_A_PART * rtt / bins.binSeconds();
    int count = (int) Math.min(MOST_PARTS, bins.size() / Math.max(1, inPart));
    double[] parts = new double[count];
    for (int part = 0; part < count; part++) {
      int from = part * bins.size() / count;
      int to = (part + 1) * bins.size() / count;
      for (int bin = from; bin < to; bin++) {
        parts[part] += (double) bins.bytes(bin) / (to - from);
      }
    }
    return of(parts);
  }

  /** From the goodput in each of equal parts of the time. */
  static GoodputSpread of(double[] parts) {
    int count = parts.length;
    double whole = Arrays.stream(parts).average().orElse(0);
    if (count < LEAST_PARTS || whole == 0) {
      return new GoodputSpread(Double.NaN, Double.NaN);
    }
    // Every transfer starts slowly, so only half of that shortfall is left to chance.
    double[] later = Arrays.copyOfRange(parts, 1, count);
    double mean = Arrays.stream(later).average().orElseThrow();
    double start = (parts[0] - mean) / count / 2;
    double squares = 0;
    double products = 0;
    for (int i = 0; i < later.length; i++) {
      squares += (later[i] - mean) * (later[i] - mean);
      products += i == 0 ? 0 : (later[i] - mean) * (later[i - 1] - mean);
    }
    double measured = squares == 0 ? 0 : products / squares;
    double correlation =
        Math.max(0, Math.min(MOST_CORRELATION, measured + (1 + 3 * measured) / later.length));
    double ofMean = squares / (later.length - 1) / count * (1 + correlation) / (1 - correlation);
    return new GoodputSpread(
        (ofMean + start * start) / (whole * whole) + LEAST_ERROR * LEAST_ERROR, later.length - 1);
  }

  /**
   * The factor within which the two means lie 19 times in 20, by Welch's test on their logarithms.
   */
  double marginWith(GoodputSpread other) {
    double sum = variance + other.variance;
    double joint =
        sum
            * sum
            / (variance * variance / freedom + other.variance * other.variance / other.freedom);
    return Math.exp(studentQuantile(joint) * Math.sqrt(sum));
  }

  /** Of 97.5%, by the expansion in Abramowitz and Stegun, 26.7.5. */
  static double studentQuantile(double freedom) {
    return 1.96 + (2.372 + (2.823 + (2.556 + 1.590 / freedom) / freedom) / freedom) / freedom;
  }
}
