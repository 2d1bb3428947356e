package org.venotrace.path.course;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A way back on which the ACKs queued.
 *
 * @param bitsPerSecond its link's rate, by the closest spacing at which ACKs came out of the queue
 * @param longest the longest wait there, in seconds like the mean
 * @param waits by the time at which the ACKs met them
 */
public record ReturnPath(double bitsPerSecond, double longest, double mean, Lag waits) {
  /** So many of the spacings may be shorter than the link allows, by errors of timing. */
  private static final double CLOSEST_SHARE = 0.2;

  private static final int MOST_STEPS = 4096;

  /** Null unless the fit found such a queue. */
  static @Nullable ReturnPath find(FlowPassages line) {
    if (!line.returnWaits.areKnown()) {
      return null;
    }
    double length = Math.max(line.leastDelay, line.confirmed(line.size - 1) - line.sent[0]);
    int steps = (int) Math.max(1, Math.min(MOST_STEPS, length / line.leastDelay));
    double[] waits = new double[steps];
    int step = 0;
    for (int row = 0; row < line.size; row++) {
      double met = line.confirmed(row) - line.returnWait(row) - line.leastDelay / 2 - line.sent[0];
      for (; step < steps && step * length / steps <= met; step++) {
        waits[step] = line.returnWait(row);
      }
    }
    double[] acks =
        IntStream.range(0, line.size).mapToDouble(line::confirmed).sorted().distinct().toArray();
    Numbers gaps =
        Numbers.of(
            IntStream.range(1, acks.length).mapToDouble(i -> acks[i] - acks[i - 1]).toArray());
    double rate = 8 * line.flow.setup().headerBytes() / gaps.quantile(CLOSEST_SHARE);
    Lag course = new Lag(length / steps, waits);
    return rate > 0
        ? new ReturnPath(rate, line.returnWaits.longest() / 1e9, course.meanSeconds(), course)
        : null;
  }
}
