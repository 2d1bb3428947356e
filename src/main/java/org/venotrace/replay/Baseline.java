package org.venotrace.replay;

import java.util.List;

/**
 * The recording itself, and how well the replay reproduces it on the unchanged path.
 *
 * @param burstSeconds as captured: for each burst, the time from its first data to its last ACK
 * @param algorithm the sender whose replay is most like the capture
 * @param alike others that fit about as well
 * @param error of that sender's replayed goodput: 0.02 is 2% above the captured one
 */
public record Baseline(
    double goodputBps,
    double durationSeconds,
    List<Double> burstSeconds,
    String algorithm,
    List<String> alike,
    double error,
    Pair resends,
    Pair roundTripSeconds) {
  /** A figure of the capture, or NaN if that does not tell, and the same of the replay. */
  public record Pair(double recorded, double replayed) {}
}
