package org.venotrace.path.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.venotrace.path.timing.Gap;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Spacing;

class BurstTailsTest {
  /**
   * Packets leave in pairs, far apart. The chance of room is 0.05 within a pair and 1 after it, so
   * 0.525 on average.
   */
  @ParameterizedTest
  @CsvSource({"2, 1500, 0.095", "1, 1500, 1.905", "2, 200, 1"})
  void aFullQueueDropsTheEndOfABurst(int lost, int nextBytes, double odds) {
    Leg leg = new Leg();
    leg.size = 5;
    leg.sent = new double[] {0, 0, 9e6, 9e6, 18e6};
    leg.bytes = new int[] {1500, 1500, 1500, 1500, 1500};
    leg.bytes[lost + 1] = nextBytes;
    Gap untimed = new Gap(lost - 1, lost + 1, 1, 1, 1e6, Double.NaN, 0, 0);
    LossRun run = new LossRun(lost, 1, untimed, new Spacing());

    BurstTails.weigh(leg, 1e6, new LossRun[] {run});

    assertEquals(odds, run.ifFull, 0.001);
  }
}
