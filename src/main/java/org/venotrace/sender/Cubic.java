package org.venotrace.sender;

/**
 * RFC 9438: after a loss the window follows a cubic curve in time, which is flat at the window
 * where the loss came. Windows are in segments, and the curve's times in seconds.
 */
final class Cubic implements Sender {
  static final Parameter C = new Parameter("c", 0.4, 0.001, 100, "steepness of the cubic curve");
  static final Parameter KEEP =
      new Parameter("keep", 0.7, 0, 1, "share of the window kept after a loss");

  private static final double LINUX_FIRST_GROWTH = 1.05;
  private static final long NO_EPOCH = Long.MIN_VALUE;

  private final Form form;
  private final double c;
  private final double beta;
  private HyStart hyStart = new HyStart();

  /** The RFC's W_max, cwnd_prior, K and W_est. */
  private double plateau;

  private double windowAtLoss;
  private double secondsToPlateau;
  private double renoWindow;

  private long epoch = NO_EPOCH;
  private long lastAckAt;
  private long leastRtt = Long.MAX_VALUE;

  Cubic(Settings settings) {
    form = settings.form();
    c = settings.get(C);
    beta = settings.get(KEEP);
  }

  @Override
  public void onAck(Window window, Ack ack) {
    lastAckAt = ack.now();
    if (ack.rtt() > 0) {
      leastRtt = Math.min(leastRtt, ack.rtt());
      if (window.inSlowStart() && hyStart.findsPathFull(window, ack, leastRtt)) {
        window.setThreshold(window.segments());
      }
    }
  }

  @Override
  public void adjust(Window window, Ack ack) {
    double acked = Reno.slowStart(window, ack.credit(), form);
    if (acked == 0) {
      return;
    }
    double segments = Reno.counted(window.segments(), form);
    if (epoch == NO_EPOCH) {
      beginEpoch(segments, ack.now());
    }
    double t = (ack.now() - epoch) / 1e9;
    renoWindow += renoIncrease() * acked / segments;
    if (form == Form.LINUX) {
      window.setSegments(window.segments() + acked * growth(segments, linuxTarget(segments, t)));
    } else if (curve(t) < renoWindow) {
      window.setSegments(Math.max(segments, renoWindow));
    } else {
      window.setSegments(
          segments + acked * growth(segments, curve(t + window.smoothedRtt() / 1e9)));
    }
  }

  /**
   * Linux looks ahead by the least round trip, counts whole segments from the plateau, nears Reno's
   * window as it does the curve, and does not linger before the first loss.
   */
  private double linuxTarget(double segments, double t) {
    double ahead = leastRtt == Long.MAX_VALUE ? 0 : leastRtt / 1e9;
    double target = Math.max(plateau + (long) (curve(t + ahead) - plateau), renoWindow);
    return windowAtLoss == 0 ? Math.max(target, segments * LINUX_FIRST_GROWTH) : target;
  }

  /** Section 4.2, figure 2: K is when the curve is back at the plateau. */
  private void beginEpoch(double segments, long now) {
    epoch = now;
    renoWindow = segments;
    plateau = Math.max(plateau, segments);
    secondsToPlateau = Math.cbrt((plateau - segments) / c);
  }

  /** Section 4.2, figure 1: W_cubic(t). */
  private double curve(double t) {
    double past = t - secondsToPlateau;
    return c * past * past * past + plateau;
  }

  /** Section 4.3: the segments a round that make it as fast as Reno. Linux never raises it to 1. */
  private double renoIncrease() {
    return form == Form.PAPER && renoWindow >= windowAtLoss ? 1 : 3 * (1 - beta) / (1 + beta);
  }

  /** Sections 4.4 and 4.5: growth for each segment acknowledged, by at most half in a round. */
  private static double growth(double segments, double target) {
    return Math.min(Math.max(0, target - segments) / segments, 0.5);
  }

  /** Sections 4.6 and 4.7: a loss below the last plateau means a newcomer, so leave it room. */
  @Override
  public double thresholdAfterLoss(Window window, LossSignal loss) {
    windowAtLoss = Reno.counted(window.segments(), form);
    plateau =
        windowAtLoss < plateau ? Reno.counted(windowAtLoss * (1 + beta) / 2, form) : windowAtLoss;
    epoch = NO_EPOCH;
    return Reno.share(window, beta, form);
  }

  /** Section 4.8: after a timeout, the curve starts flat from wherever slow start ends. */
  @Override
  public void onPhase(Window window, Phase next, long now) {
    if (next == Phase.TIMEOUT_RECOVERY) {
      plateau = 0;
      windowAtLoss = form == Form.LINUX ? 0 : windowAtLoss;
      epoch = NO_EPOCH;
      leastRtt = Long.MAX_VALUE;
      hyStart = new HyStart();
    }
  }

  /** Section 5.8: the curve stands still while there is nothing to send. */
  @Override
  public void onRestart(Window window, long now) {
    if (epoch != NO_EPOCH) {
      epoch += now - lastAckAt;
    }
    lastAckAt = now;
  }
}
