package org.venotrace.report.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Totals;
import org.venotrace.cause.Cause;
import org.venotrace.cause.twopoint.Comparison;
import org.venotrace.flow.Flow;
import org.venotrace.replay.WhatIf;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.terminal.TextTable;
import org.venotrace.report.text.answer.EventText;
import org.venotrace.report.text.answer.Headline;

/** The answer, then the flows that matter, then the detail of the one that matters most. */
public final class TerminalSummary {
  private static final int MAX_FLOWS = 8;
  private static final int MAX_NAMED = 5;

  private final Terminal terminal;
  private final Analysis analysis;
  private final Replays replays;

  public TerminalSummary(Terminal terminal, Analysis analysis, Replays replays) {
    this.terminal = terminal;
    this.analysis = analysis;
    this.replays = replays;
  }

  public void print() {
    List<String> answer = Answer.sentences(analysis, replays);
    terminal.heading(answer.get(0));
    if (answer.size() > 1) {
      terminal.paragraph(String.join(" ", answer.subList(1, answer.size())));
    }
    if (!analysis.listed().isEmpty()) {
      printFlows();
    }
    printRemarks(Headline.of(analysis));
    StationText station = StationText.of(analysis);
    if (station != null) {
      station.print(terminal);
    }
    if (!analysis.others().isEmpty()) {
      terminal.blankLine();
      terminal.paragraph(String.join(" ", ViewText.captures(analysis)));
    }
    Comparison comparison = analysis.totals().comparison();
    if (comparison != null) {
      printComparison(comparison);
    }
  }

  private void printFlows() {
    Totals totals = analysis.totals();
    List<Cause> causes = new ArrayList<>(List.of(Cause.values()));
    causes.removeIf(cause -> totals.causes().count(cause) == 0);
    List<String> headings =
        new ArrayList<>(List.of(">flow", "from", "to", ">data", ">goodput", ">base RTT", ">lost"));
    causes.forEach(cause -> headings.add(">" + Units.word(cause)));
    headings.add("limit");
    TextTable table = new TextTable(headings.toArray(new String[0]));
    int shown = Math.min(MAX_FLOWS, analysis.listed().size());
    long otherLosses = totals.causes().total();
    for (FlowResult result : analysis.listed().subList(0, shown)) {
      table.row(row(result, causes));
      otherLosses -= result.diagnosis().causes().total();
    }
    terminal.blankLine();
    terminal.table(table);
    if (totals.flows() > shown) {
      terminal.line(
          "  and "
              + Units.count(totals.flows() - shown, "more flow", "more flows")
              + " with "
              + Units.count(otherLosses, "loss", "losses")
              + ", in flows.csv");
    }
    if (totals.unselectedFlows() > 0) {
      terminal.line(
          "  " + Units.count(totals.unselectedFlows(), "flow was", "flows were") + " not selected");
    }
  }

  private static String[] row(FlowResult result, List<Cause> causes) {
    Flow flow = result.flow();
    List<String> row = new ArrayList<>();
    row.add(Long.toString(flow.number()));
    row.add(flow.source().toString());
    row.add(flow.destination().toString());
    row.add(Units.bytes((double) flow.counts().uniqueBytes()));
    row.add(Units.rate(flow.goodputBps()));
    row.add(Units.duration(result.baseRtt()));
    row.add(Units.percent(result.lossShare()));
    causes.forEach(cause -> row.add(Units.count(result.diagnosis().causes().count(cause))));
    row.add(Units.word(result.diagnosis().limit()));
    return row.toArray(new String[0]);
  }

  /** The detail of what the answer opened with, which has already said why. */
  private void printRemarks(Headline headline) {
    FlowResult result = headline.flow();
    if (result == null && !headline.advice().isEmpty()) {
      terminal.blankLine();
      terminal.remarks(List.of(new Remark("Try", headline.advice())));
    }
    if (analysis.listed().isEmpty()) {
      return;
    }
    boolean told = result != null;
    result = result != null ? result : analysis.listed().get(0);
    List<Remark> remarks = new ArrayList<>(Remark.on(result));
    boolean advised = told ? !headline.advice().isEmpty() : result.diagnosis().hasTrouble();
    remarks.removeIf(
        remark ->
            (told && remark.label().equals("Why")) || (!advised && remark.label().equals("Try")));
    String events = EventText.list(analysis.totals().events(), result.flow().number());
    if (!events.isEmpty()) {
      remarks.add(Math.min(1, remarks.size()), new Remark("Events", events));
    }
    terminal.blankLine();
    terminal.heading(
        "Flow " + result.flow().number() + ", " + Answer.place(result.flow().vantage()));
    terminal.remarks(remarks);
  }

