package org.venotrace.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.ResultSink;
import org.venotrace.capture.Annotator;
import org.venotrace.capture.Captures;
import org.venotrace.replay.ReplayOptions;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.html.HtmlReport;
import org.venotrace.report.html.PageData;
import org.venotrace.report.table.CsvResults;
import org.venotrace.report.table.SummaryJson;

/**
 * The main job: analyzes a capture, replays its leading flows, and writes the files.
 *
 * @param replay null for no replay
 * @param replayFlows how many of the leading flows to replay
 * @param folder null to write no report
 * @param annotated where to write the capture with a comment on each loss, if anywhere
 */
public record Job(
    Request input,
    @Nullable ReplayOptions replay,
    int replayFlows,
    @Nullable Path folder,
    @Nullable Path annotated) {
  /** What a summary is made from. */
  public record Outcome(Analysis analysis, Replays replays) {}

  public Job {
    if (replayFlows < 1 || replayFlows > Replays.MAX_FLOWS) {
      throw new IllegalArgumentException(
          "--replay-flows must be from 1 to " + Replays.MAX_FLOWS + ", not " + replayFlows);
    }
  }

  /** Fails as {@link #run} would for its outputs, before there is a capture; writes nothing. */
  public void tryOutputs() throws IOException {
    try (OutputFiles files = new OutputFiles(folder != null ? folder : Path.of(""))) {
      if (annotated != null) {
        refuseToReplaceAnInput(annotated);
        files.create(annotated);
      }
      if (folder != null) {
        files.create(Reports.PAGE);
      }
    }
  }

  /** The listener hears of every loss and flow, on a thread of the analysis. */
  public Outcome run(ResultSink listener) throws IOException {
    if (annotated != null) {
      refuseToReplaceAnInput(annotated);
    }
    try (OutputFiles files = new OutputFiles(folder != null ? folder : Path.of(""));
        Captures captures =
            annotated != null
                ? Captures.rereadable(input.captures())
                : Captures.of(input.captures())) {
      ResultSink sink = folder != null ? listener.and(new CsvResults(files)) : listener;
      int leaders = Math.max(replayFlows, PageData.MAX_PLOTTED);
      Analysis analysis;
      if (annotated == null) {
        analysis = Analysis.of(input, captures, leaders, sink);
      } else {
        // Begun first, so that a path that cannot be written fails before the long read.
        OutputStream copy = files.create(annotated);
        LossComments comments = new LossComments();
        analysis = Analysis.of(input, captures, leaders, sink.and(comments));
        Annotator.write(captures, comments.byFrame(), copy);
      }
      Replays replays = replay == null ? Replays.NONE : Replays.of(analysis, replay, replayFlows);
      if (folder != null) {
        Reports.writeReplay(files, replays.whatIfs());
        files.write("summary.json", SummaryJson.of(analysis, replays));
        HtmlReport.write(analysis, replays, files.create(Reports.PAGE));
      }
      files.commit();
      return new Outcome(analysis, replays);
    }
  }

  private void refuseToReplaceAnInput(Path target) throws IOException {
    List<@Nullable Path> inputs = new ArrayList<>(input.captures());
    inputs.add(input.beforeRadio());
    refuseToReplace(inputs, target, "--annotate");
  }

  static void refuseToReplace(List<@Nullable Path> inputs, Path target, String option)
      throws IOException {
    OutputFiles.refuseDash(target, option);
    for (Path capture : inputs) {
      if (capture != null && isSameFile(capture, target)) {
        throw new IllegalArgumentException(
            option + " would replace " + capture + "; name another file");
      }
    }
  }

  private static boolean isSameFile(Path one, Path other) throws IOException {
    if (Files.exists(one) && Files.exists(other)) {
      return Files.isSameFile(one, other);
    }
    return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }
}
