package org.venotrace.sender;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 9438 with C = 0.4 and beta = 0.7. Whole-number steps keep it within two of the curve. */
class CubicTest {
  private static double grow(Script cubic, double seconds, double rttMillis) {
    for (double time = 0; time < seconds; time += rttMillis / 1e3 / cubic.segments()) {
      cubic.at(time).ack(rttMillis);
    }
    return cubic.segments();
  }

  /** W(t) = 0.4 (t - K)^3 + 100, with K = cbrt(30 / 0.4) = 4.217 s. */
  @ParameterizedTest
  @CsvSource({"1, 86.7", "2, 95.6", "4.217, 100", "8, 121.7"})
  void followsTheCurveAfterALoss(double seconds, double expected) {
    Script cubic = Script.onLinux("cubic", 100, 2);
    assertEquals(70, cubic.lose());
    assertEquals(expected, grow(cubic, seconds, 200), 2);
  }

  @ParameterizedTest
  @CsvSource({"1, 86.7", "2, 95.6", "4.217, 100", "8, 121.7"})
  void theRfcsFormStaysWithinOneSegmentOfIt(double seconds, double expected) {
    Script cubic = Script.inAvoidance("cubic", 100);
    assertEquals(70, cubic.lose());
    assertEquals(expected, grow(cubic, seconds, 200), 1);
  }

  /** Section 4.3: 6 / 0.53 = 11.3 rounds lead back to 20, and the other 28.7 add one each. */
  @Test
  void theRfcsFormGrowsAsRenoOnceItIsBackAtTheLoss() {
    Script cubic = Script.inAvoidance("cubic", 20);
    cubic.lose();
    assertEquals(48.7, grow(cubic, 0.8, 20), 0.5);
  }

  @Test
  void growsAsAFairRenoWouldOnAShortPath() {
    Script cubic = Script.onLinux("cubic", 20, 2);
    cubic.lose();
    // 3 (1 - 0.7) / (1 + 0.7) = 0.53 a round, for 40 rounds; the curve alone gives 18.
    assertEquals(14 + 0.53 * 40, grow(cubic, 0.8, 20), 2);
  }

  @Test
  void aimsLowerAfterALossBelowTheLastOne() {
    Script cubic = Script.onLinux("cubic", 100, 2);
    cubic.lose();
    assertEquals(49, cubic.lose());
    // The plateau is 0.85 * 70, not 70.
    assertEquals(59.5, grow(cubic, 3.5, 400), 2);
  }

  @Test
  void hyStartEndsSlowStartAtATrainOfHalfARoundTrip() {
    Script cubic = Script.onLinux("cubic", 20, 1000);
    for (int ack = 0; ack < 15; ack++) {
      cubic.at(ack * 0.001).ack(20);
    }
    // The ACK at 11 ms is the first past (20 + 1) / 2 ms, and eleven came before it.
    assertEquals(31, cubic.threshold());
  }

  @Test
  void hyStartEndsSlowStartWhenTheRoundTripRisesByAnEighth() {
    assertTrue(afterARise(112).inSlowStart());
    // Twenty ACKs in the first round, and the eighth of the second finds it.
    assertEquals(20 + 20 + 7, afterARise(113).threshold());
  }

  private static Script afterARise(double rttMillis) {
    Script cubic = Script.onLinux("cubic", 20, 1000);
    for (int ack = 0; ack < 35; ack++) {
      cubic.at(ack * 0.005).ack(ack < 20 ? 100 : rttMillis);
    }
    return cubic;
  }
}
