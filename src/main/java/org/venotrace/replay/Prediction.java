package org.venotrace.replay;

import java.util.List;

/**
 * What one sender would have achieved. Counts are those of the run nearest to the prediction.
 *
 * @param lowBps with {@code highBps}, a range meant to hold the truth 9 times in 10
 * @param versusReno the gain over Reno on the same path: 0.25 is a quarter faster
 * @param versusRecording the gain over the recorded sender's replay on the recorded path, so that
 *     the replay's own error is no gain
 * @param burstSeconds for each burst of the demand, the time from its write to its last ACK
 * @param window the congestion window over time, in at most a few hundred points
 */
public record Prediction(
    String algorithm,
    double goodputBps,
    double lowBps,
    double highBps,
    double versusReno,
    double versusRecording,
    double durationSeconds,
    long retransmissions,
    long fastRetransmits,
    long timeouts,
    double meanQueueDelayMs,
    List<Double> burstSeconds,
    List<WindowPoint> window) {
  /** The window in segments, at a time since the flow's first data. */
  public record WindowPoint(double seconds, double segments) {}
}
