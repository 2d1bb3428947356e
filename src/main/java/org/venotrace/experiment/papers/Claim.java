package org.venotrace.experiment.papers;

import org.venotrace.report.text.Units;

/** A paper's statement beside our result. The verdict follows from the numbers by a fixed rule. */
record Claim(String text, String paper, String ours, Verdict verdict) {
  static final String RULES =
      "A gain *holds* if ours is within a quarter of the paper's (or reaches it, where the paper"
          + " gives a floor). It holds *in direction* if ours is of another size, but 5% or more."
          + " A table *holds* if each of our figures is within 10% of the paper's. Where a paper"
          + " has words and no number, the claim states the test that we put to it.";

  private static final double LEAST_GAIN = 0.05;

  enum Verdict {
    HOLDS("holds"),
    DIRECTION("in direction"),
    FAILS("does not hold");

    final String words;

    Verdict(String words) {
      this.words = words;
    }
  }

  static Claim that(String text, String paper, String ours, boolean holds) {
    return new Claim(text, paper, ours, holds ? Verdict.HOLDS : Verdict.FAILS);
  }

  /** Gains are shares: 0.8 is 80% more. */
  static Claim gain(String text, double paper, double ours) {
    Verdict verdict = Math.abs(ours - paper) <= paper / 4 ? Verdict.HOLDS : direction(ours);
    return new Claim(text, Units.change(paper), Units.change(ours), verdict);
  }

  static Claim gainOfAtLeast(String text, double paper, double ours) {
    Verdict verdict = ours >= paper ? Verdict.HOLDS : direction(ours);
    return new Claim(text, Units.change(paper), Units.change(ours), verdict);
  }

  /** Each of the differences is ours over the paper's, less 1. */
  static Claim table(String text, Range differences) {
    return that(text, "its table", differences.changes() + " from it", differences.isWithin(0.1));
  }

  private static Verdict direction(double gain) {
    return gain >= LEAST_GAIN ? Verdict.DIRECTION : Verdict.FAILS;
  }
}
