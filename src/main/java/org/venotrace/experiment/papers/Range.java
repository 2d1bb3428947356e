package org.venotrace.experiment.papers;

import org.venotrace.report.text.Units;

/** The least and the most of the numbers added. */
final class Range {
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  void add(double value) {
    least = Math.min(least, value);
    most = Math.max(most, value);
  }

  double least() {
    return least;
  }

  double most() {
    return most;
  }

  boolean isWithin(double size) {
    return least >= -size && most <= size;
  }

  /** "-3% to +12%". */
  String changes() {
    return span(Units.change(least), Units.change(most));
  }

  String fixed(int decimals) {
    return span(Units.fixed(least, decimals), Units.fixed(most, decimals));
  }

  private static String span(String from, String to) {
    return from.equals(to) ? from : from + " to " + to;
  }
}
