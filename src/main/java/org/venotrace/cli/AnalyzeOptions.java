package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.Venotrace;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.sim.StackKind;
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

  @Option(
      names = "--replay",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      completionCandidates = SenderNames.Names.class,
      description =
          "The senders (congestion controls) to replay, with commas between; or all, or none."
              + " Default: reno, veno, snug-reno, snug-vegas, cubic, bbr. All:"
              + " ${COMPLETION-CANDIDATES}.")
  List<String> senders = new ArrayList<>();

  @Option(
      names = "--replay-flows",
      paramLabel = "N",
      description =
          "Replay the N flows that matter most, by size and losses. Default: 3, or all that --flow"
              + " names.")
  @Nullable Integer replayFlows;

  @Option(
      names = "--stack",
      paramLabel = "NAME",
      description = "The senders' loss recovery: classic, sack or linux. Default: as captured.")
  @Nullable StackKind stack;

  @Mixin InputOptions input;

  Venotrace open(List<Path> captures, Terminal terminal) throws IOException {
    Venotrace run = input.open(captures).replay(SenderNames.of(senders));
    Given.apply(replayFlows, run::replayFlows);
    Given.applyWord(stack, run::stack);
    Given.apply(annotated, run::annotate);
    return Given.output(run, out, json, terminal);
  }
}
