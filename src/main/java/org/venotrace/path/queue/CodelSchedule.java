package org.venotrace.path.queue;

import java.util.Arrays;
import org.venotrace.path.timing.Leg;

/**
 * Holds a queue's drops and marks against RFC 8289: CoDel signals when, and only when, every packet
 * of the last interval has waited for longer than its target.
 */
final class CodelSchedule {
  private static final double INTERVAL = 100e6;
  private static final double USUAL_TARGET = 5e6;

  /** The chance that a CoDel has another target, as on a slow link. */
  private static final double OTHER_TARGET = 0.1;

  /**
   * The chance that a signal which is not due comes from elsewhere, or one that is due is missed.
   */
  private static final double STRAY = 0.04;

  /** Any queue signals when it is long, so being due says no more than this for one signal. */
  private static final double DUE = 2;

  private static final int MOST_COUNTED = 8;

  private final Leg leg;
  private final double[] waits;
  private final double blur;
  private final int[] signals;
  private double target = USUAL_TARGET;
  private final double odds;

  /**
   * Fits the target.
   *
   * @param blur by how much a wait may be misread
   * @param signals the packets that were dropped or marked singly, in order
   */
  CodelSchedule(Leg leg, double[] waits, double blur, int[] signals) {
    this.leg = leg;
    this.waits = waits;
    this.blur = blur;
    this.signals = signals;
    double[] lows = Arrays.stream(signals).mapToDouble(this::lowBefore).toArray();
    double usual = (1 - OTHER_TARGET) * oddsAt(USUAL_TARGET, lows);
    double fitted = Arrays.stream(lows).sorted().skip(lows.length / 4).findFirst().orElse(0);
    // A fitted target makes one signal due by itself.
    double other = fitted > USUAL_TARGET ? OTHER_TARGET * oddsAt(fitted, lows) / DUE : 0;
    target = other > usual ? fitted : USUAL_TARGET;
    odds = usual + other;
  }

  /** How much better it explains the signals than a manager with no schedule does. */
  double odds() {
    return odds;
  }

  /** In nanoseconds. */
  double target() {
    return target;
  }

  /** The shortest wait of the interval before a packet left the queue. */
  private double lowBefore(int packet) {
    double now = leg.sent[packet] + waits[packet];
    double low = waits[packet];
    int i = packet;
    for (; i >= 0 && leg.sent[i] + waits[i] > now - 0.9 * INTERVAL; i--) {
      low = leg.isTimed(i) && waits[i] < low ? waits[i] : low;
    }
    return i < 0 ? 0 : low;
  }

  private double oddsAt(double trial, double[] lows) {
    double log = 0;
    for (double low : lows) {
      log += Math.log(low > 0.9 * trial - blur ? DUE : STRAY);
    }
    log = Math.min(log, MOST_COUNTED * Math.log(DUE));
    return Math.exp(log + missed(1.1 * trial + blur) * Math.log(STRAY));
  }

  /** The times that packets waited longer than this for well over an interval, with no signal. */
  private int missed(double wait) {
    int missed = 0;
    double since = Double.NaN;
    for (int i = 0, next = 0; i < leg.size; i++) {
      double now = leg.sent[i] + waits[i];
      boolean signalled = next < signals.length && signals[next] == i;
      next += signalled ? 1 : 0;
      if (signalled || leg.isLost(i) || waits[i] <= wait || Double.isNaN(since)) {
        since = now;
      } else if (now - since > 1.3 * INTERVAL) {
        missed++;
        since = now;
      }
    }
    return missed;
  }
}
