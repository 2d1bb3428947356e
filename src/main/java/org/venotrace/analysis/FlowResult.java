package org.venotrace.analysis;

import java.util.Comparator;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.flow.Flow;

/**
 * What is known of a flow that has ended.
 *
 * @param meanRtt in seconds, or NaN
 * @param renoModelBps the goodput that the Reno equation gives for this flow's loss indications, or
 *     NaN if it had none
 * @param venoModelBps the same by the Veno equation
 */
public record FlowResult(
    Flow flow,
    Diagnosis diagnosis,
    Agreement agreement,
    double meanRtt,
    double renoModelBps,
    double venoModelBps) {
  private static final long BYTES_FOR_A_LOSS = 100_000;

  /** The flow that matters most comes first. */
  static final Comparator<FlowResult> RANK =
      (a, b) ->
          weight(a.flow) != weight(b.flow)
              ? Long.compare(weight(b.flow), weight(a.flow))
              : Long.compare(a.flow.number(), b.flow.number());

  /** Large flows matter, and lossy ones more. */
  private static long weight(Flow flow) {
    return flow.counts().uniqueBytes() + BYTES_FOR_A_LOSS * flow.counts().losses();
  }

  /** In seconds. */
  public double duration() {
    return (flow.end() - flow.start()) / 1e9;
  }

  /** In seconds, or NaN. */
  public double baseRtt() {
    return flow.baseRtt() == Flow.UNKNOWN ? Double.NaN : flow.baseRtt() / 1e9;
  }

  /** The share of 802.11 attempts that were retries; NaN in a wired capture. */
  public double retryShare() {
    return (double) flow.air().retries() / flow.air().frames();
  }

  /** The share of transmissions that were lost. */
  public double lossShare() {
    return (double) flow.counts().losses() / transmissions(flow);
  }

  /** In wire-size segments, wherever the capture was taken and however offloading joined them. */
  static long transmissions(Flow flow) {
    Flow.Counts counts = flow.counts();
    long full = counts.uniqueBytes() / Math.max(1, flow.setup().segmentBytes());
    return Math.max(counts.dataSegments(), full + counts.retransmissions());
  }
}
