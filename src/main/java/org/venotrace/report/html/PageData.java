package org.venotrace.report.html;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Agreement;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.Events;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Leader;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.timeline.Timeline;
import org.venotrace.cause.Cause;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;
import org.venotrace.replay.WhatIf;
import org.venotrace.report.table.Columns;
import org.venotrace.report.table.EventColumns;
import org.venotrace.report.table.Json;
import org.venotrace.report.table.SummaryJson;
import org.venotrace.report.text.Answer;
import org.venotrace.report.text.Remark;
import org.venotrace.report.text.StationText;
import org.venotrace.report.text.Units;
import org.venotrace.report.text.answer.Headline;

/** What the report's script draws. Every part of it is bounded, whatever the capture's size. */
public final class PageData {
  public static final int MAX_PLOTTED = 8;

  private final Json json;
  private final SummaryJson summary;

  private PageData(Json json) {
    this.json = json;
    this.summary = new SummaryJson(json);
  }

  static void write(Json json, Analysis analysis, Replays replays) throws IOException {
    new PageData(json).page(analysis, replays);
  }

  /**
   * How many single packets the page has room for, for the flow at this place among the leaders.
   */
  static int packetsOf(int rank) {
    return rank == 0 ? Timeline.MAX_PACKETS : Timeline.MAX_PACKETS / MAX_PLOTTED;
  }

  private void page(Analysis analysis, Replays replays) throws IOException {
    List<Leader> leaders = analysis.leaders();
    json.at("beta").number(analysis.input().judging().beta(), 3);
    json.at("oneFile").flag(analysis.input().captures().size() == 1);
    json.at("totals").object(() -> summary.totals(analysis.totals()));
    BudgetJson.reasons(json);
    FlowResult told = Headline.of(analysis).flow();
    if (told != null) {
      json.at("told").number(told.flow().number());
    }
    events(analysis.totals().events());
    StationText station = StationText.of(analysis);
    if (station != null) {
      json.at("wifi").object(() -> new WifiJson(json, analysis.capture().air()).members(station));
    }
    json.at("flows")
        .array(
            () -> {
              for (FlowResult result : analysis.listed()) {
                json.object(() -> row(result));
              }
            });
    json.at("leaders")
        .array(
            () -> {
              for (Leader leader : leaders.subList(0, Math.min(MAX_PLOTTED, leaders.size()))) {
                int packets = packetsOf(leaders.indexOf(leader));
                json.object(() -> leader(leader, packets, replays.of(leader.result().flow())));
              }
            });
  }

  private void events(Events events) throws IOException {
    PageRows.write(json.at("events"), EventColumns.NAMES, events.listed(), EventColumns::write);
    json.at("eventCounts")
        .object(
            () -> {
              for (Event.Kind kind : Event.Kind.values()) {
                if (events.count(kind) > 0) {
                  json.at(Units.word(kind)).number(events.count(kind));
                }
              }
            });
  }

  private void row(FlowResult result) throws IOException {
    Flow flow = result.flow();
    json.at("flow").number(flow.number());
    json.at("from").text(flow.source().toString());
    json.at("to").text(flow.destination().toString());
    json.at("bytes").number(flow.counts().uniqueBytes());
    json.at("seconds").number(result.diagnosis().budget().total() / 1e9, 6);
    json.at("goodput").number(flow.goodputBps(), 0);
    json.at("rtt").number(result.baseRtt(), 6);
    json.at("bottleneck").number(result.diagnosis().path().bottleneck());
    json.at("lost").number(result.lossShare(), 6);
    json.at("limit").text(result.diagnosis().limit().label());
    BudgetJson.items(json, result.diagnosis());
    summary.tally(result.diagnosis().causes());
  }

  private void leader(Leader leader, int packets, @Nullable WhatIf whatIf) throws IOException {
    FlowResult result = leader.result();
    Flow flow = result.flow();
    Columns.flow(json.members(Columns.FLOWS), result);
    json.at("verdict").text(Answer.speed("It", result));
    json.at("place").text(Answer.place(flow.vantage()));
    PageRows.remarks(json.at("remarks"), Remark.on(result));
    json.at("agreement").object(() -> agreement(result.agreement()));
    json.at("sack").flag(flow.setup().sack());
    BudgetJson.items(json, result.diagnosis());
    BudgetJson.spans(json, result.diagnosis().budget());
    TimelineJson.write(json, leader.timeline(), packets);
    PageRows.write(
        json.at("marks"),
        Columns.LOSSES,
        leader.timeline().losses(),
        (cells, verdict) -> Columns.loss(cells, flow, verdict));
    if (whatIf != null) {
      json.at("whatIf").object(() -> new WhatIfJson(json).members(whatIf, leader));
    }
  }

  private void agreement(Agreement agreement) throws IOException {
    for (Cause cause : Cause.values()) {
      json.at(Units.word(cause))
          .object(
              () -> {
                for (Cause veno : Cause.values()) {
                  json.at(Units.word(veno)).number(agreement.count(cause, veno));
                }
              });
    }
  }
}
