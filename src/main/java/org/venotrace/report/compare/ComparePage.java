package org.venotrace.report.compare;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.Leader;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.job.compare.CompareJob;
import org.venotrace.capture.TimeRange;
import org.venotrace.cause.Verdict;
import org.venotrace.report.html.BudgetJson;
import org.venotrace.report.html.PageShell;
import org.venotrace.report.html.TimelineJson;
import org.venotrace.report.table.Columns;
import org.venotrace.report.table.Json;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.text.RangeText;

/** compare.html: the answer, the two budgets, the plots laid over each other, and the figures. */
final class ComparePage {
  private ComparePage() {}

  static void write(
      CompareJob.Outcome outcome,
      ChangeText text,
      Map<String, List<KeyFigures.Line>> figures,
      OutputStream out)
      throws IOException {
    List<Analysis> both = outcome.analyses();
    List<String> names = names(both.get(0).input(), both.get(1).input());
    List<String> answer = text.sentences();
    Map<String, Object> texts = new HashMap<>();
    texts.put("kind", "comparison");
    texts.put("name", Terminal.safe(names.get(0) + " → " + names.get(1)));
    texts.put("about", "The leading flow of each capture");
    texts.put("settings", "");
    texts.put("headline", answer.get(0));
    texts.put("answer", answer.subList(1, answer.size()));
    texts.put("hasWarnings", !text.warnings().isEmpty());
    texts.put("warnings", text.warnings().stream().map(Terminal::safe).toList());
    texts.put("groups", figures.entrySet().stream().map(ComparePage::group).toList());
    PageShell.write("compare", texts, json -> data(json, both, names), out);
  }

  /** Files of one name are told apart by their folders' names, and ranges of one file by those. */
  private static List<String> names(Request before, Request after) {
    List<Request> both = List.of(before, after);
    List<String> names = both.stream().map(ComparePage::nameAndRange).toList();
    return names.get(0).equals(names.get(1))
        ? both.stream().map(request -> folderOf(request) + nameAndRange(request)).toList()
        : names;
  }

  private static String nameAndRange(Request request) {
    TimeRange range = request.reading().range();
    return request.name() + (range.isAll() ? "" : " " + RangeText.of(range));
  }

  private static String folderOf(Request request) {
    Path folder = request.captures().get(0).toAbsolutePath().normalize().getParent();
    return folder == null || folder.getFileName() == null ? "" : folder.getFileName() + "/";
  }

  private static Map<String, Object> group(Map.Entry<String, List<KeyFigures.Line>> group) {
    List<Map<String, String>> lines = new ArrayList<>();
    for (KeyFigures.Line line : group.getValue()) {
      lines.add(
          Map.of(
              "label", line.label(),
              "before", line.before(),
              "after", line.after(),
              "change", line.change()));
    }
    return Map.of("heading", group.getKey(), "lines", lines);
  }

  private static void data(Json json, List<Analysis> both, List<String> names) throws IOException {
    BudgetJson.reasons(json);
    for (int side = 0; side < both.size(); side++) {
      Leader leader = both.get(side).leaders().get(0);
      String name = names.get(side);
      json.at(ChangeReport.FOLDERS.get(side))
          .object(
              () -> {
                json.at("name").text(Terminal.safe(name));
                Columns.flow(json.members(Columns.FLOWS), leader.result());
                BudgetJson.items(json, leader.result().diagnosis());
                TimelineJson.write(json, leader.timeline(), 0);
                json.at("lossTimes")
                    .array(
                        () -> {
                          for (Verdict verdict : leader.timeline().losses()) {
                            json.number(verdict.loss().time() / 1e9, 6);
                          }
                        });
              });
    }
  }
}
