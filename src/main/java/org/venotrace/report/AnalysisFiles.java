package org.venotrace.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.ResultSink;
import org.venotrace.analysis.job.AnalyzeJob;
import org.venotrace.capture.Annotator;
import org.venotrace.capture.Captures;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.html.HtmlReport;
import org.venotrace.report.html.PageData;
import org.venotrace.report.table.CsvResults;
import org.venotrace.report.table.StationColumns;
import org.venotrace.report.table.SummaryJson;

/**
 * The files of one analysis. They are begun at once, so that a wrong path fails before the read.
 */
public final class AnalysisFiles implements AnalyzeJob.Output, AutoCloseable {
  public static final String PAGE = "report.html";
  public static final String SUMMARY = "summary.json";

  private final @Nullable Path folder;
  private final OutputFiles files;
  private final LossComments comments = new LossComments();
  private ResultSink sink = ResultSink.NONE;
  private @Nullable OutputStream copy;

  /**
   * Begins the files.
   *
   * @param folder null to write no report
   * @param annotated where to write the capture with a comment on each loss, if anywhere
   */
  public AnalysisFiles(Request request, @Nullable Path folder, @Nullable Path annotated)
      throws IOException {
    this.folder = folder;
    files = new OutputFiles(folder != null ? folder : Path.of(""));
    try {
      if (folder != null) {
        sink = new CsvResults(files);
      }
      if (annotated != null) {
        OutputFiles.refuseToReplace(request.files(), annotated, "--annotate");
        copy = files.create(annotated);
        sink = sink.and(comments);
      }
    } catch (IOException | RuntimeException e) {
      files.close();
      throw e;
    }
  }

  @Override
  public ResultSink sink() {
    return sink;
  }

  @Override
  public int leaders() {
    return folder != null ? PageData.MAX_PLOTTED : 1;
  }

  @Override
  public boolean rereads() {
    return copy != null;
  }

  @Override
  public void finish(AnalyzeJob.Outcome outcome, Captures captures) throws IOException {
    if (copy != null) {
      Annotator.write(captures, comments.byFrame(), copy);
    }
    if (folder != null) {
      ReplayFiles.writeTable(files, outcome.replays().whatIfs());
      StationColumns.writeFile(files.create("stations.csv"), outcome.analysis().capture().air());
      files.write(SUMMARY, SummaryJson.of(outcome.analysis(), outcome.replays()));
      HtmlReport.write(outcome.analysis(), outcome.replays(), files.create(PAGE));
    }
    files.commit();
  }

  /** Removes what {@link #finish} has not completed. */
  @Override
  public void close() {
    files.close();
  }
}
