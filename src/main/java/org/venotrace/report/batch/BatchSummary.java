package org.venotrace.report.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.venotrace.analysis.job.batch.BatchJob;
import org.venotrace.analysis.job.batch.BatchRow;
import org.venotrace.diagnosis.Limit;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.text.Answer;
import org.venotrace.report.text.Units;

/** A batch in words, for the terminal and for its page. */
public final class BatchSummary {
  private static final int MOST_NAMED = 4;

  private BatchSummary() {}

  public static void print(Terminal terminal, BatchJob job, BatchJob.Outcome outcome) {
    List<BatchRow> rows = outcome.own();
    terminal.heading(headline(rows));
    long reused = rows.stream().filter(BatchRow::reused).count();
    if (reused > 0) {
      terminal.paragraph(
          (reused == rows.size() ? "All" : Units.count(reused))
              + (reused == 1 && rows.size() > 1 ? " was" : " were")
              + " unchanged since an earlier run, and not read again.");
    }
    findings(rows, outcome).forEach(terminal::paragraph);
    terminal.blankLine();
    terminal.line("Index: " + job.folder().resolve(BatchIndex.PAGE) + " (CSV beside it)");
  }

  /** The error of a row that failed, with the capture's name once. */
  public static String failure(BatchRow row) {
    String error = String.valueOf(row.error());
    return error.contains(row.capture().toString()) ? error : row.capture() + ": " + error;
  }

  static String headline(List<BatchRow> rows) {
    long failed = rows.stream().filter(row -> row.error() != null).count();
    return Units.count(rows.size() - failed, "capture was", "captures were")
        + " analyzed"
        + (failed == 0 ? "." : ", and " + Units.count(failed) + " failed.");
  }

  static List<String> findings(List<BatchRow> rows, BatchJob.Outcome outcome) {
    List<String> sentences = new ArrayList<>();
    List<String> limits = limits(rows);
    if (!limits.isEmpty()) {
      sentences.add("The leading flow was limited by " + Answer.listed(limits) + ".");
    }
    int empty = count(rows, "flows", "0"::equals);
    if (empty > 0) {
      sentences.add(Units.count(empty, "capture has", "captures have") + " no flow to report on.");
    }
    int warned = count(rows, "warnings", warnings -> !warnings.equals("0"));
    if (warned > 0) {
      sentences.add(Units.count(warned, "report has", "reports have") + " warnings.");
    }
    int left = outcome.found() - outcome.indexed().size();
    if (left > 0) {
      sentences.add(Units.count(left, "capture is", "captures are") + " left to other shards.");
    }
    if (outcome.passedOver() > 0) {
      sentences.add(
          Units.count(outcome.passedOver(), "other file was", "other files were")
              + " passed over, as hidden or no capture.");
    }
    return sentences;
  }

  /** The commonest first. */
  private static List<String> limits(List<BatchRow> rows) {
    Map<Limit, Integer> counts = new EnumMap<>(Limit.class);
    for (Limit limit : Limit.values()) {
      counts.put(limit, count(rows, "limit", Units.word(limit)::equals));
    }
    counts.values().removeIf(count -> count == 0);
    List<Limit> found = new ArrayList<>(counts.keySet());
    found.sort(Comparator.comparing(counts::get, Comparator.reverseOrder()));
    List<String> parts = new ArrayList<>();
    for (Limit limit :
        found.subList(0, found.size() > MOST_NAMED + 1 ? MOST_NAMED : found.size())) {
      parts.add(limit.label() + " in " + Units.count(counts.getOrDefault(limit, 0)));
      counts.remove(limit);
    }
    if (!counts.isEmpty()) {
      int rest = counts.values().stream().mapToInt(Integer::intValue).sum();
      parts.add("something else in " + Units.count(rest));
    }
    return parts;
  }

  private static int count(List<BatchRow> rows, String column, Predicate<String> wanted) {
    return (int)
        rows.stream()
            .map(row -> row.figures().get(column))
            .filter(cell -> cell != null && wanted.test(cell))
            .count();
  }
}
