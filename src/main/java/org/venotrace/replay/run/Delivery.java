package org.venotrace.replay.run;

import java.util.List;
import java.util.function.ToLongFunction;
import org.venotrace.replay.Prediction;
import org.venotrace.sim.Outcome;

/**
 * What one flow, or all together, achieved in a run.
 *
 * @param start of its first write, in nanoseconds since the run's
 * @param burstNanos the delivery time of each burst that was delivered
 */
public record Delivery(
    Outcome outcome,
    long start,
    double meanQueueDelayMs,
    List<Long> burstNanos,
    List<Prediction.WindowPoint> window) {
  public double goodputBps() {
    return outcome.goodputBps();
  }

  /** From the first write of any to the last acknowledgement, with the first one's window. */
  static Delivery together(List<Delivery> all) {
    if (all.size() == 1) {
      return all.get(0);
    }
    long start = all.stream().mapToLong(Delivery::start).min().orElseThrow();
    long end =
        all.stream().mapToLong(one -> one.start + one.outcome.duration()).max().orElseThrow();
    Outcome outcome =
        new Outcome(
            sum(all, Outcome::bytes),
            end - start,
            sum(all, Outcome::transmissions),
            sum(all, Outcome::retransmissions),
            sum(all, Outcome::fastRetransmits),
            sum(all, Outcome::timeouts));
    double waited =
        all.stream().mapToDouble(one -> one.meanQueueDelayMs * one.outcome.transmissions()).sum();
    return new Delivery(
        outcome,
        start,
        waited / Math.max(1, outcome.transmissions()),
        List.of(),
        all.get(0).window);
  }

  private static long sum(List<Delivery> all, ToLongFunction<Outcome> count) {
    return all.stream().map(Delivery::outcome).mapToLong(count).sum();
  }
}
