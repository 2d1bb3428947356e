package org.venotrace.sender;

/**
 * Fu and Liew, "TCP Veno" (2003), section II: Reno that grows at half the pace while its backlog N
 * is at least beta, and backs off less when N was below beta at a loss.
 */
class Veno extends Reno {
  static final Parameter BETA =
      new Parameter("beta", 3, 0, 1e6, "backlog in packets from which a loss is congestive");
  static final Parameter KEEP_RANDOM =
      new Parameter("keep-random", 0.8, 0, 1, "share of the window kept after a random loss");

  private final double beta;
  private final double keepRandom;

  /** The weight of a new round trip: Linux goes by the latest alone. */
  private final double gain;

  private double baseRtt = Double.POSITIVE_INFINITY;
  private double rtt;
  private double backlog;
  private boolean skippedAck;

  Veno(Settings settings) {
    super(settings);
    beta = settings.get(BETA);
    keepRandom = settings.get(KEEP_RANDOM);
    gain = form == Form.LINUX ? 1 : 1.0 / 8;
  }

  @Override
  public void onAck(Window window, Ack ack) {
    if (ack.rtt() > 0) {
      baseRtt = Math.min(baseRtt, (double) ack.rtt());
      rtt += rtt == 0 ? (double) ack.rtt() : gain * (ack.rtt() - rtt);
      if (form == Form.PAPER) {
        backlog = backlog(window.segments());
      }
    }
  }

  /** N = (Expected - Actual) * BaseRTT, in packets. */
  private double backlog(double segments) {
    return segments * Math.max(0, rtt - baseRtt) / rtt;
  }

  @Override
  public void adjust(Window window, Ack ack) {
    if (form == Form.LINUX) {
      if (rtt > 0) {
        backlog = roundedUpToHalves(backlog(counted(window.segments(), form)));
      }
      grow(window, isCongested() && !window.inSlowStart() ? ack.credit() / 2.0 : ack.credit());
    } else {
      skippedAck = isCongested() && !window.inSlowStart() && !skippedAck;
      grow(window, skippedAck ? 0 : ack.credit());
    }
  }

  private static double roundedUpToHalves(double packets) {
    return Math.ceil(2 * packets) / 2;
  }

  @Override
  public double thresholdAfterLoss(Window window, LossSignal loss) {
    boolean published = form == Form.PAPER;
    if (published) {
      resetBaseRtt();
    }
    return isCongested() || (published && loss.kind() == LossSignal.Kind.TIMEOUT)
        ? super.thresholdAfterLoss(window, loss)
        : share(window, keepRandom, form);
  }

  final boolean isCongested() {
    return backlog >= beta;
  }

  /** The backlog keeps its value until the next sample. */
  final void resetBaseRtt() {
    baseRtt = Double.POSITIVE_INFINITY;
  }
}
