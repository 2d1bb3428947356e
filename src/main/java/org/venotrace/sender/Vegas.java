package org.venotrace.sender;

/**
 * Brakmo and Peterson, "TCP Vegas" (1995), sections III-B and III-C: once in each round trip it
 * works out how many packets it has queued, and steers that number to between alpha and beta.
 */
final class Vegas implements Sender {
  static final Parameter ALPHA =
      new Parameter("alpha", 1, 0, 1e6, "backlog in packets below which the window grows");
  static final Parameter BETA =
      new Parameter("beta", 3, 0, 1e6, "backlog in packets above which the window shrinks");
  static final Parameter GAMMA =
      new Parameter("gamma", 1, 0, 1e6, "backlog in packets above which slow start ends");

  /** With fewer round trips to go by, all may be of delayed ACKs, and Linux acts as Reno. */
  private static final int FEWEST_SAMPLES = 3;

  private final Form form;
  private final double alpha;
  private final double beta;
  private final double gamma;
  private final RoundOfAcks round = new RoundOfAcks();

  private double baseRtt = Double.POSITIVE_INFINITY;

  /** Whether the window grows through this round. Slow start rests in every other one. */
  private boolean growing;

  Vegas(Settings settings) {
    form = settings.form();
    double more = form == Form.LINUX ? 1 : 0;
    alpha = settings.values().getOrDefault(ALPHA.name(), ALPHA.standard() + more);
    beta = settings.values().getOrDefault(BETA.name(), BETA.standard() + more);
    gamma = settings.get(GAMMA);
    if (alpha > beta) {
      throw new IllegalArgumentException("alpha cannot be more than beta");
    }
  }

  @Override
  public void onAck(Window window, Ack ack) {
    if (ack.rtt() > 0) {
      baseRtt = Math.min(baseRtt, (double) ack.rtt());
      round.add(ack.rtt());
    }
  }

  @Override
  public void adjust(Window window, Ack ack) {
    if (form == Form.LINUX) {
      adjustInSteps(window, ack.credit());
      return;
    }
    if (round.isOver(window)) {
      if (round.samples() > 0) {
        plan(window, backlog((double) round.segmentsSent(window), round.meanRtt()));
      }
      round.begin(window);
    }
    if (growing) {
      double step = window.inSlowStart() ? 1 : 1 / window.segments();
      window.setSegments(window.segments() + ack.credit() * step);
    }
  }

  /** Diff = (Expected - Actual) * BaseRTT, in packets. */
  private double backlog(double segments, double rtt) {
    return segments * (rtt - baseRtt) / rtt;
  }

  private void plan(Window window, double backlog) {
    if (window.inSlowStart()) {
      growing = !growing;
      if (backlog > gamma) {
        growing = false;
        fallTo(window, window.segments() * 7 / 8);
      }
    } else {
      growing = backlog < alpha;
      if (backlog > beta) {
        fallTo(window, window.segments() - 1);
      }
    }
  }

  /** Linux's form: Reno's slow start, then a whole segment up or down at the end of each round. */
  private void adjustInSteps(Window window, int credit) {
    boolean over = round.isOver(window);
    boolean troubled = window.phase() != Phase.OPEN;
    if (troubled || (over && round.samples() < FEWEST_SAMPLES)) {
      double left = Reno.slowStart(window, credit, form);
      window.setSegments(window.segments() + left / Reno.counted(window.segments(), form));
    } else if (over) {
      step(window, credit, round.leastRtt());
    } else {
      Reno.slowStart(window, credit, form);
    }
    if (over && !troubled) {
      round.begin(window);
    }
  }

  private void step(Window window, int credit, double rtt) {
    double segments = Reno.counted(window.segments(), form);
    // Against the base round trip, so a queue as long as the path counts twice.
    double backlog = Math.floor(backlog(segments, rtt) * rtt / baseRtt);
    if (!window.inSlowStart()) {
      if (backlog > beta) {
        fallTo(window, window.segments() - 1);
      } else if (backlog < alpha) {
        window.setSegments(window.segments() + 1);
      }
    } else if (backlog > gamma) {
      fallTo(window, Math.min(segments, Math.floor(segments * baseRtt / rtt) + 1));
    } else {
      Reno.slowStart(window, credit, form);
    }
  }

  /** Lowers the window, and the threshold with it so that no slow start follows. */
  private static void fallTo(Window window, double segments) {
    window.setSegments(Math.max(2, segments));
    window.setThreshold(Math.min(window.threshold(), window.segments()));
  }

  /** A quarter for a loss that ACKs reveal; half if the resend is lost too, or at a timeout. */
  @Override
  public double thresholdAfterLoss(Window window, LossSignal loss) {
    boolean mild =
        form == Form.PAPER && loss.kind() != LossSignal.Kind.TIMEOUT && loss.transmissions() == 1;
    return Reno.share(window, mild ? 0.75 : 0.5, form);
  }

  @Override
  public void onPhase(Window window, Phase next, long now) {
    if (form == Form.PAPER && next == Phase.TIMEOUT_RECOVERY) {
      window.setSegments(2);
    } else if (form == Form.LINUX && next == Phase.OPEN) {
      round.begin(window);
    }
  }

  @Override
  public Recovery recovery() {
    return Recovery.VEGAS;
  }
}
