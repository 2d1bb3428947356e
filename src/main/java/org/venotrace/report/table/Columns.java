package org.venotrace.report.table;

import java.io.IOException;
import org.venotrace.analysis.FlowResult;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Tally;
import org.venotrace.cause.Verdict;
import org.venotrace.cause.twopoint.delay.OneWayDelays;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.diagnosis.Limit;
import org.venotrace.diagnosis.Party;
import org.venotrace.diagnosis.TimeBudget;
import org.venotrace.flow.Detection;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.LossSide;
import org.venotrace.flow.Vantage;
import org.venotrace.path.PathModel;
import org.venotrace.path.Policer;
import org.venotrace.path.QueueKind;
import org.venotrace.replay.Prediction;
import org.venotrace.replay.WhatIf;
import org.venotrace.report.text.Units;

/** The columns of the CSV files. The JSON and the report's page use the same names. */
public final class Columns {
  public static final String[] FLOWS =
      names(
          "flow src_ip src_port dst_ip dst_port data_segments unique_bytes retransmissions"
              + " spurious_retransmissions fast_retransmits timeouts losses congestive random"
              + " policed unknown goodput_bps base_rtt_ms vantage limit start_s duration_s"
              + " mean_rtt_ms mss probes reordered missed_segments congestion_marks zero_windows"
              + " veno_congestive veno_random retry_share signal_dbm policer_bps"
              + " policer_burst_bytes reno_model_bps veno_model_bps bottleneck"
              + " bottleneck_bps queue_kind queue_delay_ms forth_delay_ms back_delay_ms"
              + " forth_queue_ms back_queue_ms radio");

  static final String[] BUDGET = names("flow reason seconds whose");
  public static final String[] LOSSES =
      names(
          "flow time_s frame seq length detected_by backlog veno_cause cause confidence evidence"
              + " episode side");

  public static final String[] REPLAY =
      names(
          "flow algorithm goodput_bps goodput_low_bps goodput_high_bps duration_s retransmissions"
              + " fast_retransmits timeouts mean_queue_delay_ms versus_reno versus_recording trust"
              + " path_changed streams total_goodput_bps");

  private static final String[] VANTAGES = words(Vantage.values());
  private static final String[] LIMITS = words(Limit.values());
  private static final String[] DETECTIONS = words(Detection.values());
  private static final String[] PARTIES = words(Party.values());
  private static final String[] SIDES = words(LossSide.values());
  private static final String[] QUEUE_KINDS = words(QueueKind.values());
  private static final String[] CAUSES = words(Cause.values());

  private Columns() {}

  public static void flow(Cells row, FlowResult result) throws IOException {
    Flow flow = result.flow();
    Flow.Counts counts = flow.counts();
    Diagnosis diagnosis = result.diagnosis();
    Tally causes = diagnosis.causes();
    PathModel path = diagnosis.path();
    Policer policer = path.policer();
    OneWayDelays delays = result.delays();
    row.number(flow.number())
        .text(flow.source().address())
        .number(flow.source().port())
        .text(flow.destination().address())
        .number(flow.destination().port())
        .number(counts.dataSegments())
        .number(counts.uniqueBytes())
        .number(counts.retransmissions())
        .number(counts.spuriousRetransmissions())
        .number(counts.fastRetransmits())
        .number(counts.timeouts())
        .number(counts.losses())
        .number(causes.congestive())
        .number(causes.random())
        .number(causes.policed())
        .number(causes.unknown())
        .number(flow.goodputBps(), 0)
        .number(result.baseRtt() * 1e3, 3)
        .text(VANTAGES[flow.vantage().ordinal()])
        .text(LIMITS[diagnosis.limit().ordinal()])
        .number(flow.start() / 1e9, 6)
        .number(result.duration(), 6)
        .number(result.meanRtt() * 1e3, 3)
        .number(flow.setup().segmentBytes())
        .number(counts.probes())
        .number(counts.reordered())
        .number(counts.missedSegments())
        .number(counts.congestionMarks())
        .number(counts.zeroWindows())
        .number(diagnosis.venoCauses().congestive())
        .number(diagnosis.venoCauses().random())
        .number(result.retryShare(), 4)
        .number(flow.air().signalDbm(), 1)
        .number(policer == null ? Double.NaN : policer.rateBps(), 0)
        .number(policer == null ? Double.NaN : (double) policer.burstBytes(), 0)
        .number(result.renoModelBps(), 0)
        .number(result.venoModelBps(), 0)
        .number(path.bottleneck() == 0 ? Double.NaN : (double) path.bottleneck(), 0)
        .number(path.frameRateBps(flow), 0)
        .text(QUEUE_KINDS[path.queue().kind().ordinal()])
        .number(path.queue().typicalWait() / 1e6, 3)
        .number(delays.forth() / 1e6, 3)
        .number(delays.back() / 1e6, 3)
        .number(delays.forthWait() / 1e6, 3)
        .number(delays.backWait() / 1e6, 3)
        .text(path.radio() ? "yes" : "unknown");
  }

  static void budgetItem(Cells row, Diagnosis diagnosis, TimeBudget.Item item) throws IOException {
    row.number(diagnosis.flow().number())
        .text(LIMITS[item.reason().ordinal()])
        .number(item.nanos() / 1e9, 6)
        .text(PARTIES[diagnosis.party(item.reason()).ordinal()]);
  }

  public static void loss(Cells row, Flow flow, Verdict verdict) throws IOException {
    Loss loss = verdict.loss();
    row.number(flow.number())
        .number(loss.time() / 1e9, 6)
        .number(loss.frame())
        .number(loss.seq())
        .number(loss.length())
        .text(DETECTIONS[loss.detectedBy().ordinal()])
        .number(verdict.backlog(), 2)
        .text(CAUSES[verdict.venoCause().ordinal()])
        .text(CAUSES[verdict.cause().ordinal()])
        .number(verdict.confidence(), 2)
        .text(verdict.evidence())
        .number(loss.episode())
        .text(SIDES[loss.side().ordinal()]);
  }

  public static void prediction(Cells row, WhatIf whatIf, Prediction prediction)
      throws IOException {
    row.number(whatIf.flow())
        .text(prediction.algorithm())
        .number(prediction.goodputBps(), 0)
        .number(prediction.lowBps(), 0)
        .number(prediction.highBps(), 0)
        .number(prediction.durationSeconds(), 3)
        .number(prediction.retransmissions())
        .number(prediction.fastRetransmits())
        .number(prediction.timeouts())
        .number(prediction.meanQueueDelayMs(), 2)
        .number(prediction.versusReno(), 4)
        .number(prediction.versusRecording(), 4)
        .text(Units.word(whatIf.trust()))
        .number(whatIf.changed() ? 1 : 0)
        .number(whatIf.streams().size())
        .number(whatIf.overall(prediction).goodputBps(), 0);
  }

  private static String[] names(String spaced) {
    return spaced.split(" ", -1);
  }

  private static String[] words(Enum<?>[] constants) {
    String[] words = new String[constants.length];
    for (Enum<?> constant : constants) {
      words[constant.ordinal()] = Units.word(constant);
    }
    return words;
  }
}
