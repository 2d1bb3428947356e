package org.venotrace.path.course;

import java.util.List;

/**
 * The delay that packets met although the flow had none ahead of them: the wait for a radio's turn,
 * its retries, and queues elsewhere. It is replayed by the time at which it was met.
 */
public final class Lag {
  static final Lag NONE = new Lag(1, new double[1]);

  /** A flow that keeps its link busy has a few odd samples, which say nothing of other times. */
  private static final int FEWEST_FOR_USUAL = 20;

  private static final int MOST_STEPS = 4096;

  private final double step;
  private final double[] seconds;

  Lag(double step, double[] seconds) {
    this.step = step;
    this.seconds = seconds;
  }

  static Lag find(Passages line, List<Interval> intervals, RateHistory link) {
    double length = line.sent[line.size - 1] - line.sent[0];
    if (!line.hasSendTimes() || !(length > 0)) {
      return NONE;
    }
    int steps = (int) Math.max(1, Math.min(MOST_STEPS, length / line.leastDelay));
    double[] sums = new double[steps];
    int[] counts = new int[steps];
    Numbers all = new Numbers();
    for (Interval interval : intervals) {
      if (!interval.busy()) {
        double lag = interval.lag(line, link);
        double place = (line.sent[interval.to()] - line.sent[0]) / length;
        int at = Math.max(0, Math.min(steps - 1, (int) (place * steps)));
        sums[at] += lag;
        counts[at]++;
        all.add(lag);
      }
    }
    double usual = all.size() < FEWEST_FOR_USUAL ? 0 : all.midmean();
    for (int at = 0; at < steps; at++) {
      // The usual lag counts as one more sample, which steadies a step that has few.
      sums[at] = Math.max(0, (sums[at] + usual) / (counts[at] + 1));
    }
    return new Lag(length / steps, sums);
  }

  public double meanSeconds() {
    return Numbers.of(seconds).mean();
  }

  /** At a time of the recording; past its end, the history repeats. */
  public double at(double time) {
    return seconds[(int) ((long) (time / step) % seconds.length)];
  }
}
