package org.venotrace.sender;

/**
 * Ho and Chen, "Snug-Vegas and Snug-Reno" (2006), section 3.2: the parent algorithm, except that it
 * keeps its window at a loss when a duplicate ACK has carried the base station's RI flag.
 */
final class Snug extends ForwardingSender {
  /**
   * The paper's RLV holds until this segment is the first unacknowledged. A flag stands for "at
   * least one" random loss, and does not say which, so it covers all that was sent when it came.
   */
  private long randomUntil;

  Snug(Sender parent) {
    super(parent);
  }

  @Override
  public void onAck(Window window, Ack ack) {
    if (ack.randomLossIndicated() && isDuplicate(ack)) {
      randomUntil = window.nextToSend();
    }
    super.onAck(window, ack);
  }

  /** With SACK, any ACK that reports a segment beyond a hole is one (RFC 6675, section 2). */
  private static boolean isDuplicate(Ack ack) {
    return ack.advanced() == 0 || ack.delivered() > ack.advanced();
  }

  @Override
  public boolean backsOff(Window window, LossSignal loss) {
    return window.firstUnacked() >= randomUntil && super.backsOff(window, loss);
  }
}
