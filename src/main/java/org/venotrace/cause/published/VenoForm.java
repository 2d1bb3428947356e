package org.venotrace.cause.published;

import org.venotrace.flow.SenderView;

/** The two ways to estimate Veno's backlog N = cwnd x (RTT - BaseRTT) / RTT. */
public enum VenoForm {
  /** Fu and Liew 2003, section II: a smoothed RTT, and a BaseRTT that starts anew at each loss. */
  PAPER,
  /** The latest RTT, a BaseRTT that no loss resets, and a count in half packets. */
  LINUX;

  /** The sender's packets that wait in queues, or NaN without a round trip to go by. */
  public double backlog(SenderView sender) {
    long rtt = this == PAPER ? sender.smoothedRtt() : sender.latestRtt();
    long base = this == PAPER ? sender.leastRttSinceLoss() : sender.leastRtt();
    if (rtt <= 0 || base <= 0) {
      return Double.NaN;
    }
    double backlog = sender.window() * Math.max(0, rtt - base) / rtt;
    // Linux rounds the packets in the pipe down to a half, which rounds the backlog up.
    return this == PAPER ? backlog : Math.ceil(2 * backlog) / 2;
  }
}
