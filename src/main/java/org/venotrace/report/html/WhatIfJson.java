package org.venotrace.report.html;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Leader;
import org.venotrace.flow.Flow;
import org.venotrace.replay.Baseline;
import org.venotrace.replay.PathValue;
import org.venotrace.replay.Prediction;
import org.venotrace.replay.WhatIf;
import org.venotrace.report.table.Columns;
import org.venotrace.report.table.Json;
import org.venotrace.report.text.Gain;
import org.venotrace.report.text.Remark;
import org.venotrace.report.text.WhatIfText;

/** A flow's what-if, as whatif.js reads it. */
final class WhatIfJson {
  private static final int MAX_WINDOW_POINTS = 400;

  private final Json json;

  WhatIfJson(Json json) {
    this.json = json;
  }

  void members(WhatIf whatIf, Leader leader) throws IOException {
    json.at("gain").text(Gain.of(whatIf));
    json.at("ranked").flag(whatIf.trust().allowsRanking());
    PageRows.remarks(json.at("caveats"), caveats(whatIf));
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
                recorded(leader);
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

  private static List<Remark> caveats(WhatIf whatIf) {
    List<Remark> remarks = new ArrayList<>(WhatIfText.caveats(whatIf));
    if (whatIf.total() != null) {
      String share =
          " parallel streams change sender together. The table has this one's share, which is"
              + " partly chance; the trust is that of their total.";
      remarks.add(0, new Remark("Streams", whatIf.streams().size() + share));
    }
    return remarks;
  }

  /** The recording's own counts. */
  private void recorded(Leader leader) throws IOException {
    FlowResult result = leader.result();
    Flow.Counts counts = result.flow().counts();
    json.at("retransmissions").number(counts.retransmissions());
    json.at("timeouts").number(counts.timeouts());
    json.at("mean_queue_delay_ms")
        .number(Math.max(0, result.meanRtt() - result.baseRtt()) * 1e3, 2);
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
