package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.Venotrace;
import org.venotrace.report.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description =
        "Set the leading flows of two captures side by side, and say what changed and whether"
            + " chance could explain it. The options apply to both.",
    footer = {
      "  venotrace compare cubic.pcap bbr.pcap",
      "  venotrace compare old-channel.pcap new-channel.pcap --port 5201 --out channel/",
      "  venotrace compare before.pcap after.pcap --from-s 2 --json"
    })
final class CompareCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "BEFORE", description = "The capture before the change.")
  Path before = Path.of("");

  @Parameters(index = "1", paramLabel = "AFTER", description = "The capture after it.")
  Path after = Path.of("");

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Where the files go. Default: reports/<before>-vs-<after>/.")
  @Nullable Path out;

  @Option(names = "--json", description = "Print compare.json in place of the text.")
  boolean json;

  @Mixin InputOptions input;

  @Override
  void run(Terminal terminal) throws IOException {
    Venotrace first = Given.output(input.open(List.of(before)), out, json, terminal);
    Venotrace second = input.open(List.of(after));
    Runnable stop =
        () -> {
          first.stop();
          second.stop();
        };
    StopSignals.whileReading(List.of(before, after), stop, terminal, () -> first.compare(second));
  }
}
