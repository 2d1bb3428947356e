package org.venotrace.sender;

/**
 * Chen, Chen and Lee, "An end-to-end flow control approach based on round trip time" (2000),
 * section 3: steers its virtual queue occupancy (VQO) to alpha, with no slow-start threshold.
 */
final class RttBased implements Sender {
  static final Parameter ALPHA =
      new Parameter("alpha", 3, 1, 1e6, "packets that the flow aims to keep queued");
  static final Parameter K =
      new Parameter("k", 0.25, 0, 1, "share of the excess queue removed in each round trip");

  private enum Trend {
    INCREMENT,
    STABLE,
    DECREMENT
  }

  private final double alpha;
  private final double k;

  private Trend trend = Trend.INCREMENT;
  private double baseRtt = Double.POSITIVE_INFINITY;
  private double rttThreshold = Double.POSITIVE_INFINITY;
  private double previousWindow;

  /** Segments added since the increment began; a round may add one more than that. */
  private double added;

  /** Segments that this round may still add or remove. */
  private double allowance;

  private long monitor;
  private long ackedBeforeMonitor;

  RttBased(Settings settings) {
    alpha = settings.get(ALPHA);
    k = settings.get(K);
  }

  @Override
  public void onStart(Window window, long now) {
    previousWindow = window.segments();
    added = 1;
    allowance = 2;
  }

  @Override
  public void adjust(Window window, Ack ack) {
    double rtt = (double) ack.rtt();
    if (rtt > 0) {
      baseRtt = Math.min(baseRtt, rtt);
    }
    if (window.phase() == Phase.TIMEOUT_RECOVERY) {
      // Section 3.2 leaves repair to NewReno, which starts slowly after a timeout.
      window.setSegments(Math.min(window.threshold(), window.segments() + ack.credit()));
      return;
    }
    if (trend == Trend.INCREMENT && rtt > rttThreshold) {
      trend = Trend.STABLE; // Section 2.2.
      window.setSegments(previousWindow);
    } else if (trend == Trend.INCREMENT) {
      double step = Math.min(allowance, ack.credit()); // Section 2.1.
      window.setSegments(window.segments() + step);
      added += step;
      allowance -= step;
    } else if (trend == Trend.DECREMENT) {
      double step = Math.min(allowance, ack.advanced());
      window.setSegments(Math.max(2, window.segments() - step));
      allowance -= step;
    }
    if (rtt > 0 && window.firstUnacked() > monitor) {
      endRound(window, rtt);
    }
  }

  private void endRound(Window window, double rtt) {
    double rate = (window.firstUnacked() - ackedBeforeMonitor) / rtt;
    double queued = Math.rint((rtt - baseRtt) * rate); // Equation 4.
    rttThreshold = baseRtt + alpha / rate;
    if (queued > alpha) {
      trend = Trend.DECREMENT;
      allowance = (queued - alpha) * k; // Equation 6.
    } else if (queued < alpha) {
      added = trend == Trend.INCREMENT ? added : 0;
      allowance = added + 1;
      trend = Trend.INCREMENT;
    } else {
      trend = Trend.STABLE;
    }
    beginRound(window);
  }

  private void beginRound(Window window) {
    previousWindow = window.segments();
    monitor = window.nextToSend();
    ackedBeforeMonitor = window.firstUnacked();
  }

  @Override
  public double thresholdAfterLoss(Window window, LossSignal loss) {
    return Reno.share(window, 0.5, Form.PAPER);
  }

  /** Section 3.2: after a repair the window holds still until a new threshold is known. */
  @Override
  public void onPhase(Window window, Phase next, long now) {
    if (window.phase() == Phase.FAST_RECOVERY || window.phase() == Phase.TIMEOUT_RECOVERY) {
      trend = Trend.STABLE;
      beginRound(window);
    }
  }
}
