package org.venotrace.experiment.papers;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Rule;
import org.venotrace.experiment.Scenario;
import org.venotrace.experiment.Trial;
import org.venotrace.experiment.Values;

/**
 * Runs scenarios.
 *
 * @param timeShare how much of each long run to do: 1, or less for a quick look
 */
record Lab(int seeds, double timeShare) {
  Scenario scenario(String flows, Values values) {
    double seconds = values.number(Knobs.DURATION);
    return Scenario.of(
        flows, values.with(Knobs.DURATION, Math.max(Math.min(seconds, 5), seconds * timeShare)));
  }

  Trial trial(String flows, Values values) {
    return Trial.of(scenario(flows, values), seeds);
  }

  /** The mean of a figure over the seeds, which count from 1. */
  double mean(IntToDoubleFunction figure) {
    return IntStream.rangeClosed(1, seeds).mapToDouble(figure).average().orElseThrow();
  }

  /** The mean goodput of the first group's flows. */
  double kbps(String flows, Values values) {
    return trial(flows, values).goodput(0) / 1000;
  }

  /** For a loss rate that is kept in percent, as the tables show it. */
  static Values withLoss(Values values, double percent) {
    return values.with(Knobs.LOSS, label(percent));
  }

  static String label(double percent) {
    return Rule.plain(percent) + "%";
  }
}
