package org.venotrace.analysis;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.twopoint.BetweenPoints;
import org.venotrace.cause.twopoint.delay.OneWayDelays;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.flow.Flow;

/**
 * What is known of a flow that has ended.
 *
 * @param meanRtt in seconds, or NaN
 * @param renoModelBps the goodput that the Reno equation gives for this flow's loss indications, or
 *     NaN if it had none
 * @param venoModelBps the same by the Veno equation
 * @param between null unless a capture from another place holds it too
 */
public record FlowResult(
    Flow flow,
    Diagnosis diagnosis,
    Agreement agreement,
    double meanRtt,
    double renoModelBps,
    double venoModelBps,
    @Nullable BetweenPoints between) {
  private static final long BYTES_FOR_A_LOSS = 100_000;

  /** A second that was lost weighs as much as a megabyte that was moved. */
  private static final long NANOS_FOR_A_BYTE = 1000;

  /** Trouble lifts a flow by no more than this, so that a keep-alive never leads. */
  private static final long MOST_LIFT = 2000;

  /** The flow that matters most comes first. */
  static final Comparator<FlowResult> RANK =
      (a, b) ->
          a.weight() != b.weight()
              ? Long.compare(b.weight(), a.weight())
              : Long.compare(a.flow.number(), b.flow.number());

  /** Large flows matter, and those that lost packets or time more. */
  private long weight() {
    long bytes = flow.counts().uniqueBytes();
    long trouble = BYTES_FOR_A_LOSS * flow.counts().losses() + diagnosis.lost() / NANOS_FOR_A_BYTE;
    return bytes + Math.min(trouble, MOST_LIFT * bytes);
  }

  /** Between two captures of it. */
  public OneWayDelays delays() {
    OneWayDelays delays = between == null ? null : between.delays();
    return delays == null ? OneWayDelays.UNKNOWN : delays;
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
  public static long transmissions(Flow flow) {
    Flow.Counts counts = flow.counts();
    long full = counts.uniqueBytes() / Math.max(1, flow.setup().segmentBytes());
    return Math.max(counts.dataSegments(), full + counts.retransmissions());
  }
}