  private void printComparison(Comparison comparison) {
    Comparison.Table losses = comparison.byLoss();
    if (losses.equals(new Comparison.Table(0, 0, 0, 0))) {
      terminal.blankLine();
      terminal.paragraph(
          "No loss was judged by both Veno's rule and the second capture."
              + (comparison.undecided() == 0
                  ? ""
                  : " Was that capture taken after the queue and before the radio?"));
      return;
    }
    Comparison.Table cuts = comparison.byFastRetransmit();
    TextTable table = new TextTable("Veno says", "truly", ">losses", ">fast retransmits");
    table.row(
        "random",
        "congestive",
        Units.count(losses.congestiveCalledRandom()),
        Units.count(cuts.congestiveCalledRandom()));
    table.row(
        "random",
        "random",
        Units.count(losses.randomCalledRandom()),
        Units.count(cuts.randomCalledRandom()));
    table.row(
        "congestive",
        "congestive",
        Units.count(losses.congestiveCalledCongestive()),
        Units.count(cuts.congestiveCalledCongestive()));
    table.row(
        "congestive",
        "random",
        Units.count(losses.randomCalledCongestive()),
        Units.count(cuts.randomCalledCongestive()));
    terminal.blankLine();
    terminal.heading("Veno's rule against the second capture (Table I of Fu and Liew 2003)");
    terminal.table(table);
    if (comparison.undecided() > 0) {
      terminal.line(
          "  and "
              + Units.count(comparison.undecided(), "loss", "losses")
              + " that one of the two could not judge");
    }
  }

  /** The leading flow's what-if if it can be trusted, and a sentence on every other flow. */
  public void printReplays() {
    List<WhatIf> whatIfs = replays.whatIfs();
    List<String> lines = new ArrayList<>();
    Map<String, List<String>> flowsByGain = new LinkedHashMap<>();
    for (WhatIf whatIf : whatIfs) {
      if (whatIf.flow() != whatIf.overall().flow()) {
        continue; // Parallel streams get one answer, with the leading one.
      }
      if (whatIf.flow() != analysis.listed().get(0).flow().number()) {
        flowsByGain
            .computeIfAbsent(Gain.of(whatIf), gain -> new ArrayList<>())
            .add(Long.toString(whatIf.flow()));
      } else if (whatIf.trust().allowsRanking()) {
        terminal.blankLine();
        WhatIfText.print(terminal, whatIf);
      } else if (whatIf.baseline() != null) {
        lines.add(
            "No ranking for flow "
                + whatIf.flow()
                + ". "
                + whatIf.reason()
                + " replay.csv has its figures, to be used with care.");
      }
    }
    flowsByGain.forEach(
        (gain, flows) ->
            lines.add(
                (flows.size() == 1 ? "Flow " : "Each of flows ")
                    + Answer.listed(flows)
                    + ": "
                    + gain));
    long leftOut = analysis.totals().flows() - whatIfs.size();
    if (leftOut > 0) {
      lines.add(notReplayed(leftOut));
    }
    if (!lines.isEmpty()) {
      terminal.blankLine();
      lines.forEach(terminal::paragraph);
    }
  }

  private String notReplayed(long count) {
    List<String> names = new ArrayList<>();
    for (FlowResult result : analysis.listed()) {
      if (names.size() < MAX_NAMED && replays.of(result.flow()) == null) {
        names.add(Long.toString(result.flow().number()));
      }
    }
    String example = names.get(0);
    if (count > names.size()) {
      names.add(Units.count(count - names.size()) + " more");
    }
    return "Not replayed: "
        + (count == 1 ? "flow " : "flows ")
        + Answer.listed(names)
        + ". Ask for one with --flow "
        + example
        + ", or for more with --replay-flows N.";
  }
}
