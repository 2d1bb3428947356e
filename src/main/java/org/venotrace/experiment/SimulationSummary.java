package org.venotrace.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.terminal.TextTable;
import org.venotrace.report.text.Units;
import org.venotrace.sim.link.QueuedLink;

/** A simulation on the terminal: one row for each group of flows in each scenario. */
final class SimulationSummary {
  private static final int MOST_SCENARIOS = 100;

  private SimulationSummary() {}

  static void print(List<Simulation.Point> points, Terminal terminal) {
    Trial first = points.get(0).trial();
    List<Knob> swept =
        Values.swept(Knobs.ALL, points.stream().map(p -> p.trial().scenario().values()).toList());
    boolean mixed = points.stream().anyMatch(point -> !Double.isNaN(point.friendliness()));
    List<String> headings = new ArrayList<>(List.of(">#"));
    swept.forEach(knob -> headings.add(">" + knob.name()));
    headings.addAll(
        List.of("sender", ">flows", ">goodput each", ">spread", ">Jain", ">link use", ">queue"));
    if (mixed) {
      headings.add(">friendliness");
    }
    TextTable table = new TextTable(headings.toArray(String[]::new));
    for (int i = 0; i < Math.min(points.size(), MOST_SCENARIOS); i++) {
      addRows(table, i + 1, points.get(i), swept);
    }

    terminal.heading(describe(first, swept));
    terminal.blankLine();
    terminal.table(table);
    if (points.size() > MOST_SCENARIOS) {
      terminal.line("  and " + (points.size() - MOST_SCENARIOS) + " more scenarios in groups.csv");
    }
    terminal.blankLine();
    terminal.paragraph(
        "Spread: standard deviation over the seeds. Jain: 1 if all flows get the same. Queue: mean"
            + " and peak packets at the busiest link."
            + (mixed
                ? " Friendliness: the first group's goodput over what it gets among its own kind."
                : ""));
    if (points.stream().anyMatch(point -> point.trial().scenario().flows().contains("snug"))) {
      terminal.paragraph("Snug needs a base station that numbers packets and flags the gaps.");
    }
  }

  /** Tells of flows for which --duration-s was too short. */
  static void warn(List<Simulation.Point> points, Terminal terminal) {
    long idle = count(points, flow -> flow.outcome().bytes() == 0);
    long cutShort = count(points, flow -> flow.cutShort() && flow.outcome().bytes() > 0);
    if (idle > 0) {
      terminal.warning(
          Units.count(idle, "flow", "flows") + " got nothing through within --duration-s");
    }
    if (cutShort > 0) {
      terminal.warning(
          Units.count(cutShort, "transfer", "transfers")
              + " of --size-mb did not end within --duration-s");
    }
  }

  private static long count(List<Simulation.Point> points, Predicate<ScenarioRun.Flow> kind) {
    return points.stream()
        .flatMap(point -> point.trial().runs().stream())
        .flatMap(run -> run.flows().stream())
        .filter(kind)
        .count();
  }

  private static String describe(Trial trial, List<Knob> swept) {
    List<String> fixed = new ArrayList<>();
    for (Knob knob : SimulationFiles.ALWAYS_SHOWN) {
      if (!swept.contains(knob)) {
        fixed.add(knob.name() + " " + trial.scenario().values().text(knob));
      }
    }
    if (!swept.contains(Knobs.DURATION)) {
      fixed.add("duration-s " + trial.scenario().values().text(Knobs.DURATION));
    }
    fixed.add(Units.count(trial.runs().size(), "seed", "seeds"));
    return "Simulated with " + String.join(", ", fixed);
  }

  private static void addRows(
      TextTable table, int number, Simulation.Point point, List<Knob> swept) {
    Trial trial = point.trial();
    for (int i = 0; i < trial.scenario().groups().size(); i++) {
      int index = i;
      Group group = trial.scenario().groups().get(index);
      Spread goodput = trial.spread(run -> run.goodput(index));
      List<String> cells = new ArrayList<>(List.of(index == 0 ? Integer.toString(number) : ""));
      swept.forEach(knob -> cells.add(index == 0 ? trial.scenario().values().text(knob) : ""));
      cells.add(group.label());
      cells.add(Integer.toString(group.count()));
      cells.add(Units.rate(goodput.mean()));
      cells.add(Units.percent(goodput.deviation() / goodput.mean()));
      if (index == 0) {
        cells.add(Units.fixed(trial.mean(ScenarioRun::fairness), 3));
        cells.add(Units.percent(trial.mean(run -> busiest(run).utilization())));
        cells.add(
            Units.fixed(trial.mean(run -> busiest(run).meanQueue()), 1)
                + " / "
                + (int) trial.spread(run -> busiest(run).maxQueue()).most());
        cells.add(Units.fixed(point.friendliness(), 2));
      }
      table.row(cells.toArray(String[]::new));
    }
  }

  private static QueuedLink.Load busiest(ScenarioRun run) {
    return run.links().stream()
        .max(Comparator.comparingDouble(QueuedLink.Load::utilization))
        .orElseThrow();
  }
}
