package org.venotrace.path.radio;

/**
 * Sets the queue's level and the stall at each hole beside those at the leg's other holes and
 * packets.
 */
final class HoleLevels {
  private static final int SAMPLES = 1024;

  /** The slowness below which the link counts as having kept its pace. */
  private static final double CALM = 2.5;

  private final Arrivals arrivals;
  private final LossSigns[] holes;
  private final double[] waits;
  private final double[] ahead;
  private final double[] services;

  HoleLevels(Arrivals arrivals, LossSigns[] holes) {
    this.arrivals = arrivals;
    this.holes = holes;
    waits = new double[arrivals.size];
    ahead = new double[arrivals.size];
    services = new double[arrivals.size];
    for (int i = 0; i < arrivals.size; i++) {
      services[i] = arrivals.service(i);
      waits[i] = arrivals.wait(i);
      ahead[i] = arrivals.underWay(arrivals.due[i], i);
    }
  }

  void compare() {
    Ranked allWaits = new Ranked(waits, waits.length, SAMPLES);
    Ranked allAhead = new Ranked(ahead, ahead.length, SAMPLES);
    Ranked allServices = new Ranked(services, services.length, 4 * SAMPLES);
    Ranked holeWaits = rank(LossSign.WAIT_BEFORE, false);
    Ranked holeAhead = rank(LossSign.AHEAD, false);
    double lone = rank(LossSign.LOST, false).shareBelow(2);
    double calm = (double) rank(LossSign.LOST, true).size() / holes.length;
    double calmWait = allWaits.shareBelow(rank(LossSign.WAIT_BEFORE, true).quantile(0.5));
    double calmAhead = allAhead.shareBelow(rank(LossSign.AHEAD, true).quantile(0.5));
    for (LossSigns signs : holes) {
      double stall = signs.get(LossSign.STALL_PER_LOST) * signs.hole.count();
      signs.put(LossSign.STALL_RARITY, rarity(allServices, stall));
      signs.put(LossSign.SERVICE_RARITY, rarity(allServices, signs.get(LossSign.SERVICE)));
      signs.put(LossSign.HOLES_PER_PACKET, (double) holes.length / arrivals.size);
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
        signs.put(LossSign.WAIT_AGAINST_NEIGHBOURS, wait / (1 + topWaitAround(signs.hole)));
        signs.put(LossSign.WAIT_AGAINST_TOP, wait / (1 + allWaits.quantile(0.95)));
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

  private static double rarity(Ranked all, double value) {
    return 1 - all.shareBelow(0.99 * value);
  }

  private double twins(Ranked levels, double level, double width) {
    return (levels.below(level + width) - levels.below(level - width) - 1.0) / (holes.length + 1);
  }

  private double topWaitAround(Hole hole) {
    double top = 0;
    for (int i = Math.max(0, hole.next() - 128);
        i < Math.min(waits.length, hole.next() + 32);
        i++) {
      top = Math.max(top, waits[i]);
    }
    return top;
  }
}
