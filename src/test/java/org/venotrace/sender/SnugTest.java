package org.venotrace.sender;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class SnugTest {
  private final Script reno = Script.inAvoidance("snug-reno", 16);
  private final Script vegas = Script.inAvoidance("snug-vegas", 16);

  @Test
  void keepsItsWindowAtAFlaggedLoss() {
    assertEquals(16, reno.flaggedDuplicate().lose());
    assertEquals(16, vegas.flaggedDuplicate().lose());
  }

  @Test
  void backsOffAsItsParentWithNoFlag() {
    assertEquals(8, reno.lose());
    assertEquals(12, vegas.lose());
  }

  /** "It means that there is at least one random packet loss." */
  @Test
  void oneFlagExcusesAWholeBurst() {
    assertEquals(16, vegas.flaggedDuplicate().lose());
    assertEquals(16, vegas.lose(LossSignal.Kind.FINE_TIMEOUT, 2));
    assertEquals(16, vegas.measure(1, 100).lose());
    assertEquals(16, vegas.measure(1, 100).lose());
  }

  /** "The source checks the RI flag as it receives a duplicate ACK." */
  @Test
  void aFlagOnANewAckIsNotRead() {
    assertEquals(8, reno.flaggedNewAck().lose());
  }

  @Test
  void aFlagSaysNothingOfSegmentsSentAfterIt() {
    assertEquals(16, reno.flaggedDuplicate().measure(15, 100).lose());
    assertEquals(8, reno.measure(1, 100).lose());
  }

  @Test
  void aFlagDuringRecoveryExcusesTheNextHole() {
    reno.enter(Phase.FAST_RECOVERY);
    reno.flaggedDuplicate().ack(100);
    reno.enter(Phase.OPEN);
    assertEquals(16, reno.lose());
  }

  @Test
  void aCoarseTimeoutHeedsNoFlag() {
    assertEquals(8, reno.flaggedDuplicate().timeOut());
    assertEquals(8, vegas.flaggedDuplicate().timeOut());
  }
}
