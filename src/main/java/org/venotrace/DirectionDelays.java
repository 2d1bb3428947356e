package org.venotrace;

import org.venotrace.analysis.FlowResult;
import org.venotrace.cause.twopoint.delay.OneWayDelays;

/**
 * A flow's typical delay in each direction between two captures of it. All are NaN unless there are
 * two. The delays take the empty path to be equally long both ways; the queues do not depend on
 * that.
 *
 * @param forthQueueMs the part of the data's delay that was spent in queues
 * @param backQueueMs the same for its ACKs
 */
public record DirectionDelays(
    double forthDelayMs, double backDelayMs, double forthQueueMs, double backQueueMs) {
  static final DirectionDelays UNKNOWN =
      new DirectionDelays(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  static DirectionDelays of(FlowResult result) {
    OneWayDelays delays = result.delays();
    return delays.samples() == 0
        ? UNKNOWN
        : new DirectionDelays(
            delays.forth() / 1e6,
            delays.back() / 1e6,
            delays.forthWait() / 1e6,
            delays.backWait() / 1e6);
  }
}
