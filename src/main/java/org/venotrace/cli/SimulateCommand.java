package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.SenderTable;
import org.venotrace.experiment.Simulation;
import org.venotrace.report.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description = {
      "Run senders on a path that options describe, with no capture.",
      "The options from --mbps to --cross-stop-s take lists to sweep, such as --loss 0,1%%,5%%."
    },
    footer = {
      "  venotrace simulate --flows reno:2,veno:3 --mbps 4 --rtt-ms 120 --buffer 28 --loss 1%%",
      "  venotrace simulate --flows reno --flows veno --loss 0.1%%,1%%,5%% --stack classic,sack",
      "  venotrace simulate --flows vegas:rtt-ms=20,vegas:beta=6:rtt-ms=200:start-s=10",
      "  venotrace simulate --mbps 10/10 --flows cubic,cubic:links=1,cubic:links=2 --stack linux"
    })
final class SimulateCommand extends Subcommand {
  private final KnobOptions knobs = new KnobOptions();

  @Option(
      names = "--flows",
      paramLabel = "LIST",
      order = 1,
      description =
          "Flows that share the path: SENDER[:COUNT][:NAME=VALUE]... with commas between. NAME is"
              + " a parameter of the sender, or an option from --stack to --tick-ms. Repeat"
              + " --flows to run several mixes (default: reno, then veno).")
  @Nullable List<String> mixes;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      order = KnobOptions.ORDER + 1,
      description = "Runs of each scenario (default: 3).")
  int seeds = 3;

  @Option(
      names = "--series-ms",
      paramLabel = "MS",
      order = KnobOptions.ORDER + 2,
      description = "Also write windows and queues over time, sampled this often.")
  @Nullable Double seriesMillis;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = KnobOptions.ORDER + 3,
      description = "Where the files go (default: reports/simulate).")
  Path out = Path.of("reports", "simulate");

  @Option(
      names = "--list-senders",
      order = KnobOptions.ORDER + 4,
      description = "Show the senders and their parameters.")
  boolean listSenders;

  @Spec
  void addKnobs(CommandSpec command) {
    knobs.addTo(command, Knobs.ALL);
  }

  @Override
  void run(Terminal terminal) throws IOException {
    if (listSenders) {
      terminal.table(SenderTable.table());
      return;
    }
    new Simulation(
            mixes == null ? List.of("reno", "veno") : mixes,
            knobs.sweep(),
            seeds,
            seriesMillis == null ? OptionalDouble.empty() : OptionalDouble.of(seriesMillis))
        .run(out, terminal);
  }
}
