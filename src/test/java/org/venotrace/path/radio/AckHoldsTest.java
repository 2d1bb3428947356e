package org.venotrace.path.radio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class AckHoldsTest {
  private static final double NONE = Double.NaN;
  private final double[] due = {20, 22, 24, 26, 28, 110};

  /** The second and third ACKs left on time and waited out a fade; the fifth packet did itself. */
  @Test
  void anAckThatWaitedIsMovedBackToWithinTwoTicksOfItsTime() {
    double[] times = {20, 100.25, 100.5, NONE, 102, 110};

    assertTrue(AckHolds.remove(new double[] {0, 2, 4, 0, 82, 90}, times, due));

    assertArrayEquals(new double[] {20, 23.25, 25.5, NONE, 102, 110}, times);
  }

  @Test
  void aClockWithAnotherTickChangesNothing() {
    double[] times = {20, 22, 24, NONE, 28, 110};
    double[] before = times.clone();

    assertFalse(AckHolds.remove(new double[] {0, 0, 0, 0, 0, 9}, times, due));

    assertArrayEquals(before, times);
  }
}
