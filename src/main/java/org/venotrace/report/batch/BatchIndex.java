package org.venotrace.report.batch;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.Totals;
import org.venotrace.analysis.job.AnalyzeJob;
import org.venotrace.analysis.job.batch.BatchJob;
import org.venotrace.analysis.job.batch.BatchRow;
import org.venotrace.cause.Tally;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.table.CsvFile;
import org.venotrace.report.table.TextRow;
import org.venotrace.report.text.Answer;

/** index.csv: a row for each capture, with its totals and the figures of its leading flow. */
public final class BatchIndex {
  public static final String PAGE = "index.html";

  private static final List<String> OF_THE_BATCH = List.of("capture", "status", "folder", "error");
  private static final List<String> OF_THE_CAPTURE =
      names(
          "frames duration_s flows unique_bytes losses loss_share congestive random policed"
              + " unknown warnings answer");
  private static final List<String> OF_THE_LEADING_FLOW =
      names(
          "flow src_ip src_port dst_ip dst_port goodput_bps base_rtt_ms limit bottleneck_bps"
              + " queue_kind queue_delay_ms");
  private static final List<String> COLUMNS =
      Stream.of(OF_THE_BATCH, OF_THE_CAPTURE, OF_THE_LEADING_FLOW).flatMap(List::stream).toList();

  private BatchIndex() {}

  /** What the index keeps of an analysis. */
  public static Map<String, String> figures(AnalyzeJob.Outcome outcome) throws IOException {
    Analysis analysis = outcome.analysis();
    Totals totals = analysis.totals();
    Tally causes = totals.causes();
    Map<String, String> figures =
        new TextRow(OF_THE_CAPTURE.toArray(new String[0]))
            .number(analysis.capture().frames())
            .number(analysis.capture().durationNanos() / 1e9, 6)
            .number(totals.flows())
            .number(totals.bytes())
            .number(causes.total())
            .number((double) causes.total() / totals.transmissions(), 6)
            .number(causes.congestive())
            .number(causes.random())
            .number(causes.policed())
            .number(causes.unknown())
            .number(analysis.warnings().size())
            .text(String.join(" ", Answer.sentences(analysis, outcome.replays())))
            .cells();
    if (!analysis.listed().isEmpty()) {
      Map<String, String> leading = TextRow.of(analysis.listed().get(0));
      leading.keySet().retainAll(OF_THE_LEADING_FLOW);
      figures.putAll(leading);
    }
    return figures;
  }

  /** The row's cells, in the order of the columns. */
  public static Map<String, String> cells(BatchRow row) {
    Map<String, String> cells = new LinkedHashMap<>();
    COLUMNS.forEach(column -> cells.put(column, row.figures().getOrDefault(column, "")));
    String error = row.error();
    cells.put("capture", row.capture().toString());
    cells.put("status", error == null ? "ok" : "failed");
    cells.put("folder", error == null ? row.folder() : "");
    cells.put("error", error == null ? "" : error);
    return cells;
  }

  /** Writes the table and its page. */
  public static void write(BatchJob job, BatchJob.Outcome outcome) throws IOException {
    try (OutputFiles files = new OutputFiles(job.folder())) {
      CsvFile table = files.csv("index.csv", COLUMNS.toArray(new String[0]));
      for (BatchRow row : outcome.indexed()) {
        for (String cell : cells(row).values()) {
          TextRow.write(table, cell);
        }
        table.endRow();
      }
      IndexPage.write(job, outcome, files.create(PAGE));
      files.commit();
    }
  }

  private static List<String> names(String spaced) {
    return List.of(spaced.split(" ", -1));
  }
}
