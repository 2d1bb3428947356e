package org.venotrace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.job.compare.CompareJob;
import org.venotrace.capture.CaptureNames;
import org.venotrace.report.AnalysisFiles;
import org.venotrace.report.compare.ChangeReport;
import org.venotrace.report.terminal.ByteProgress;

/** Joins a comparison to the files of its two analyses, to its own, and to the terminal. */
final class CompareRun {
  private CompareRun() {}

  /** Where it writes and prints is the first one's choice. */
  static BeforeAndAfter of(Choices before, Choices after) throws IOException {
    CompareJob.Outcome outcome;
    Path folder;
    try (ByteProgress progress = new ByteProgress(before.printout.terminal())) {
      CompareJob job =
          new CompareJob(before.job(before.request(progress)), after.job(after.request(progress)));
      folder =
          before.folderNamed(
              CaptureNames.stem(job.before().request().name())
                  + "-vs-"
                  + CaptureNames.stem(job.after().request().name()));
      outcome = job.run(half(before, folder, 0), half(after, folder, 1));
    }
    ChangeReport report = new ChangeReport(outcome);
    if (folder != null) {
      report.write(folder);
    }
    report.print(before.printout, folder);
    return new BeforeAndAfter(
        String.join(" ", report.text().sentences()),
        report.text().isBeyondChance(),
        report.measures().stream()
            .map(each -> new BeforeAndAfter.Row(each.name(), each.before(), each.after()))
            .toList(),
        List.copyOf(report.text().warnings()),
        Result.of(outcome.before()),
        Result.of(outcome.after()));
  }

  private static CompareJob.Half half(Choices choices, @Nullable Path folder, int side) {
    Path own = folder == null ? null : folder.resolve(ChangeReport.FOLDERS.get(side));
    return job -> {
      try (AnalysisFiles files = new AnalysisFiles(job.request(), own, choices.annotated)) {
        return job.run(choices.listener, files);
      }
    };
  }
}
