package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.ResultSink;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.ReplayOptions;
import org.venotrace.report.Job;
import org.venotrace.report.Reports;
import org.venotrace.report.table.SummaryJson;
import org.venotrace.report.terminal.ByteProgress;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.text.TerminalSummary;
import org.venotrace.report.text.Units;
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

  void analyze(List<Path> captures, Terminal terminal) throws IOException {
    Job job;
    Job.Outcome outcome;
    try (ByteProgress progress = new ByteProgress(terminal)) {
      job = job(captures, progress);
      outcome = job.run(ResultSink.NONE);
    }
    outcome.analysis().warnings().forEach(terminal::warning);
    if (json) {
      terminal.document(SummaryJson.of(outcome.analysis(), outcome.replays()));
      return;
    }
    TerminalSummary summary = new TerminalSummary(terminal, outcome.analysis(), outcome.replays());
    summary.print();
    if (job.replay() != null) {
      summary.printReplays();
    }
    terminal.blankLine();
    terminal.line(
        "Report: " + folder(job.input()).resolve(Reports.PAGE) + " (CSV and JSON beside it)");
    if (annotated != null) {
      terminal.line(
          "For Wireshark: " + annotated + " (filter: frame.comment contains \"venotrace\")");
    }
  }

  Job job(List<Path> captures, ByteProgress progress) throws IOException {
    ReplayOptions replay = replay();
    Request described = input.input(captures, progress);
    int flows = replayFlows != null ? replayFlows : Replays.flowsFor(described.selection());
    return new Job(described, replay, flows, folder(described), annotated);
  }

  private Path folder(Request described) {
    return out != null ? out : Reports.defaultFolder(described);
  }

  private @Nullable ReplayOptions replay() {
    List<String> names = SenderNames.of(senders);
    return names.isEmpty()
        ? null
        : new ReplayOptions(names, stack == null ? null : Units.word(stack), PathChanges.NONE, 1);
  }
}
