package org.venotrace.path.queue;

import org.venotrace.path.timing.Leg;

/**
 * Holds a queue against RFC 8289: CoDel drops or marks when, and only when, every packet of the
 * last interval has waited for longer than its target.
 */
final class CodelSchedule {
  static final double USUAL_TARGET = 5e6;

  private static final double INTERVAL = 100e6;

  /** The chance that a signal which is due does not show. */
  private static final double MISSED = 0.04;

  /** Against a packet at which a signal is due, how likely one is where it may just be. */
  private static final double IN_DOUBT = 0.25;

  private static final int HOPELESS = 6;

  private CodelSchedule() {}

  /** A slow link needs a target of one and a half packets. */
  static double target(double slot) {
    return Math.max(USUAL_TARGET, 1.5 * slot);
  }

  /**
   * The schedule for these packets, which are in order.
   *
   * @param blur by how much a wait may be misread
   */
  static Schedule of(Leg leg, double[] waits, double target, double blur, int[] packets) {
    double[] lift = new double[packets.length];
    double sum = 0;
    double expected = 0;
    int missed = 0;
    // Since when the wait may have been above the target, is likely to, and has surely been.
    double maybe = leg.sent[0];
    double likely = maybe;
    double surely = maybe;
    double before = maybe;
    for (int i = 0, next = 0; i < leg.size && missed < HOPELESS; i++) {
      double now = leg.sent[i] + waits[i];
      // After a pause the queue may have run empty unseen.
      boolean paused = now - before > INTERVAL / 2;
      boolean tells = leg.isTimed(i) || paused;
      maybe = tells && (paused || waits[i] < 0.9 * target - blur) ? now : maybe;
      likely = tells && (paused || waits[i] < target - blur / 2) ? now : likely;
      surely = tells && (paused || waits[i] < 1.1 * target + blur) ? now : surely;
      double due = now - likely > 0.9 * INTERVAL ? 1 : now - maybe > 0.9 * INTERVAL ? IN_DOUBT : 0;
      sum += due;
      expected += paused ? 0 : due * Math.max(0, now - before) / INTERVAL;
      before = Math.max(before, now);
      boolean listed = next < packets.length && packets[next] == i;
      if (listed) {
        lift[next++] = due;
      }
      if (listed || leg.isLost(i)) {
        surely = now;
      } else if (now - surely > 1.3 * INTERVAL) {
        missed++;
        surely = now;
      }
    }
    for (int i = 0; i < lift.length && sum > 0; i++) {
      lift[i] *= leg.size / sum;
    }
    return new Schedule(lift, expected, missed < HOPELESS ? Math.pow(MISSED, missed) : 0);
  }
}
