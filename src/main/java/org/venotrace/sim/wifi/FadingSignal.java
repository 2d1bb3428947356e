package org.venotrace.sim.wifi;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.util.SplittableRandom;

/**
 * The signal between two radios over time, with Rice's fading: a steady direct path, and echoes
 * whose sum wanders as a complex Gaussian. It depends on the time and its seed alone, so senders
 * that are compared meet the same fades.
 */
public final class FadingSignal {
  private static final long STEP = 2 * MILLISECOND;

  /** People walking through a room change the echoes in about this many steps: 60 ms. */
  private static final double ECHO_MEMORY = 30;

  /** Rate control learns from the frames of the last 100 ms, so it lags behind a fade. */
  private static final double RATE_CONTROL_MEMORY = 50;

  private final double meanDb;
  private final double direct;
  private final double echoes;
  private final SplittableRandom random;

  /** In phase and in quadrature, each white noise after one and after two low-pass filters. */
  private final double[] once = new double[2];

  private final double[] twice = new double[2];
  private long step;
  private double db;
  private double recentDb;

  /**
   * Makes a signal that starts at its mean.
   *
   * @param meanDb over the noise
   * @param echoShare the part of the power that comes by echoes: 0 is steady, 1 is Rayleigh fading
   */
  public FadingSignal(double meanDb, double echoShare, SplittableRandom random) {
    this.meanDb = meanDb;
    this.random = random;
    direct = Math.sqrt(1 - echoShare);
    echoes = Math.sqrt(echoShare / 2);
    twice[0] = echoShare == 0 ? 0 : (1 - direct) / echoes;
    db = meanDb;
    recentDb = meanDb;
  }

  /** The signal over the noise. Times do not decrease. */
  double db(long time) {
    for (; echoes > 0 && step < time / STEP; step++) {
      double inPhase = direct + echoes * wander(0);
      double quadrature = echoes * wander(1);
      db = meanDb + 10 * StrictMath.log10(inPhase * inPhase + quadrature * quadrature);
      recentDb += (db - recentDb) / RATE_CONTROL_MEMORY;
    }
    return db;
  }

  /** The signal as rate control knows it, at the time last asked for. */
  double recentDb() {
    return recentDb;
  }

  /** A smooth Gaussian of variance 1. Two filters of memory m leave 1/4m of white noise's. */
  private double wander(int part) {
    double white = (random.nextDouble() - 0.5) * Math.sqrt(12 * 4 * ECHO_MEMORY);
    once[part] += (white - once[part]) / ECHO_MEMORY;
    twice[part] += (once[part] - twice[part]) / ECHO_MEMORY;
    return twice[part];
  }
}
