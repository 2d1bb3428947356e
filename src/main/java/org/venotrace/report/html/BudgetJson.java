package org.venotrace.report.html;

import java.io.IOException;
import java.util.List;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.diagnosis.Limit;
import org.venotrace.diagnosis.Party;
import org.venotrace.diagnosis.TimeBudget;
import org.venotrace.report.table.Json;
import org.venotrace.report.text.Units;

/** Time budgets, as budget.js reads them. */
public final class BudgetJson {
  private BudgetJson() {}

  /** The member "reasons", which a page needs once: the words for each, in the enum's order. */
  public static void reasons(Json json) throws IOException {
    json.at("reasons")
        .object(
            () -> {
              for (Limit reason : Limit.values()) {
                json.at(Units.word(reason)).text(reason.label());
              }
            });
  }

  /** The member "budget": what each reason cost a flow, the dearest first. */
  public static void items(Json json, Diagnosis diagnosis) throws IOException {
    json.at("budget")
        .array(
            () -> {
              for (TimeBudget.Item item : diagnosis.budget().items()) {
                json.object(() -> item(json, item, diagnosis.party(item.reason())));
              }
            });
  }

  private static void item(Json json, TimeBudget.Item item, Party party) throws IOException {
    json.at("reason").text(Units.word(item.reason()));
    json.at("seconds").number(item.nanos() / 1e9, 6);
    if (party != Party.UNKNOWN) {
      json.at("whose").text(Units.word(party));
    }
  }

  /** The member "spans": when each reason held. */
  static void spans(Json json, TimeBudget budget) throws IOException {
    List<TimeBudget.Span> spans = budget.timeline();
    String edges =
        PackedNumbers.of(
            spans.size() + 1, at -> (at == 0 ? budget.start() : spans.get(at - 1).end()) / 1e3);
    String reasons = PackedNumbers.of(spans.size(), at -> spans.get(at).reason().ordinal());
    json.at("spans")
        .object(
            () -> {
              json.at("edges").text(edges);
              json.at("reasons").text(reasons);
            });
  }
}
