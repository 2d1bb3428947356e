package org.venotrace.analysis.job.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Leader;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Flow;

/**
 * A transfer's losses as evidence of its rate of loss. One overflow drops many packets, so they
 * count for no more than the bursts that they came in.
 *
 * @param bursts how many independent losses would tell as much: (Σ size)² / Σ size²
 */
record LossSample(double transmissions, double losses, double bursts) {
  private static final double NORMAL_QUANTILE = 1.96;
  private static final double ONE_TAIL = 0.025;

  static LossSample of(Leader leader) {
    Map<Integer, Integer> sizes = new HashMap<>();
    List<Verdict> kept = leader.timeline().losses();
    kept.forEach(verdict -> sizes.merge(verdict.loss().episode(), 1, Integer::sum));
    double squares = sizes.values().stream().mapToDouble(size -> (double) size * size).sum();
    Flow flow = leader.result().flow();
    return new LossSample(
        (double) FlowResult.transmissions(flow),
        (double) flow.counts().losses(),
        kept.isEmpty() ? 0 : Math.pow(kept.size(), 2) / squares);
  }

  /** Whether equal rates would differ as much less than once in 20 times. */
  boolean differsFrom(LossSample other) {
    if (losses == 0 || other.losses == 0) {
      // The chance that every burst falls to the one transfer.
      LossSample lossy = losses > 0 ? this : other;
      double share = lossy.transmissions / (transmissions + other.transmissions);
      return Math.pow(share, lossy.bursts) < ONE_TAIL;
    }
    double ratio = (losses / transmissions) / (other.losses / other.transmissions);
    return Math.abs(Math.log(ratio)) > NORMAL_QUANTILE * Math.sqrt(1 / bursts + 1 / other.bursts);
  }
}
