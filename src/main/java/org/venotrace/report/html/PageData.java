package org.venotrace.report.html;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Agreement;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Leader;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Series;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Flow;
import org.venotrace.replay.Baseline;
import org.venotrace.replay.PathValue;
import org.venotrace.replay.Prediction;
import org.venotrace.replay.WhatIf;
import org.venotrace.report.table.Columns;
import org.venotrace.report.table.Json;
import org.venotrace.report.table.SummaryJson;
import org.venotrace.report.text.Answer;
import org.venotrace.report.text.Gain;
import org.venotrace.report.text.Remark;
import org.venotrace.report.text.Units;
import org.venotrace.report.text.WhatIfText;

/** What the report's script draws. Every part of it is bounded, whatever the capture's size. */
public final class PageData {
  public static final int MAX_PLOTTED = 8;
  private static final int MAX_WINDOW_POINTS = 400;

  private final Json json;
  private final SummaryJson summary;

  private PageData(Json json) {
    this.json = json;
    this.summary = new SummaryJson(json);
  }

  public static void write(Analysis analysis, Replays replays, OutputStream out)
      throws IOException {
    Json.writeForPage(json -> new PageData(json).page(analysis, replays), out);
  }

  private void page(Analysis analysis, Replays replays) throws IOException {
    List<Leader> leaders = analysis.leaders();
    json.at("beta").number(analysis.input().judging().beta(), 3);
    json.at("oneFile").flag(analysis.input().captures().size() == 1);
    json.at("totals").object(() -> summary.totals(analysis.totals()));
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
                json.object(() -> leader(leader, replays.of(leader.result().flow())));
              }
            });
  }

  private void row(FlowResult result) throws IOException {
    Flow flow = result.flow();
    json.at("flow").number(flow.number());
    json.at("from").text(flow.source().toString());
    json.at("to").text(flow.destination().toString());
    json.at("bytes").number(flow.counts().uniqueBytes());
    json.at("goodput").number(flow.goodputBps(), 0);
    json.at("rtt").number(result.baseRtt(), 6);
    json.at("lost").number(result.lossShare(), 6);
    json.at("limit").text(result.diagnosis().limit().label());
    summary.tally(result.diagnosis().causes());
  }

  private void leader(Leader leader, @Nullable WhatIf whatIf) throws IOException {
    FlowResult result = leader.result();
    Flow flow = result.flow();
    Columns.flow(json.members(Columns.FLOWS), result);
    json.at("verdict").text(Answer.speed("It", result));
    json.at("place").text(Answer.place(flow.vantage()));
    remarks("remarks", Remark.on(result));
    json.at("agreement").object(() -> agreement(result.agreement()));
    json.at("packetsPerPoint").number(leader.series().rowsPerPoint());
    json.at("series").object(() -> series(leader.series()));
    json.at("marks")
        .array(
            () -> {
              for (Verdict verdict : leader.series().losses()) {
                json.object(() -> Columns.loss(json.members(Columns.LOSSES), flow, verdict));
              }
            });
    if (whatIf != null) {
      json.at("whatIf").object(() -> whatIf(whatIf));
    }
  }

  private void remarks(String name, List<Remark> remarks) throws IOException {
    json.at(name)
        .array(
            () -> {
              for (Remark remark : remarks) {
                json.texts(List.of(remark.label(), remark.text()));
              }
            });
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

  /** Each measure as whole numbers, times in microseconds; one that is never known is left out. */
  private void series(Series series) throws IOException {
    for (Series.Measure measure : Series.Measure.values()) {
      double scale =
          switch (measure) {
            case TIME, RTT -> 1e6;
            case RETRIES -> 100;
            default -> 1;
          };
      if (series.has(measure)) {
        json.at(Units.word(measure))
            .array(
                () -> {
                  for (int point = 0; point < series.size(); point++) {
                    json.whole(series.value(measure, point) * scale);
                  }
                });
      }
    }
  }

  private void whatIf(WhatIf whatIf) throws IOException {
    json.at("gain").text(Gain.of(whatIf));
    json.at("ranked").flag(whatIf.trust().allowsRanking());
    remarks("caveats", WhatIfText.caveats(whatIf));
    json.at("path")
        .array(
            () -> {
              for (PathValue value : whatIf.path()) {
                json.texts(List.of(value.label(), WhatIfText.amount(value), value.remark()));
              }
            });
    Baseline baseline = whatIf.baseline();
    if (baseline != null) {
      json.at("recorded")
          .object(
              () -> {
                json.at("goodput_bps").number(baseline.goodputBps(), 0);
                json.at("duration_s").number(baseline.durationSeconds(), 3);
                json.at("bursts").number(baseline.burstSeconds().size());
                json.at("mean_burst_s").number(Gain.mean(baseline.burstSeconds()), 6);
              });
    }
    json.at("senders")
        .array(
            () -> {
              for (Prediction prediction : WhatIfText.ordered(whatIf)) {
                json.object(() -> sender(whatIf, prediction));
              }
            });
  }

  private void sender(WhatIf whatIf, Prediction prediction) throws IOException {
    Columns.prediction(json.members(Columns.REPLAY), whatIf, prediction);
    json.at("mean_burst_s").number(Gain.mean(prediction.burstSeconds()), 6);
    List<Prediction.WindowPoint> window = prediction.window();
    int step = (window.size() + MAX_WINDOW_POINTS - 1) / MAX_WINDOW_POINTS;
    json.at("window")
        .array(
            () -> {
              for (int i = 0; i < window.size(); i += step) {
                json.number(window.get(i).seconds(), 3);
                json.number(window.get(i).segments(), 1);
              }
            });
  }
}
