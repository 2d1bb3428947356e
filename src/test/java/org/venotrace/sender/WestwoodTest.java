package org.venotrace.sender;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** ACKs come at 250 a second, and the least round trip is 102 ms: the path holds 25.5 segments. */
class WestwoodTest {
  private static Script measured(Script westwood) {
    for (int ack = 1; ack < 500; ack++) {
      westwood.at(ack * 0.004).ack(ack < 100 ? 102 : 300);
    }
    return westwood;
  }

  @Test
  void fallsToItsRateTimesTheLeastRoundTrip() {
    assertEquals(25.5, measured(Script.inAvoidance("westwood", 80)).lose(), 1e-6);
  }

  /** 1000 segments a second for 10 + 1.5 ms. */
  @Test
  void onLinuxTheRoundTripCountsAsALittleLonger() {
    Script westwood = Script.onLinux("westwood", 80, 2);
    for (int ack = 1; ack < 500; ack++) {
      westwood.at(ack * 0.001).ack(10);
    }
    assertEquals(11, westwood.lose());
  }

  @Test
  void aTimeoutSetsTheThresholdThere() {
    assertEquals(25.5, measured(Script.inAvoidance("westwood", 80)).timeOut(), 1e-6);
  }

  @Test
  void halvesWhileItKnowsNoRate() {
    assertEquals(40, Script.inAvoidance("westwood", 80).lose());
  }
}
