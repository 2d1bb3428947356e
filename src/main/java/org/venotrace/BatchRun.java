package org.venotrace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.ResultSink;
import org.venotrace.analysis.job.batch.BatchJob;
import org.venotrace.analysis.job.batch.BatchRow;
import org.venotrace.report.AnalysisFiles;
import org.venotrace.report.batch.BatchIndex;
import org.venotrace.report.batch.BatchSummary;
import org.venotrace.report.file.Failures;
import org.venotrace.report.terminal.ProgressMeter;
import org.venotrace.report.terminal.Terminal;

/** Joins a batch to the analysis of each capture, to its index and to the terminal. */
final class BatchRun implements BatchJob.Output {
  private final Choices choices;
  private final Terminal terminal;
  private final BatchJob job;
  private ProgressMeter progress = ProgressMeter.NONE;

  BatchRun(Choices choices) {
    Path folder = choices.folderNamed("batch");
    if (folder == null) {
      throw new IllegalArgumentException("a batch needs a folder to write to");
    }
    if (choices.beforeRadio != null || choices.annotated != null) {
      throw new IllegalArgumentException("a batch takes no second capture, and annotates none");
    }
    this.choices = choices;
    terminal = choices.printout.terminal();
    job = new BatchJob(choices.captures, folder, choices.stamp(), choices.shard, choices.shards);
    choices.job(choices.requestFor(choices.captures.get(0)));
  }

  List<BatchEntry> run() throws IOException {
    BatchJob.Outcome outcome;
    try {
      outcome = job.run(this);
    } finally {
      progress.close();
    }
    List<BatchEntry> entries = new ArrayList<>();
    for (BatchRow row : outcome.own()) {
      if (row.error() != null) {
        terminal.error(BatchSummary.failure(row));
      }
      entries.add(
          new BatchEntry(
              row.capture(),
              job.folder().resolve(row.folder()),
              Objects.requireNonNullElse(row.error(), ""),
              row.reused(),
              Collections.unmodifiableMap(BatchIndex.cells(row))));
    }
    BatchSummary.print(terminal, job, outcome);
    return List.copyOf(entries);
  }

  @Override
  public void begin(int captures) {
    progress = terminal.loggedProgress("Analyzing", captures);
  }

  @Override
  public Map<String, String> analyze(Path capture, Path results) throws IOException {
    Request request = choices.requestFor(capture);
    try (AnalysisFiles files = new AnalysisFiles(request, results, null)) {
      return BatchIndex.figures(choices.job(request).run(ResultSink.NONE, files));
    }
  }

  @Override
  public String describe(Throwable failure) {
    return Failures.describe(failure);
  }

  @Override
  public void done(BatchRow row) {
    progress.step();
  }

  @Override
  public void index(BatchJob.Outcome outcome) throws IOException {
    BatchIndex.write(job, outcome);
  }
}
