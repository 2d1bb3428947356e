package org.venotrace.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.job.AnalyzeJob;
import org.venotrace.analysis.job.ReplayJob;
import org.venotrace.cause.Tally;
import org.venotrace.report.table.SummaryJson;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.text.ReplaySummary;
import org.venotrace.report.text.TerminalSummary;

/**
 * What a job prints when it is done.
 *
 * @param json whether standard output takes the JSON in place of the text
 */
public record Printout(Terminal terminal, boolean json) {
  /** Prints nothing. */
  public static Printout silent() {
    return new Printout(Terminal.on(Writer.nullWriter(), Writer.nullWriter()), false);
  }

  /** The paths are those that were written, if any. */
  public void analysis(
      AnalyzeJob job, AnalyzeJob.Outcome outcome, @Nullable Path folder, @Nullable Path annotated)
      throws IOException {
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
    if (folder != null) {
      terminal.blankLine();
      terminal.line("Report: " + folder.resolve(AnalysisFiles.PAGE) + " (CSV and JSON beside it)");
    }
    if (annotated != null) {
      terminal.line(
          "For Wireshark: " + annotated + " (filter: frame.comment contains \"venotrace\")");
    }
  }

  /** The paths are those that were written, if any. */
  public void replay(
      ReplayJob job, ReplayJob.Outcome outcome, @Nullable Path folder, @Nullable Path pcap)
      throws IOException {
    List<String> remarks = ReplaySummary.remarks(outcome);
    Tally savedRun = outcome.savedRun();
    if (pcap != null && savedRun != null) {
      remarks.add(ReplaySummary.savedRun(job.options().senders().get(0), pcap, savedRun));
    }
    if (folder != null) {
      remarks.add("Results: " + folder.resolve(ReplayFiles.TABLE) + " (JSON beside it)");
    }
    outcome.analysis().warnings().forEach(terminal::warning);
    if (json) {
      terminal.document(SummaryJson.of(outcome.whatIf()));
      remarks.forEach(terminal::note);
    } else {
      ReplaySummary.print(terminal, outcome);
      remarks.forEach(terminal::paragraph);
    }
  }
}
