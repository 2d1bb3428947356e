package org.venotrace.report.batch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.venotrace.analysis.job.batch.BatchJob;
import org.venotrace.analysis.job.batch.BatchRow;
import org.venotrace.diagnosis.Limit;
import org.venotrace.report.html.PageShell;
import org.venotrace.report.table.Json;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.text.Units;

/** index.html: the index as a table to sort and filter, with a link to each report. */
final class IndexPage {
  private static final int MOST_NAMED = 3;

  private IndexPage() {}

  static void write(BatchJob job, BatchJob.Outcome outcome, OutputStream out) throws IOException {
    List<BatchRow> rows = outcome.indexed();
    List<Map<String, String>> failures = new ArrayList<>();
    for (BatchRow row : rows) {
      if (row.error() != null) {
        failures.add(Map.of("error", Terminal.safe(BatchSummary.failure(row))));
      }
    }
    Map<String, Object> texts = new HashMap<>();
    texts.put("kind", "batch");
    texts.put("name", name(job.paths()));
    texts.put("about", Units.count(outcome.found(), "capture", "captures"));
    texts.put("settings", "");
    texts.put("headline", BatchSummary.headline(rows));
    texts.put("answer", String.join(" ", BatchSummary.findings(rows, outcome)));
    texts.put("hasFailures", !failures.isEmpty());
    texts.put("failures", failures);
    texts.put("hasResults", failures.size() < rows.size());
    PageShell.write("batch", texts, json -> data(json, rows), out);
  }

  /** Without the folders above, which a shared page should not give away. */
  private static String name(List<Path> paths) {
    List<String> names =
        paths.stream()
            .map(path -> String.valueOf(path.toAbsolutePath().normalize().getFileName()))
            .distinct()
            .toList();
    return names.size() > MOST_NAMED || names.size() < paths.size()
        ? "Captures"
        : Terminal.safe(String.join(", ", names));
  }

  private static void data(Json json, List<BatchRow> rows) throws IOException {
    json.at("limits")
        .object(
            () -> {
              for (Limit limit : Limit.values()) {
                json.at(Units.word(limit)).text(limit.label());
              }
            });
    json.at("rows")
        .array(
            () -> {
              for (BatchRow row : rows) {
                if (row.error() == null) {
                  json.object(() -> members(json, row));
                }
              }
            });
  }

  private static void members(Json json, BatchRow row) throws IOException {
    json.at("folder").text(row.folder());
    for (Map.Entry<String, String> figure : new TreeMap<>(row.figures()).entrySet()) {
      json.at(figure.getKey()).text(figure.getValue());
    }
  }
}
