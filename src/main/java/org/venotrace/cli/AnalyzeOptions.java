package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.Venotrace;
import org.venotrace.report.terminal.Terminal;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code analyze}, which {@code capture} shares, and the run that they describe. */
final class AnalyzeOptions {
  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Where the files go. Default: reports/<capture name>/.")
  @Nullable Path out;

  @Option(names = "--json", description = "Print summary.json in place of the text.")
  boolean json;

  @Option(
      names = "--annotate",
      paramLabel = "OUT.pcapng",
      description = "Write the capture again, with a comment on the frame of each loss.")
  @Nullable Path annotated;

  @Mixin SenderOptions senders;
  @Mixin OneCaptureOptions input;

  Venotrace open(List<Path> captures, Terminal terminal) throws IOException {
    Venotrace run = senders.applyTo(input.open(captures));
    Given.apply(annotated, run::annotate);
    return Given.output(run, out, json, terminal);
  }
}
