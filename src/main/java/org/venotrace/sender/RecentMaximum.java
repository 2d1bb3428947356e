package org.venotrace.sender;

/** The largest value of the latest round that gave one and of so many rounds before it. */
final class RecentMaximum {
  private final double[] byRound;
  private long latest;
  private double value;

  RecentMaximum(int rounds) {
    byRound = new double[rounds + 1];
  }

  void add(long round, double sample) {
    if (round > latest) {
      for (long old = Math.max(latest + 1, round - byRound.length); old <= round; old++) {
        byRound[slot(old)] = 0;
      }
      latest = round;
      value = 0;
      for (double kept : byRound) {
        value = Math.max(value, kept);
      }
    }
    byRound[slot(round)] = Math.max(byRound[slot(round)], sample);
    value = Math.max(value, sample);
  }

  private int slot(long round) {
    return (int) (round % byRound.length);
  }

  double value() {
    return value;
  }
}
