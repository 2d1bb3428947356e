package org.venotrace.report.compare;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.job.compare.CompareJob;
import org.venotrace.diagnosis.Limit;
import org.venotrace.diagnosis.TimeBudget;
import org.venotrace.report.Printout;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.table.CsvFile;
import org.venotrace.report.table.Json;
import org.venotrace.report.table.TextRow;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.terminal.TextTable;
import org.venotrace.report.text.Units;

/** A comparison as compare.csv, compare.json and compare.html, and on the terminal. */
public final class ChangeReport {
  /** The folders of the two captures' own results, beside the page. */
  public static final List<String> FOLDERS = List.of("before", "after");

  private static final String PAGE = "compare.html";
  private static final int FORMAT_VERSION = 1;

  /** Smaller items of the budget are left to the files. */
  private static final double LEAST_SHARE = 0.02;

  private final CompareJob.Outcome outcome;
  private final ChangeText text;
  private final List<Measure> measures;

  public ChangeReport(CompareJob.Outcome outcome) throws IOException {
    this.outcome = outcome;
    text = new ChangeText(outcome);
    measures = Measure.of(outcome);
  }

  public ChangeText text() {
    return text;
  }

  public List<Measure> measures() {
    return measures;
  }

  public void write(Path folder) throws IOException {
    try (OutputFiles files = new OutputFiles(folder)) {
      CsvFile table = files.csv("compare.csv", "measure", "before", "after");
      for (Measure measure : measures) {
        table.text(measure.name());
        TextRow.write(table, measure.before());
        TextRow.write(table, measure.after());
        table.endRow();
      }
      files.write("compare.json", json());
      ComparePage.write(outcome, text, KeyFigures.of(measures), files.create(PAGE));
      files.commit();
    }
  }

  /** The folder is the one that was written, if any. */
  public void print(Printout printout, @Nullable Path folder) throws IOException {
    Terminal terminal = printout.terminal();
    text.warnings().forEach(terminal::warning);
    if (printout.json()) {
      terminal.document(json());
      return;
    }
    List<String> sentences = text.sentences();
    terminal.heading(sentences.get(0));
    terminal.paragraph(String.join(" ", sentences.subList(1, sentences.size())));
    TextTable table = new TextTable("", ">before", ">after", ">change");
    for (List<KeyFigures.Line> group : KeyFigures.of(measures).values()) {
      group.forEach(line -> table.row(line.label(), line.before(), line.after(), line.change()));
    }
    terminal.blankLine();
    terminal.table(table);
    terminal.blankLine();
    terminal.table(budgets());
    if (folder != null) {
      terminal.blankLine();
      terminal.line("Report: " + folder.resolve(PAGE) + " (CSV and JSON beside it)");
    }
  }

  private TextTable budgets() {
    TimeBudget before = outcome.before().analysis().listed().get(0).diagnosis().budget();
    TimeBudget after = outcome.after().analysis().listed().get(0).diagnosis().budget();
    TextTable table = new TextTable("time went to", ">before", ">after");
    Arrays.stream(Limit.values())
        .filter(
            reason ->
                before.nanos(reason) > LEAST_SHARE * before.total()
                    || after.nanos(reason) > LEAST_SHARE * after.total())
        .sorted(Comparator.comparingLong(reason -> -before.nanos(reason) - after.nanos(reason)))
        .forEach(reason -> table.row(reason.label(), time(before, reason), time(after, reason)));
    return table;
  }

  private static String time(TimeBudget budget, Limit reason) {
    return budget.nanos(reason) == 0 ? "0" : Units.duration(budget.nanos(reason) / 1e9);
  }

  private String json() throws IOException {
    return Json.indented(
        json -> {
          json.at("format_version").number(FORMAT_VERSION);
          json.at("answer").texts(text.sentences());
          json.at("warnings").texts(text.warnings());
          json.at("beyond_chance").flag(text.isBeyondChance());
          json.at("chance_factor").number(outcome.margin(), 4);
          json.at("before").object(() -> values(json, Measure::before));
          json.at("after").object(() -> values(json, Measure::after));
        });
  }

  private void values(Json json, Function<Measure, String> side) throws IOException {
    for (Measure measure : measures) {
      String cell = side.apply(measure);
      json.at(measure.name());
      if (cell.matches("-?\\d+(\\.\\d+)?")) {
        json.number(Double.parseDouble(cell), new BigDecimal(cell).scale());
      } else {
        json.text(cell.isEmpty() ? null : cell);
      }
    }
  }
}
