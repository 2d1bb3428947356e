package org.venotrace;

import org.venotrace.analysis.FlowResult;
import org.venotrace.diagnosis.Limit;
import org.venotrace.flow.Flow;
import org.venotrace.report.text.Units;

/**
 * One direction of a connection that carries payload. NaN stands for "not known".
 *
 * @param flow its number, as in flows.csv
 * @param limit what held its speed down, as the word in flows.csv
 * @param advice what to try against that, in whole sentences
 */
public record FlowSummary(
    long flow,
    String sourceAddress,
    int sourcePort,
    String destinationAddress,
    int destinationPort,
    long uniqueBytes,
    long retransmissions,
    long timeouts,
    LossCounts losses,
    double goodputBps,
    double baseRttMs,
    String limit,
    String advice) {

  static FlowSummary of(FlowResult result) {
    Flow flow = result.flow();
    Limit limit = result.diagnosis().limit();
    return new FlowSummary(
        flow.number(),
        flow.source().address(),
        flow.source().port(),
        flow.destination().address(),
        flow.destination().port(),
        flow.counts().uniqueBytes(),
        flow.counts().retransmissions(),
        flow.counts().timeouts(),
        LossCounts.of(result.diagnosis().causes()),
        flow.goodputBps(),
        result.baseRtt() * 1e3,
        Units.word(limit),
        limit.advice());
  }
}
