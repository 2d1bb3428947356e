package org.venotrace.replay;

import java.util.Comparator;
import java.util.List;
import org.venotrace.path.course.Numbers;

/** One sender's runs in all the worlds, and the figure and range that they come to. */
final class Forecast {
  /** What the emulation misses even on a path that is known exactly. */
  private static final double MODEL_ERROR = 0.03;

  private final List<Run> runs;
  private final Numbers goodputs = new Numbers();

  Forecast(List<Run> runs) {
    this.runs = runs;
    runs.forEach(run -> goodputs.add(run.goodputBps()));
  }

  double goodputBps() {
    return goodputs.midmean();
  }

  boolean finished() {
    return runs.stream().allMatch(Run::finished);
  }

  /** The index of the run that stands for them all. */
  int typical() {
    double middle = goodputBps();
    return runs.indexOf(
        runs.stream()
            .min(Comparator.comparingDouble(run -> Math.abs(run.goodputBps() - middle)))
            .orElseThrow());
  }

  Prediction predict(String algorithm, InferredPath path, Fit fit, Forecast reno) {
    double goodput = goodputBps();
    double doubt = Math.hypot(MODEL_ERROR, fit.error);
    double below = Math.hypot(doubt, Profile.apart(goodputs.quantile(0.05) + 1, goodput + 1));
    double above = Math.hypot(doubt, Profile.apart(goodputs.quantile(0.95) + 1, goodput + 1));
    Run run = runs.get(typical());
    return new Prediction(
        algorithm,
        goodput,
        goodput / StrictMath.exp(below),
        goodput * StrictMath.exp(above),
        goodput / reno.goodputBps() - 1,
        goodput / path.recordedBps() - 1,
        path.bursts.totalBytes() * 8 / goodput,
        run.outcome().retransmissions(),
        run.outcome().fastRetransmits(),
        run.outcome().timeouts(),
        run.meanQueueDelayMs(),
        run.burstNanos().stream().map(nanos -> nanos / 1e9).toList(),
        run.window());
  }
}
