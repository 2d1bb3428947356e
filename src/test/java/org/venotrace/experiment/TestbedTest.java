package org.venotrace.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.sim.EventLoop.MILLISECOND;
import static org.venotrace.sim.EventLoop.SECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.sim.EventLoop;

/** Networks that are simple enough to work out on paper. A packet of 1460 + 40 bytes is 12 kbit. */
class TestbedTest {
  private static ScenarioRun run(String flows, String options) {
    return Options.run(flows, Options.of(options), 1);
  }

  @Test
  void eachGroupHasItsOwnRoundTripAndWindow() {
    ScenarioRun run =
        run("reno:rtt-ms=49,reno:rtt-ms=199:max-window=4", "--mbps 12 --max-window 2");
    assertEquals(2 * 11_680 / 0.05, run.goodput(0), 3000);
    assertEquals(4 * 11_680 / 0.2, run.goodput(1), 2000);
    assertEquals(0.9, run.fairness(), 0.005); // (2 + 1)^2 / (2 * (4 + 1)).
  }

  @Test
  void whatThePathCannotHoldStandsInTheQueue() {
    // A packet a millisecond: 40 of the 60 are on the wire, and 20 at the link.
    ScenarioRun run = run("reno", "--mbps 12 --rtt-ms 40 --max-window 60 --buffer 100");
    assertEquals(20, run.links().get(0).meanQueue(), 0.2);
    assertEquals(19, run.flows().get(0).meanQueueDelay() / MILLISECOND, 0.2);
    assertEquals(1, run.links().get(0).utilization(), 0.005);
  }

  @Test
  void flowsCrossOnlyTheirPartOfAChain() {
    ScenarioRun run = run("reno:links=1,reno:links=2-3", "--mbps 12/6/3 --max-window 45");
    assertEquals(11.68e6, run.goodput(0), 0.1e6);
    assertEquals(2.92e6, run.goodput(1), 0.02e6);
    assertEquals(0.5, run.links().get(1).utilization(), 0.01);
  }

  @Test
  void flowsStartWithinARoundTripOfTheirTimeAndTheRunEndsWithTheLast() {
    ScenarioRun run = run("reno:3", "--start-s 2 --stagger-s 5 --size-mb 0.1");
    for (int i = 0; i < 3; i++) {
      assertEquals(2.02 + 5 * i, (double) run.flows().get(i).start() / SECOND, 0.02);
      assertEquals(100_000, run.flows().get(i).outcome().bytes());
    }
    // 0.3 MB with headers, in 12.3 s at 10 Mbit/s.
    assertEquals(0.02, run.links().get(0).utilization(), 0.001);
  }

  @Test
  void constantCrossTrafficTakesItsRateBetweenItsTimes() {
    ScenarioRun run =
        run(
            "reno",
            "--mbps 12 --max-window 60 --cross-mbps 6 --cross-start-s 10 --cross-stop-s 40 --buffer 200");
    assertEquals(11.68e6 * 0.75, run.goodput(0), 0.1e6);
  }

  @Test
  void paretoCrossTrafficSendsFasterInBurstsAndKeepsItsMeanRate() {
    EventLoop loop = new EventLoop();
    List<Long> times = new ArrayList<>();
    Values values =
        Options.of(
            "--cross pareto --cross-mbps 0.8 --cross-on-ms 50 --cross-off-ms 150 --cross-shape 2.5"
                + " --duration-s 2000");
    new BackgroundSource(loop, values, (packet, time) -> times.add(time), new SplittableRandom(1))
        .start();
    loop.runUntil(EventLoop.NEVER);

    assertEquals(200_000, times.size(), 4000);
    long pauses = 0;
    for (int i = 1; i < times.size(); i++) {
      long gap = times.get(i) - times.get(i - 1);
      // No Pareto pause is shorter than 150 * 1.5 / 2.5 = 90 ms.
      assertTrue(Math.abs(gap - 2_500_000) <= 1 || gap > 90 * MILLISECOND);
      pauses += gap > 90 * MILLISECOND ? 1 : 0;
    }
    assertEquals(10_000, (double) pauses, 300);
  }

  @Test
  void lostAcksCostLittleAndLoseNoData() {
    ScenarioRun.Flow flow = run("reno", "--max-window 20 --ack-loss 10%").flows().get(0);
    assertEquals(0, flow.radioLosses() + flow.outcome().retransmissions());
    assertTrue(
        flow.outcome().bytes() < run("reno", "--max-window 20").flows().get(0).outcome().bytes());
  }

  /** Mathis's law for a link that is never full: sqrt(3 / 2p) segments in a round trip. */
  @ParameterizedTest
  @ValueSource(strings = {"classic", "sack", "linux"})
  void renoFollowsTheSquareRootLaw(String stack) {
    ScenarioRun run =
        run("newreno", "--mbps 1000 --rtt-ms 100 --loss 0.2% --duration-s 600 --stack " + stack);
    assertEquals(27.4, run.goodput(0) * 0.1 / 11_680, 3);
  }

  @Test
  void spreadIsTheSampleDeviation() {
    assertEquals(new Spread(4, 2, 2, 6), Spread.of(2, 4, 6));
  }
}
