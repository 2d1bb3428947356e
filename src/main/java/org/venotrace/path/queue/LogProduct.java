package org.venotrace.path.queue;

/** Multiplies likelihoods without overflow, and without a logarithm for each. */
final class LogProduct {
  /** So many factors between 1e-9 and 1e9 fit in a double. */
  static final int BLOCK = 32;

  /** An account less likely than the best by a factor of e to this power is left out. */
  static final double NEGLIGIBLE = 7;

  private LogProduct() {}

  /** The log of the product of {@code share * one[i] + (1 - share) * other[i]}. */
  static double ofMixture(double share, double[] one, double[] other) {
    double log = 0;
    for (int from = 0; from < one.length; from += BLOCK) {
      double product = 1;
      for (int i = from; i < Math.min(one.length, from + BLOCK); i++) {
        product *= share * one[i] + (1 - share) * other[i];
      }
      log += Math.log(product);
    }
    return log;
  }
}
