package org.venotrace.path.radio;

/** Sets the queue's level at each hole beside that at the leg's other holes and packets. */
final class HoleLevels {
  private static final int SAMPLES = 1024;

  /** The slowness below which the link counts as having kept its pace. */
  private static final double CALM = 2.5;

  private final Arrivals arrivals;
  private final LossSigns[] holes;
  private final double[] waits;
  private final double[] ahead;

  HoleLevels(Arrivals arrivals, LossSigns[] holes) {
    this.arrivals = arrivals;
    this.holes = holes;
    waits = new double[arrivals.size];
    ahead = new double[arrivals.size];
    for (int i = 0; i < arrivals.size; i++) {
      waits[i] = arrivals.wait(i);
      ahead[i] = arrivals.underWay(arrivals.due[i], i);
    }
  }

  void compare() {
    Ranked allWaits = new Ranked(waits, waits.length, SAMPLES);
    Ranked allAhead = new Ranked(ahead, ahead.length, SAMPLES);
    Ranked holeWaits = rank(LossSign.WAIT_BEFORE, false);
    Ranked holeAhead = rank(LossSign.AHEAD, false);
    double lone = rank(LossSign.LOST, false).shareBelow(2);
    double calm = (double) rank(LossSign.LOST, true).size() / holes.length;
    double calmWait = allWaits.shareBelow(rank(LossSign.WAIT_BEFORE, true).quantile(0.5));
    double calmAhead = allAhead.shareBelow(rank(LossSign.AHEAD, true).quantile(0.5));
    for (LossSigns signs : holes) {
      signs.put(LossSign.LONE_SHARE, lone);
      signs.put(LossSign.CALM_SHARE, calm);
      signs.put(LossSign.CALM_WAIT_RANK, calmWait);
      signs.put(LossSign.CALM_AHEAD_RANK, calmAhead);
      double wait = signs.get(LossSign.WAIT_BEFORE);
      double level = signs.get(LossSign.AHEAD);
      if (!Double.isNaN(wait)) {
        double rank = allAhead.shareBelow(level);
        int asHigh = holeAhead.size() - holeAhead.below(level);
        signs.put(LossSign.AHEAD_RANK, rank);
        signs.put(LossSign.AHEAD_AGAINST_TOP, level / (1 + allAhead.quantile(0.99)));
        signs.put(LossSign.HOLES_AT_LEVEL, asHigh / (1 + arrivals.size * (1 - rank)));
        signs.put(LossSign.WAIT_TWINS, twins(holeWaits, wait, 0.07 * wait + 1));
        signs.put(LossSign.AHEAD_TWINS, twins(holeAhead, level, 0.03 * level + 1.5));
        signs.put(LossSign.WAIT_AGAINST_NEIGHBOURS, wait / (1 + topAround(waits, signs.hole)));
        signs.put(LossSign.AHEAD_AGAINST_NEIGHBOURS, level / (1 + topAround(ahead, signs.hole)));
      }
    }
  }

  private Ranked rank(LossSign sign, boolean calmOnly) {
    double[] values = new double[holes.length];
    for (int i = 0; i < holes.length; i++) {
      boolean calm = holes[i].get(LossSign.SLOWNESS_AROUND) < CALM;
      values[i] = calm || !calmOnly ? holes[i].get(sign) : Double.NaN;
    }
    return new Ranked(values, values.length, values.length);
  }

  private double twins(Ranked levels, double level, double width) {
    return (levels.below(level + width) - levels.below(level - width) - 1.0) / (holes.length + 1);
  }

  private static double topAround(double[] levels, Hole hole) {
    double top = 0;
    for (int i = Math.max(0, hole.next() - 128);
        i < Math.min(levels.length, hole.next() + 32);
        i++) {
      top = Math.max(top, levels[i]);
    }
    return top;
  }
}
