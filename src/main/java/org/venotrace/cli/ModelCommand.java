package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.venotrace.experiment.ModelTable;
import org.venotrace.report.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "model",
    description = {
      "Work out the Reno and Veno throughput equations.",
      "Every option but --out takes a list to sweep, such as --loss 0.1%%,1%%,5%%."
    },
    footer = {
      "  venotrace model --loss 0.1%%,1%%,5%% --rtt-ms 120",
      "  venotrace model --loss 1%% --rtt-ms 150 --base-rtt-ms 120 --max-window 30",
      "  venotrace model --loss 1%% --rtt-ms 150 --random-cuts 84 --congestive-cuts 156"
    })
final class ModelCommand extends Subcommand {
  private final KnobOptions knobs = new KnobOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = KnobOptions.ORDER + 1,
      description = "Also write model.csv there.")
  @Nullable Path out;

  @Spec
  void addKnobs(CommandSpec command) {
    knobs.addTo(command, ModelTable.KNOBS);
  }

  @Override
  void run(Terminal terminal) throws IOException {
    ModelTable table = new ModelTable(knobs.sweep());
    if (out != null) {
      table.write(out);
    }
    table.print(terminal);
  }
}
