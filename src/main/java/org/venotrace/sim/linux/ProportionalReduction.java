package org.venotrace.sim.linux;

/**
 * RFC 6937: takes the data in flight down to the new threshold evenly over a round trip. Below the
 * threshold it uses the slow-start bound only while the repair makes progress with no new loss.
 */
final class ProportionalReduction {
  private boolean active;
  private double windowBefore;
  private long delivered;
  private long sent;

  void begin(double window) {
    active = true;
    windowBefore = window;
    delivered = 0;
    sent = 0;
  }

  void end() {
    active = false;
  }

  boolean isActive() {
    return active;
  }

  void onSend() {
    sent++;
  }

  /** The RFC's sndcnt: the segments that may leave for this ACK. The first may always leave. */
  double allowance(int newlyDelivered, int pipe, double threshold, boolean progress) {
    delivered += newlyDelivered;
    double count =
        pipe > threshold
            ? Math.ceil(delivered * threshold / windowBefore) - sent
            : Math.min(
                threshold - pipe,
                (double) Math.max(delivered - sent, newlyDelivered) + (progress ? 1 : 0));
    return Math.max(count, sent == 0 ? 1 : 0);
  }
}
