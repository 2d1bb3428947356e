package org.venotrace.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.terminal.ProgressMeter;
import org.venotrace.report.terminal.Terminal;

/** The work of the simulate command: every mix of flows at every point of a sweep. */
public final class Simulation {
  private static final int MOST_RESULTS = 1_000_000;
  private static final int MOST_PACKETS_HELD = 5_000_000;

  /** Some hours of work. */
  private static final long MOST_EVENTS = 100_000_000_000L;

  private static final int MOST_SEEDS = 10_000;

  /**
   * A trial, and what it means for its first group.
   *
   * @param friendliness that group's goodput over what it gets when all flows send as it does; NaN
   *     if they do already
   */
  record Point(Trial trial, double friendliness) {}

  private final List<Scenario> scenarios = new ArrayList<>();
  private final int seeds;
  private final Optional<TimeSeries> series;

  /**
   * Checks all options, before any work is done.
   *
   * @param mixes values of --flows
   * @param seriesMillis how often to sample windows and queues, if at all
   */
  public Simulation(
      List<String> mixes, List<Values> sweep, int seeds, OptionalDouble seriesMillis) {
    Rule.whole(1, MOST_SEEDS).check("--seeds", Integer.toString(seeds));
    this.seeds = seeds;
    long results = 0;
    double events = 0;
    for (Values values : sweep) {
      for (String mix : mixes) {
        Scenario scenario = Scenario.of(mix, values);
        scenarios.add(scenario);
        Effort effort = Effort.of(scenario);
        results += (long) scenario.flowCount() * seeds;
        events += effort.events() * seeds;
        refusePast(MOST_RESULTS, results, "rows", "--flows, --seeds or the sweep");
        refusePast(
            MOST_PACKETS_HELD,
            (long) effort.packetsHeld(),
            "packets under way at once",
            "--max-window, --buffer, --mbps or --rtt-ms");
        refusePast(
            MOST_EVENTS,
            (long) events,
            "packets to simulate",
            "--duration-s, --mbps, --cross-mbps, --seeds or the sweep");
      }
    }
    series =
        seriesMillis.isPresent()
            ? Optional.of(new TimeSeries(scenarios, seriesMillis.getAsDouble()))
            : Optional.empty();
  }

  private static void refusePast(long most, long count, String what, String options) {
    if (count > most) {
      throw new IllegalArgumentException(
          String.format(Locale.ROOT, "more than %,d %s; reduce %s", most, what, options));
    }
  }

  public void run(Path folder, Terminal terminal) throws IOException {
    try (OutputFiles files = new OutputFiles(folder)) {
      // Opened first, so that a folder that cannot be written fails before the long part.
      SimulationFiles tables = new SimulationFiles(files, scenarios);
      List<Point> points = runPoints(terminal);
      tables.write(points);
      if (series.isPresent()) {
        series.get().write(files, terminal);
      }
      files.commit();
      SimulationSummary.warn(points, terminal);
      SimulationSummary.print(points, terminal);
      terminal.blankLine();
      terminal.line(
          "Wrote simulate.csv, groups.csv, links.csv"
              + (series.isPresent() ? ", windows.csv, queues.csv" : "")
              + " to "
              + folder);
    }
  }

  private List<Point> runPoints(Terminal terminal) {
    List<Scenario> all = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      all.add(scenario);
      scenario.amongItsOwnKind().ifPresent(all::add);
    }
    Iterator<Trial> trials;
    try (ProgressMeter progress =
        terminal.progress("Simulating", (long) all.size() * seeds * Trial.STEPS)) {
      trials = Trial.runAll(all, seeds, progress).iterator();
    }
    List<Point> points = new ArrayList<>();
    while (trials.hasNext()) {
      Trial trial = trials.next();
      boolean mixed = trial.scenario().amongItsOwnKind().isPresent();
      points.add(
          new Point(trial, mixed ? trial.goodput(0) / trials.next().goodput(0) : Double.NaN));
    }
    return points;
  }
}
