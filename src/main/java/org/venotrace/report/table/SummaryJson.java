package org.venotrace.report.table;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.OtherCapture;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.Totals;
import org.venotrace.capture.FileSpan;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Tally;
import org.venotrace.cause.twopoint.Comparison;
import org.venotrace.diagnosis.TimeBudget;
import org.venotrace.flow.Event;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.flow.Vantage;
import org.venotrace.packet.CaptureHealth;
import org.venotrace.replay.Baseline;
import org.venotrace.replay.PathValue;
import org.venotrace.replay.Prediction;
import org.venotrace.replay.WhatIf;
import org.venotrace.report.Release;
import org.venotrace.report.text.Answer;
import org.venotrace.report.text.Units;

/** summary.json: the whole result for programs, short of the rows that only the CSV files hold. */
public final class SummaryJson {
  /** Rises when a member is removed or changes its meaning, not when one is added. */
  private static final int FORMAT_VERSION = 1;

  private static final int MAX_FLOWS = 100;

  private final Json json;

  public SummaryJson(Json json) {
    this.json = json;
  }

  public static String of(Analysis analysis, Replays replays) throws IOException {
    return Json.indented(json -> new SummaryJson(json).summary(analysis, replays));
  }

  /** replay.json: one member of the summary's "replays". */
  public static String of(WhatIf whatIf) throws IOException {
    return Json.indented(
        json -> {
          json.at("format_version").number(FORMAT_VERSION);
          new SummaryJson(json).whatIf(whatIf);
        });
  }

  private void summary(Analysis analysis, Replays replays) throws IOException {
    List<FlowResult> flows =
        analysis.listed().subList(0, Math.min(MAX_FLOWS, analysis.listed().size()));
    List<Event> events = analysis.totals().events().listed();
    json.at("format_version").number(FORMAT_VERSION);
    json.at("venotrace").text(Release.version());
    json.at("answer").texts(Answer.sentences(analysis, replays));
    json.at("warnings").texts(analysis.warnings());
    json.at("settings").object(() -> settings(analysis.input()));
    json.at("capture").object(() -> capture(analysis));
    json.at("other_captures").array(() -> otherCaptures(analysis.others()));
    json.at("totals").object(() -> totals(analysis.totals()));
    json.at("flows")
        .array(
            () -> {
              for (FlowResult result : flows) {
                json.object(() -> flow(result));
              }
            });
    json.at("flows_not_listed").number(analysis.totals().flows() - flows.size());
    json.at("events")
        .array(
            () -> {
              for (Event event : events) {
                json.object(() -> EventColumns.write(json.members(EventColumns.NAMES), event));
              }
            });
    json.at("events_not_listed").number(analysis.totals().events().count() - events.size());
    json.at("stations").array(() -> StationColumns.writeJson(json, analysis.capture().air()));
    json.at("replays")
        .array(
            () -> {
              for (WhatIf whatIf : replays.whatIfs()) {
                json.object(() -> whatIf(whatIf));
              }
            });
    json.at("flows_not_replayed").number(analysis.totals().flows() - replays.whatIfs().size());
  }

  private void settings(Request input) throws IOException {
    TrackerOptions tracking = input.tracking();
    Vantage vantage = tracking.vantage();
    json.at("classifier").text(Units.word(input.judging().classifier()));
    json.at("beta").number(input.judging().beta(), 3);
    json.at("veno_form").text(Units.word(input.judging().venoForm()));
    json.at("vantage").text(vantage == null ? null : Units.word(vantage));
    json.at("filter").text(input.reading().filter());
    json.at("from_s").number(input.reading().range().fromSeconds(), 6);
    json.at("to_s").number(input.reading().range().toSeconds(), 6);
    json.at("shard").text((tracking.shard() + 1) + "/" + tracking.shards());
  }

  private void capture(Analysis analysis) throws IOException {
    CaptureHealth capture = analysis.capture();
    json.at("files").array(() -> files(capture.files()));
    json.at("start_epoch_s").number(capture.startEpochNanos() / 1e9, 6);
    json.at("duration_s").number(capture.durationNanos() / 1e9, 6);
    json.at("counts")
        .object(
            () -> {
              for (Map.Entry<String, Long> count : analysis.healthCounts().entrySet()) {
                json.at(count.getKey()).number(count.getValue());
              }
            });
  }

  private void files(List<FileSpan> files) throws IOException {
    for (FileSpan file : files) {
      json.object(
          () -> {
            json.at("name").text(new File(file.name()).getName());
            json.at("first_frame").number(file.firstFrame());
            json.at("frames").number(file.frames());
          });
    }
  }

  private void otherCaptures(List<OtherCapture> others) throws IOException {
    for (OtherCapture other : others) {
      json.object(
          () -> {
            json.at("files").array(() -> files(other.files()));
            json.at("clock_ahead_s").number(other.clockAhead(), 6);
            json.at("clock_drift_ppm").number(other.drift() * 1e6, 1);
          });
    }
  }

