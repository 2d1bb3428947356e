package org.venotrace;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.venotrace.analysis.FlowResult;
import org.venotrace.diagnosis.Limit;
import org.venotrace.diagnosis.TimeBudget;
import org.venotrace.flow.Flow;
import org.venotrace.report.text.Units;

/**
 * One direction of a connection that carries payload. NaN stands for "not known".
 *
 * @param flow its number, as in flows.csv
 * @param limit what held its speed down, as the word in flows.csv
 * @param advice what to try against that, in whole sentences
 * @param budgetSeconds where its time went, by the reasons of budget.csv, the dearest first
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
    String advice,
    Map<String, Double> budgetSeconds,
    FlowBottleneck bottleneck,
    DirectionDelays delays) {

  /** A summary without a budget, a bottleneck or delays. */
  public FlowSummary(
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
    this(
        flow,
        sourceAddress,
        sourcePort,
        destinationAddress,
        destinationPort,
        uniqueBytes,
        retransmissions,
        timeouts,
        losses,
        goodputBps,
        baseRttMs,
        limit,
        advice,
        Map.of(),
        FlowBottleneck.UNKNOWN,
        DirectionDelays.UNKNOWN);
  }

  static FlowSummary of(FlowResult result) {
    Flow flow = result.flow();
    Limit limit = result.diagnosis().limit();
    Map<String, Double> budget = new LinkedHashMap<>();
    for (TimeBudget.Item item : result.diagnosis().budget().items()) {
      budget.put(Units.word(item.reason()), item.nanos() / 1e9);
    }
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
        result.diagnosis().advice(),
        Collections.unmodifiableMap(budget),
        FlowBottleneck.of(result),
        DirectionDelays.of(result));
  }
}
