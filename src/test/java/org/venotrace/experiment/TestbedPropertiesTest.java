package org.venotrace.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.venotrace.sender.Senders;

/** Every sender on every stack, sharing random networks. */
@PropertyDefaults(tries = 25, edgeCases = EdgeCasesMode.NONE)
class TestbedPropertiesTest {
  private static final List<String> STACKS = List.of("classic", "sack", "linux");

  @Provide
  Arbitrary<Values> networks() {
    return Combinators.combine(
            Arbitraries.of("0.5", "2", "3/1", "1/4/2"),
            Arbitraries.integers().between(2, 200),
            Arbitraries.of(3, 8, 30),
            Arbitraries.of("yes", "no"),
            Arbitraries.of("0", "0.2 --cross constant", "0.3 --cross pareto"))
        .as(
            (mbps, rtt, buffer, delayed, cross) ->
                Options.of(
                    "--duration-s 10 --mbps %s --rtt-ms %s --buffer %s --delayed-ack %s --cross-mbps %s"
                        .formatted(mbps, rtt, buffer, delayed, cross)));
  }

  @Property(seed = "1")
  void aSeedRepeatsExactlyAndAnotherDoesNot(@ForAll("networks") Values network, @ForAll long seed) {
    Values lossy = network.with(Knobs.LOSS, "2%").with(Knobs.ACK_LOSS, "1%");
    String flows = String.join(",", Senders.names());
    for (String stack : STACKS) {
      Values values = lossy.with(Knobs.STACK, stack);
      ScenarioRun run = Options.run(flows, values, seed);
      assertEquals(run, Options.run(flows, values, seed));
      assertNotEquals(run, Options.run(flows, values, seed + 1));
    }
  }

  @Property(seed = "1")
  void flowsTogetherGetNoMoreThanTheSlowestLink(
      @ForAll("networks") Values network, @ForAll long seed) {
    double slowest = Arrays.stream(Scenario.of("reno", network).linkRates()).min().orElseThrow();
    for (String stack : STACKS) {
      for (String sender : Senders.names()) {
        ScenarioRun run = Options.run(sender + ":3", network.with(Knobs.STACK, stack), seed);
        long bytes = run.flows().stream().mapToLong(flow -> flow.outcome().bytes()).sum();
        assertTrue(bytes > 0 && bytes * 8.0 / 10 <= slowest * 1460 / 1500, sender + " on " + stack);
      }
    }
  }

  @Property(seed = "1")
  void withNoRandomLossSnugIsItsParent(@ForAll("networks") Values network, @ForAll long seed) {
    for (String stack : STACKS) {
      Values values = network.with(Knobs.STACK, stack);
      ScenarioRun parents = Options.run("reno:4,vegas:4", values, seed);
      assertTrue(parents.flows().stream().anyMatch(flow -> flow.queueDrops() > 0));
      assertEquals(parents, Options.run("snug-reno:4,snug-vegas:4", values, seed));
    }
  }
}
