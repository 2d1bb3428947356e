package org.venotrace.sender;

/**
 * Grieco and Mascolo's Westwood+ (2004): Reno that, after a loss, sets its window to what the path
 * holds with no queue. That is the smoothed rate of the ACKs times the least round trip.
 */
final class Westwood extends Reno {
  /** The weight of a new sample in the paper's low-pass filter. */
  private static final double GAIN = 1.0 / 8;

  /** Nanoseconds. Linux takes no sample over a shorter time, however short the round trip. */
  private static final long LINUX_SHORTEST_SAMPLE = 50_000_000;

  /**
   * Nanoseconds. In the recorded runs, Linux acts as if the least round trip were this much longer.
   */
  private static final long LINUX_EXCESS = 1_500_000;

  private long leastRtt = Long.MAX_VALUE;
  private long latestRtt;
  private long sampleBegan;
  private int delivered;

  /** Segments a second, through the filter once and twice. */
  private double smoothed;

  private double smoothedTwice;

  Westwood(Settings settings) {
    super(settings);
  }

  @Override
  public void onStart(Window window, long now) {
    sampleBegan = now;
  }

  @Override
  public void onAck(Window window, Ack ack) {
    if (ack.rtt() > 0) {
      latestRtt = ack.rtt();
      leastRtt = Math.min(leastRtt, latestRtt);
    }
    delivered += ack.delivered();
    long elapsed = ack.now() - sampleBegan;
    long shortest = form == Form.LINUX ? LINUX_SHORTEST_SAMPLE : 0;
    if (latestRtt > 0 && elapsed > Math.max(latestRtt, shortest)) {
      filter(delivered * 1e9 / elapsed);
      sampleBegan = ack.now();
      delivered = 0;
    }
  }

  private void filter(double rate) {
    if (smoothed == 0) {
      smoothed = rate;
      smoothedTwice = rate;
    }
    smoothed += GAIN * (rate - smoothed);
    smoothedTwice += GAIN * (smoothed - smoothedTwice);
  }

  /** BWE * RTTmin, in segments. */
  private double pipe() {
    double rate = form == Form.LINUX ? smoothedTwice : smoothed;
    long rtt = leastRtt + (form == Form.LINUX ? LINUX_EXCESS : 0);
    return Math.max(2, counted(rate * rtt / 1e9, form));
  }

  /** Linux repairs the loss at Reno's half, and only then moves to the estimate. */
  @Override
  public double thresholdAfterLoss(Window window, LossSignal loss) {
    boolean halves = form == Form.LINUX && loss.kind() != LossSignal.Kind.TIMEOUT;
    return halves || smoothed == 0 ? super.thresholdAfterLoss(window, loss) : pipe();
  }

  @Override
  public void onRecovered(Window window, long now) {
    if (form == Form.LINUX && smoothed > 0) {
      window.setThreshold(pipe());
      window.setSegments(pipe());
    }
  }

  @Override
  public Recovery recovery() {
    return Recovery.NEW_RENO;
  }
}
