package org.venotrace.experiment;

import java.util.List;
import java.util.stream.DoubleStream;
import org.venotrace.sim.Outcome;
import org.venotrace.sim.link.QueuedLink;

/** What happened in a scenario with one seed. A bottleneck on the way back is the last link. */
public record ScenarioRun(List<Flow> flows, List<QueuedLink.Load> links) {
  /**
   * One flow's part.
   *
   * @param group its place in {@link Scenario#groups}
   * @param start nanoseconds
   * @param cutShort it had a size, and time ran out before that was delivered
   * @param meanQueueDelay nanoseconds that its segments waited in queues
   * @param marks its segments that a queue marked with ECN
   */
  public record Flow(
      int group,
      long start,
      boolean cutShort,
      Outcome outcome,
      long queueDrops,
      long radioLosses,
      double meanQueueDelay,
      long policerDrops,
      long marks) {}

  /** The mean over a group's flows, in bits a second. */
  public double goodput(int group) {
    return goodputs(group).average().orElseThrow();
  }

  /** Jain's index of all flows: 1 for equal goodputs, 1/n if one takes all. */
  public double fairness() {
    return jain(flows.stream().mapToDouble(flow -> flow.outcome.goodputBps()).toArray());
  }

  double fairness(int group) {
    return jain(goodputs(group).toArray());
  }

  private DoubleStream goodputs(int group) {
    return flows.stream()
        .filter(flow -> flow.group == group)
        .mapToDouble(flow -> flow.outcome.goodputBps());
  }

  static double jain(double... shares) {
    double sum = DoubleStream.of(shares).sum();
    return sum * sum / (shares.length * DoubleStream.of(shares).map(x -> x * x).sum());
  }
}
