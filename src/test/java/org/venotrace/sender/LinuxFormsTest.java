package org.venotrace.sender;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings by which Reno, Veno and Vegas behave as in the runs recorded on Linux. */
class LinuxFormsTest {
  private static final double EXACT = 1e-9;

  private static Script inAvoidance(String name, int segments) {
    return Script.onLinux(name, segments, 2);
  }

  @Test
  void renoAddsOneSegmentForEachWindowAcknowledged() {
    Script reno = inAvoidance("reno", 10);
    assertEquals(11, reno.acks(10, 100), EXACT);
    assertEquals(12, reno.acks(11, 100), EXACT);
  }

  @Test
  void renoLeavesSlowStartAtTheThreshold() {
    assertEquals(16 + 4.0 / 16, Script.onLinux("reno", 10, 16).acks(10, 100), EXACT);
  }

  @ParameterizedTest
  @CsvSource({"15, 7", "3, 2"})
  void renoHalvesAndRoundsDownToNoLessThanTwo(int before, int after) {
    assertEquals(after, inAvoidance("reno", before).lose());
  }

  /** N = 20 * 14 / 114 = 2.46 counts as 2.5, and 20 * 15 / 115 = 2.61 as 3. */
  @ParameterizedTest
  @CsvSource({"114, 16", "115, 10"})
  void venoCountsItsBacklogInHalfSegments(double rttMillis, int after) {
    assertEquals(after, inAvoidance("veno", 20).measure(3, 100).measure(1, rttMillis).lose());
  }

  @Test
  void venoKeepsItsBaseRoundTripThroughALoss() {
    Script veno = inAvoidance("veno", 20).measure(3, 100).measure(1, 200);
    assertEquals(10, veno.lose());
    // N = 5; the paper's form would have a new base, N = 0, and keep 8.
    assertEquals(5, veno.measure(1, 200).lose());
  }

  @Test
  void venoNeedsTwoRoundsForASegmentWithABacklog() {
    assertEquals(11, inAvoidance("veno", 10).measure(3, 100).acks(20, 200), EXACT);
  }

  /** Over a base of 100 ms, ten segments queue 1, 3 and 5; alpha is 2 and beta 4. */
  @ParameterizedTest
  @CsvSource({"110, 11", "130, 10", "150, 9"})
  void vegasSteersOnceARound(double rttMillis, int after) {
    Script vegas = inAvoidance("vegas", 10).measure(1, 100);
    assertEquals(10, vegas.acks(9, rttMillis));
    assertEquals(after, vegas.ack(rttMillis));
  }

  @Test
  void vegasLeavesSlowStartAtWhatThePathCarries() {
    Script vegas = Script.onLinux("vegas", 10, 1000);
    vegas.ack(100);
    assertEquals(20, vegas.acks(9, 125));
    // 20 * 100 / 125 + 1.
    assertEquals(17, vegas.ack(125));
  }
}
