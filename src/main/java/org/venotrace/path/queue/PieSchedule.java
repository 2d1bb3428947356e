package org.venotrace.path.queue;

import org.venotrace.path.timing.Leg;

/** Runs the controller of RFC 8033, section 4.2, on the waits that a leg's packets met. */
final class PieSchedule {
  static final double TARGET = 15e6;

  private static final double UPDATE = 15e6;

  /** For each nanosecond of the wait above the target, and of its growth. */
  private static final double ALPHA = 0.125e-9;

  private static final double BETA = 1.25e-9;

  /**
   * Implementations differ in their details, so a drop needs no more than this of the mean chance.
   */
  private static final double FLOOR = 0.1;

  /**
   * How many times as many drops as were seen the controller may ask for, and still be believed.
   */
  private static final double SPARED = 3;

  private static final double HOPELESS = 30;

  private PieSchedule() {}

  /** The schedule for these packets, which are in order. */
  static Schedule of(Leg leg, double[] waits, int[] packets) {
    double[] lift = new double[packets.length];
    double chance = 0;
    double sum = 0;
    double lastWait = 0;
    double nextUpdate = leg.sent[0];
    int exposed = 0;
    double[] open = new double[packets.length];
    for (int i = 0, run = 0; i < leg.size; i++) {
      if (sum > HOPELESS * (leg.losses + 1)) {
        return new Schedule(lift, sum, 0);
      }
      if (leg.sent[i] >= nextUpdate) {
        chance = updated(chance, waits[i], lastWait);
        lastWait = waits[i];
        nextUpdate = leg.sent[i] + UPDATE;
      }
      // PIE drops nothing while the wait is under half its target.
      boolean drops = Math.max(waits[i], lastWait) >= TARGET / 2;
      sum += drops ? chance : 0;
      exposed += drops ? 1 : 0;
      if (run < packets.length && packets[run] == i) {
        open[run] = drops ? 1 : 0;
        lift[run++] = drops ? chance : 0;
      }
    }
    for (int run = 0; run < packets.length && sum > 0; run++) {
      lift[run] = ((1 - FLOOR) * lift[run] / sum + FLOOR * open[run] / exposed) * leg.size;
    }
    return new Schedule(lift, sum, Math.min(1, Math.pow(SPARED * (leg.losses + 1) / sum, 2)));
  }

  /** The smaller the chance is, the smaller are its steps. */
  private static double updated(double chance, double wait, double lastWait) {
    double step = ALPHA * (wait - TARGET) + BETA * (wait - lastWait);
    for (double below = 0.1, divisor = 2;
        below > 5e-7 && chance < below;
        below /= 10, divisor = 4) {
      step /= divisor;
    }
    return Math.max(0, Math.min(1, chance + step));
  }
}
