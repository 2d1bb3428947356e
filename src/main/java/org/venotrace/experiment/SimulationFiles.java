package org.venotrace.experiment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.table.CsvFile;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Outcome;
import org.venotrace.sim.link.QueuedLink;

/** simulate.csv, groups.csv and links.csv. Each row ends with the options that it ran under. */
final class SimulationFiles {
  static final List<Knob> ALWAYS_SHOWN =
      List.of(Knobs.STACK, Knobs.MBPS, Knobs.RTT, Knobs.BUFFER, Knobs.LOSS);

  private final List<Knob> knobs = new ArrayList<>(ALWAYS_SHOWN);
  private final CsvFile flows;
  private final CsvFile groups;
  private final CsvFile links;

  SimulationFiles(OutputFiles files, List<Scenario> scenarios) throws IOException {
    for (Knob knob : Knobs.ALL) {
      boolean set =
          scenarios.stream()
              .anyMatch(s -> s.groups().stream().anyMatch(g -> s.valuesOf(g).sets(knob)));
      if (set && !knobs.contains(knob)) {
        knobs.add(knob);
      }
    }
    flows =
        open(
            files,
            "simulate.csv",
            "scenario seed flow group algorithm goodput_bps bytes started_s elapsed_s segments"
                + " retransmissions fast_retransmits timeouts queue_drops radio_losses"
                + " mean_queue_delay_ms policer_drops ecn_marks");
    groups =
        open(
            files,
            "groups.csv",
            "scenario group algorithm flows seeds goodput_bps goodput_sd_bps goodput_min_bps"
                + " goodput_max_bps jain_group jain_all friendliness");
    links =
        open(
            files,
            "links.csv",
            "scenario seed link utilization mean_queue_packets max_queue_packets drops");
  }

  private CsvFile open(OutputFiles files, String name, String header) throws IOException {
    List<String> columns = new ArrayList<>(List.of(header.split(" ", -1)));
    knobs.forEach(knob -> columns.add(knob.column()));
    return files.csv(name, columns.toArray(String[]::new));
  }

  void write(List<Simulation.Point> points) throws IOException {
    for (int number = 1; number <= points.size(); number++) {
      Simulation.Point point = points.get(number - 1);
      Trial trial = point.trial();
      writeGroups(number, point);
      for (int seed = 1; seed <= trial.runs().size(); seed++) {
        writeRun(number, seed, trial.scenario(), trial.runs().get(seed - 1));
      }
    }
  }

  private void writeRun(int number, int seed, Scenario scenario, ScenarioRun run)
      throws IOException {
    for (int i = 0; i < run.flows().size(); i++) {
      ScenarioRun.Flow flow = run.flows().get(i);
      Group group = scenario.groups().get(flow.group());
      Outcome outcome = flow.outcome();
      flows.number(number).number(seed).number(i + 1L);
      flows.text(group.label()).text(group.algorithm().name());
      flows.number(outcome.goodputBps(), 0).number(outcome.bytes());
      flows.number((double) flow.start() / EventLoop.SECOND, 6);
      flows.number((double) outcome.duration() / EventLoop.SECOND, 6);
      flows.number(outcome.transmissions()).number(outcome.retransmissions());
      flows.number(outcome.fastRetransmits()).number(outcome.timeouts());
      flows.number(flow.queueDrops()).number(flow.radioLosses());
      flows.number(flow.meanQueueDelay() / EventLoop.MILLISECOND, 3);
      flows.number(flow.policerDrops()).number(flow.marks());
      endRow(flows, scenario.valuesOf(group));
    }
    for (int i = 0; i < run.links().size(); i++) {
      QueuedLink.Load load = run.links().get(i);
      links.number(number).number(seed).number(i + 1L).number(load.utilization(), 4);
      links.number(load.meanQueue(), 2).number(load.maxQueue()).number(load.drops());
      endRow(links, scenario.values());
    }
  }

  private void writeGroups(int number, Simulation.Point point) throws IOException {
    Trial trial = point.trial();
    for (int i = 0; i < trial.scenario().groups().size(); i++) {
      int index = i;
      Group group = trial.scenario().groups().get(index);
      Spread goodput = trial.spread(run -> run.goodput(index));
      groups.number(number).text(group.label()).text(group.algorithm().name());
      groups.number(group.count()).number(trial.runs().size());
      groups.number(goodput.mean(), 0).number(goodput.deviation(), 0);
      groups.number(goodput.least(), 0).number(goodput.most(), 0);
      groups
          .number(trial.mean(run -> run.fairness(index)), 4)
          .number(trial.mean(ScenarioRun::fairness), 4);
      groups.number(index == 0 ? point.friendliness() : Double.NaN, 4);
      endRow(groups, trial.scenario().valuesOf(group));
    }
  }

  private void endRow(CsvFile file, Values values) throws IOException {
    for (Knob knob : knobs) {
      file.text(values.text(knob));
    }
    file.endRow();
  }
}
