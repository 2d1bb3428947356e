package org.venotrace.path.queue;

import org.venotrace.path.timing.Leg;

/** One measure of the queue's level, sorted into bins of 16 to the octave. */
final class LevelBins {
  static final int BINS = 104;

  /** The highest loss has 1.5 octaves above it and five below. */
  private static final int HIGHEST_LOSS_BIN = 80;

  /** How many packets met each level; a run of losses counts as one. */
  private final int[] packets = new int[BINS];

  private final boolean[] hasRun = new boolean[BINS];

  final int[] ofRuns;
  private final int offset;

  LevelBins(Leg leg, double[] levels, double[] runLevels) {
    double highest = Double.MIN_NORMAL;
    for (double level : runLevels) {
      highest = Math.max(highest, level);
    }
    offset = logarithm(highest) - HIGHEST_LOSS_BIN;
    for (int i = 0; i < leg.size; i++) {
      if (!leg.isLost(i)) {
        packets[bin(levels[i])]++;
      }
    }
    ofRuns = new int[runLevels.length];
    for (int run = 0; run < runLevels.length; run++) {
      ofRuns[run] = bin(runLevels[run]);
      packets[ofRuns[run]]++;
      hasRun[ofRuns[run]] = true;
    }
  }

  /** Whether a run of losses lies in this bin or at most so many above it. */
  boolean hasRunWithin(int bin, int above) {
    for (int b = bin; b <= Math.min(BINS - 1, bin + above); b++) {
      if (hasRun[b]) {
        return true;
      }
    }
    return false;
  }

  /** The packets in this bin and above. */
  int packetsFrom(int bin) {
    int sum = 0;
    for (int b = bin; b < BINS; b++) {
      sum += packets[b];
    }
    return sum;
  }

  /** The packets, each weighted by its bin's entry from the offset on. */
  double weigh(double[] weights, int from) {
    double sum = 0;
    for (int bin = 0; bin < BINS; bin++) {
      sum += packets[bin] * weights[from + bin];
    }
    return sum;
  }

  int bin(double level) {
    return Math.max(0, Math.min(BINS - 1, logarithm(level) - offset));
  }

  /** The exponent and the first four bits of the mantissa: exact enough, and nearly free. */
  private static int logarithm(double level) {
    return (int) (Double.doubleToRawLongBits(level) >> 48);
  }
}
