package org.venotrace.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.venotrace.report.terminal.ProgressMeter;

/** A scenario with its runs, one for each seed from 1 on. */
public record Trial(Scenario scenario, List<ScenarioRun> runs) {
  /** How often each run reports progress. */
  static final int STEPS = 100;

  /** Runs all scenarios on all cores. The results do not depend on their number. */
  public static List<Trial> runAll(List<Scenario> scenarios, int seeds, ProgressMeter progress) {
    List<ScenarioRun> runs =
        IntStream.range(0, scenarios.size() * seeds)
            .parallel()
            .mapToObj(job -> run(scenarios.get(job / seeds), job % seeds + 1, progress))
            .toList();
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < scenarios.size(); i++) {
      trials.add(new Trial(scenarios.get(i), runs.subList(i * seeds, (i + 1) * seeds)));
    }
    return trials;
  }

  public static Trial of(Scenario scenario, int seeds) {
    return runAll(List.of(scenario), seeds, ProgressMeter.NONE).get(0);
  }

  private static ScenarioRun run(Scenario scenario, int seed, ProgressMeter progress) {
    Testbed network = new Testbed(scenario, seed, Probe.NONE);
    long slice = scenario.values().nanos(Knobs.DURATION) / STEPS;
    for (int step = 1; step <= STEPS; step++) {
      network.advanceTo(step * slice);
      progress.step();
    }
    return network.finish();
  }

  public Spread spread(ToDoubleFunction<ScenarioRun> figure) {
    return Spread.of(runs.stream().mapToDouble(figure).toArray());
  }

  public double mean(ToDoubleFunction<ScenarioRun> figure) {
    return spread(figure).mean();
  }

  /** The mean over a group's flows and the seeds, in bits a second. */
  public double goodput(int group) {
    return mean(run -> run.goodput(group));
  }
}
