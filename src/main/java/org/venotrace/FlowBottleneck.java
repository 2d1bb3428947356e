package org.venotrace;

import org.venotrace.analysis.FlowResult;
import org.venotrace.path.PathModel;
import org.venotrace.report.text.Units;

/**
 * The slowest part of a flow's path, as in flows.csv. NaN stands for "not known".
 *
 * @param number flows behind the same bottleneck share it; 0 if the flow is too short to show one
 * @param rateBps in whole Ethernet frames; for a shaper or a policer, the rate of its tokens
 * @param queueKind drop-tail, active, shaper, policer or unknown
 * @param queueDelayMs the typical wait in that queue
 * @param radio whether the capture shows a radio hop on the path, or its signs
 */
public record FlowBottleneck(
    long number, double rateBps, String queueKind, double queueDelayMs, boolean radio) {
  static final FlowBottleneck UNKNOWN =
      new FlowBottleneck(0, Double.NaN, "unknown", Double.NaN, false);

  static FlowBottleneck of(FlowResult result) {
    PathModel path = result.diagnosis().path();
    return new FlowBottleneck(
        path.bottleneck(),
        path.frameRateBps(result.flow()),
        Units.word(path.queue().kind()),
        path.queue().typicalWait() / 1e6,
        path.radio());
  }
}
