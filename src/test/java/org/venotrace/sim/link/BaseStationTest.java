package org.venotrace.sim.link;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;

class BaseStationTest {
  private final List<Boolean> flags = new ArrayList<>();

  private void acknowledge(Hop up, int stationNumber, int answers) {
    Packet ack = new Packet(0, 0, 40);
    ack.stationNumber = stationNumber;
    ack.answers = answers;
    up.accept(ack, 0);
  }

  private Hop up(LossPattern pattern) {
    return new BaseStation().up(pattern, (ack, time) -> flags.add(ack.randomLossMark));
  }

  @Test
  void flagsTheFirstAckAfterAGapButNoDelayedAck() {
    Hop up = up(LossPattern.NONE);
    acknowledge(up, 2, 2);
    acknowledge(up, 4, 1);
    acknowledge(up, 5, 1);
    assertEquals(List.of(false, true, false), flags);
  }

  @Test
  void aLostAckLeavesAGapToo() {
    Hop up = up(List.of(false, true, false).iterator()::next);
    acknowledge(up, 1, 1);
    acknowledge(up, 2, 1);
    acknowledge(up, 3, 1);
    assertEquals(List.of(false, true), flags);
  }

  /** Independent losses of 10% come in runs of 1 / 0.9. */
  @ParameterizedTest
  @CsvSource({"1, 1.111", "4, 4"})
  void lossesHaveTheGivenRateAndRun(double meanRun, double expectedRun) {
    LossPattern pattern = LossPattern.random(0.1, meanRun, new SplittableRandom(1));
    double losses = 0;
    int runs = 0;
    boolean before = false;
    for (int i = 0; i < 1_000_000; i++) {
      boolean lost = pattern.losesNext();
      losses += lost ? 1 : 0;
      runs += lost && !before ? 1 : 0;
      before = lost;
    }
    assertEquals(100_000, losses, 2000);
    assertEquals(expectedRun, losses / runs, 0.05);
  }
}
