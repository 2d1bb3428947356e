package org.venotrace.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathKnobsTest {
  private static final double PAYLOAD = 1448.0 / 1500;

  private static ScenarioRun run(String flows, String options) {
    return Options.run(flows, Options.of("--stack linux --duration-s 10 " + options), 1);
  }

  @ParameterizedTest
  @CsvSource({"drop-tail,200,1200", "codel,1,10", "fq_codel,1,10", "pie,5,30"})
  void anActiveQueueEndsBufferbloat(String queue, double leastMs, double mostMs) {
    ScenarioRun run = run("cubic", "--rtt-ms 20 --buffer 1000 --queue " + queue);
    double delayMs = run.flows().get(0).meanQueueDelay() / 1e6;
    assertTrue(delayMs > leastMs && delayMs < mostMs, "waited " + delayMs);
    assertTrue(run.goodput(0) > 8.5e6);
  }

  @ParameterizedTest
  @CsvSource({"codel", "fq_codel", "pie", "red"})
  void onlyAFlowWithEcnIsMarked(String queue) {
    ScenarioRun run = run("cubic:ecn=yes,cubic", "--buffer 400 --queue " + queue);
    ScenarioRun.Flow marked = run.flows().get(0);
    ScenarioRun.Flow plain = run.flows().get(1);
    assertTrue(marked.marks() > 0 && marked.queueDrops() == 0, marked.toString());
    assertTrue(plain.marks() == 0 && plain.queueDrops() > 0, plain.toString());
  }

  @Test
  void fqCodelShieldsAFlowFromAFlood() {
    assertEquals(
        5e6 * PAYLOAD, run("cubic", "--rtt-ms 10 --queue fq_codel --cross-mbps 9").goodput(0), 3e5);
  }

  @Test
  void aShaperGivesItsRateAndItsBurst() {
    double expected = (2e6 + 8 * 500e3 / 10) * PAYLOAD;
    assertEquals(
        expected, run("cubic", "--shaper-mbps 2 --burst-kb 500").goodput(0), 0.04 * expected);
  }

  @Test
  void aPolicerDropsWithoutAQueue() {
    ScenarioRun.Flow flow = run("cubic", "--mbps 1000 --policer-mbps 5").flows().get(0);
    assertTrue(flow.policerDrops() > 0 && flow.queueDrops() == 0);
    assertTrue(flow.outcome().goodputBps() < 5e6);
  }

  @Test
  void theRateFollowsItsSteps() {
    double expected = (2 * 10e6 + 4 * 5e6 + 4 * 8e6) / 10 * PAYLOAD;
    assertEquals(expected, run("cubic", "--mbps-steps 2:5/6:8").goodput(0), 0.04 * expected);
  }

  @Test
  void whatIsLostInFrontOfTheLinkTakesNoneOfItsTime() {
    ScenarioRun before = run("bbr", "--loss-before 10%");
    assertTrue(before.flows().get(0).radioLosses() > 500);
    assertTrue(before.goodput(0) > 1.05 * run("bbr", "--loss 10%").goodput(0));
  }

  @Test
  void anUploadHoldsUpTheAcksUnlessTheWayBackIsFair() {
    String flows = "cubic:max-window=60,cubic:direction=up";
    ScenarioRun crowded = run(flows, "--back-mbps 2");
    assertTrue(crowded.goodput(0) < 4e6 && crowded.goodput(1) > 1.5e6);
    assertEquals(2, crowded.links().size());
    assertTrue(run(flows, "--back-mbps 2 --back-queue fq_codel").goodput(0) > 8.5e6);
  }

  @ParameterizedTest
  @CsvSource({
    "--direction up,--direction up needs --back-mbps",
    "--back-buffer 9,--back-buffer needs --back-mbps",
    "--stack sack --ecn yes,--ecn needs --stack linux",
    "--burst-kb 9,--burst-kb needs",
    "--policer-mbps 1 --burst-kb 1,--burst-kb must hold a whole packet",
    "--mbps-steps 2:1/1:5,--mbps-steps must be in order",
    "--mbps-steps 2:0,--mbps-steps must end",
    "--mbps-steps 2,--mbps-steps must be a number",
    "--queue pie --buffer 1,--queue pie needs a --buffer"
  })
  void optionsThatCannotHoldAreRefused(String options, String start) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> run("reno", options)).getMessage();
    assertTrue(message.startsWith(start), message);
  }
}