  public void totals(Totals totals) throws IOException {
    json.at("flows").number(totals.flows());
    json.at("flows_with_losses").number(totals.lossyFlows());
    json.at("flows_not_selected").number(totals.unselectedFlows());
    json.at("unique_bytes").number(totals.bytes());
    json.at("transmissions").number(totals.transmissions());
    json.at("retransmissions").number(totals.retransmissions());
    json.at("spurious_retransmissions").number(totals.spuriousRetransmissions());
    json.at("losses").number(totals.causes().total());
    json.at("causes").object(() -> tally(totals.causes()));
    json.at("veno_causes").object(() -> tally(totals.venoCauses()));
    json.at("mean_confidence").number(totals.agreement().meanConfidence(), 3);
    Comparison comparison = totals.comparison();
    if (comparison != null) {
      json.at("two_point")
          .object(
              () -> {
                json.at("by_loss").object(() -> table(comparison.byLoss()));
                json.at("by_fast_retransmit").object(() -> table(comparison.byFastRetransmit()));
                json.at("undecided").number(comparison.undecided());
              });
    }
  }

  public void tally(Tally tally) throws IOException {
    for (Cause cause : Cause.values()) {
      json.at(Units.word(cause)).number(tally.count(cause));
    }
  }

  private void table(Comparison.Table table) throws IOException {
    json.at("congestive_called_random").number(table.congestiveCalledRandom());
    json.at("random_called_random").number(table.randomCalledRandom());
    json.at("congestive_called_congestive").number(table.congestiveCalledCongestive());
    json.at("random_called_congestive").number(table.randomCalledCongestive());
  }

  private void flow(FlowResult result) throws IOException {
    Columns.flow(json.members(Columns.FLOWS), result);
    json.at("reason").text(result.diagnosis().reason());
    json.at("advice").text(result.diagnosis().advice());
    json.at("budget")
        .array(
            () -> {
              for (TimeBudget.Item item : result.diagnosis().budget().items()) {
                json.object(
                    () ->
                        Columns.budgetItem(json.members(Columns.BUDGET), result.diagnosis(), item));
              }
            });
  }

  private void whatIf(WhatIf whatIf) throws IOException {
    json.at("flow").number(whatIf.flow());
    json.at("stack").text(whatIf.stack());
    json.at("trust").text(Units.word(whatIf.trust()));
    json.at("reason").text(whatIf.reason());
    json.at("path_changed").flag(whatIf.changed());
    json.at("streams")
        .array(
            () -> {
              for (long stream : whatIf.streams()) {
                json.number(stream);
              }
            });
    WhatIf total = whatIf.total();
    if (total != null) {
      json.at("total").object(() -> figures(total));
    }
    json.at("notes").texts(whatIf.notes());
    json.at("path")
        .object(
            () -> {
              for (PathValue value : whatIf.path()) {
                json.at(value.key()).object(() -> pathValue(value));
              }
            });
    figures(whatIf);
  }

  private void figures(WhatIf whatIf) throws IOException {
    Baseline baseline = whatIf.baseline();
    if (baseline != null) {
      json.at("recorded").object(() -> baseline(baseline));
    }
    json.at("senders")
        .array(
            () -> {
              for (Prediction prediction : whatIf.predictions()) {
                json.object(() -> prediction(whatIf, prediction));
              }
            });
  }

  private void pathValue(PathValue value) throws IOException {
    boolean fine = value.unit() == PathValue.Unit.SECONDS || value.unit() == PathValue.Unit.SHARE;
    json.at("value").number(value.value(), fine ? 6 : 1);
    json.at("unit").text(Units.word(value.unit()));
    json.at("basis").text(Units.word(value.basis()));
    json.at("remark").text(value.remark());
  }

  private void baseline(Baseline baseline) throws IOException {
    json.at("goodput_bps").number(baseline.goodputBps(), 0);
    json.at("duration_s").number(baseline.durationSeconds(), 3);
    json.at("algorithm").text(baseline.algorithm());
    json.at("alike").texts(baseline.alike());
    json.at("replay_error").number(baseline.error(), 4);
    json.at("retransmissions").number(baseline.resends().recorded(), 0);
    json.at("replay_retransmissions").number(baseline.resends().replayed(), 0);
    json.at("mean_rtt_ms").number(baseline.roundTripSeconds().recorded() * 1e3, 3);
    json.at("replay_mean_rtt_ms").number(baseline.roundTripSeconds().replayed() * 1e3, 3);
    bursts(baseline.burstSeconds());
  }

  private void prediction(WhatIf whatIf, Prediction prediction) throws IOException {
    Columns.prediction(json.members(Columns.REPLAY), whatIf, prediction);
    bursts(prediction.burstSeconds());
  }

  private void bursts(List<Double> seconds) throws IOException {
    json.at("bursts_s")
        .array(
            () -> {
              for (double burst : seconds) {
                json.number(burst, 4);
              }
            });
  }
}
