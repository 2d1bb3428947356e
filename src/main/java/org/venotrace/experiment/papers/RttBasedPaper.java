package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.fixed;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Probe;
import org.venotrace.experiment.Scenario;
import org.venotrace.experiment.ScenarioRun;
import org.venotrace.experiment.Testbed;
import org.venotrace.experiment.Trial;
import org.venotrace.experiment.Values;
import org.venotrace.sim.EventLoop;

/** The experiments of Chen, Chen and Lee, section 4. */
final class RttBasedPaper {
  static final Paper PAPER =
      new Paper(
          "rtt-based",
          "RTT-based TCP",
          "J.-R. Chen, Y.-C. Chen and C.-L. Lee, \"An end-to-end flow control approach based on"
              + " round trip time\", 2000.\n\nIts rates and delays are in figures that we lack, so"
              + " **the networks here are our own**, and only the order of the two senders can be"
              + " compared, not the sizes. We assume links of 50 Mbit/s, 1000-byte packets, buffers"
              + " that never fill, no delayed ACKs, the `classic` stack, alpha 3 for RTT-based TCP,"
              + " and alpha 1 and beta 3 for Vegas.",
          List.of(
              RttBasedWindows::increment,
              RttBasedPaper::stepInLoad,
              RttBasedPaper::parkingLot,
              RttBasedWindows::parkingLot));

  static final Values COMMON = Values.DEFAULTS.with(Knobs.MSS, 1000).with(Knobs.BUFFER, 1000);
  static final Values PARKING_LOT = COMMON.with(Knobs.MBPS, "50/50/50/50").with(Knobs.DURATION, 2);
  private static final List<String> NAMES = List.of("Vegas", "RTT-based");
  private static final long SAMPLE = 5 * EventLoop.MILLISECOND;
  private static final int LAST_LINK = 3;

  private RttBasedPaper() {}

  private static String sender(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  static String fiveFlows(String name) {
    return fiveFlows(name, 2);
  }

  /** Their round trips are five, four, three, two and one times the shortest. */
  static String fiveFlows(String name, int shortestMs) {
    String[] links = {"", "", ":links=2-4", ":links=3-4", ":links=4"};
    return IntStream.range(0, links.length)
        .mapToObj(i -> sender(name) + ":rtt-ms=" + (links.length - i) * shortestMs + links[i])
        .collect(Collectors.joining(","));
  }

  private static void trace(
      Scenario scenario, Plot plot, String name, ToDoubleFunction<Testbed> y) {
    Testbed network = new Testbed(scenario, 1, Probe.NONE);
    for (long time = 0; network.advanceTo(time); time += SAMPLE) {
      plot.ours(name, (double) time / EventLoop.SECOND, y.applyAsDouble(network));
    }
  }

  /** Means over the seeds, at the last link. */
  private record Figures(double percentUsed, double fairness, double peakQueue, double meanQueue) {
    static Figures of(Trial trial) {
      int link = trial.runs().get(0).links().size() - 1;
      return new Figures(
          100 * trial.mean(run -> run.links().get(link).utilization()),
          trial.mean(ScenarioRun::fairness),
          trial.mean(run -> run.links().get(link).maxQueue()),
          trial.mean(run -> run.links().get(link).meanQueue()));
    }
  }

  static String both(double vegas, double rttBased, int decimals) {
    return fixed(vegas, decimals) + " / " + fixed(rttBased, decimals);
  }

  private static Experiment parkingLot(Lab lab) {
    Values path = PARKING_LOT;
    Experiment result =
        new Experiment("Table 1 and Fig. 10: a parking lot")
            .settings(
                "five sources with different round trips, no random loss, 2 s.",
                "four links in a row. Two flows join at the first and one at each of the others,"
                    + " with round trips of 10, 8, 6, 4 and 2 ms. Throughput is the use of the last"
                    + " link, and the queue is that link's.")
            .example(fiveFlows("RTT-based"), path)
            .columns("Vegas / RTT-based TCP:", "Figure", "Paper", "Ours");
    Plot plot =
        result.add(new Plot("rtt-based-fig-10", "Queue at the last link", "Time, s", "Packets"));
    for (String name : NAMES) {
      trace(lab.scenario(fiveFlows(name), path), plot, name, network -> network.queue(LAST_LINK));
    }
    Figures vegas = Figures.of(lab.trial(fiveFlows("Vegas"), path));
    Figures ours = Figures.of(lab.trial(fiveFlows("RTT-based"), path));
    List<Claim> claims =
        List.of(
            Claim.that(
                "Throughput in percent is Vegas's (within 1) or more",
                "97.2 / 97.3",
                both(vegas.percentUsed, ours.percentUsed, 1),
                ours.percentUsed >= vegas.percentUsed - 1),
            Claim.that(
                "Jain's index is higher than Vegas's",
                "0.871 / 0.999",
                both(vegas.fairness, ours.fairness, 3),
                ours.fairness > vegas.fairness),
            Claim.that(
                "The peak queue in packets is lower than Vegas's",
                "65 / 45",
                both(vegas.peakQueue, ours.peakQueue, 0),
                ours.peakQueue < vegas.peakQueue));
    List<String> figures = List.of("Throughput, %", "Jain's index", "Peak queue, packets");
    for (int i = 0; i < claims.size(); i++) {
      result.add(claims.get(i)).row(figures.get(i), claims.get(i).paper(), claims.get(i).ours());
    }
    result.row("Mean queue, packets", "", both(vegas.meanQueue, ours.meanQueue, 1));
    return result.remark(
        "**Likely reason** for the peak queue: it is set by how far each slow start overshoots, which"
            + " depends on the rates and delays that we lack. On our short paths Vegas leaves slow"
            + " start at a few packets. **Also tried:** with round trips five times as long, the"
            + " peaks are "
            + both(
                Figures.of(lab.trial(fiveFlows("Vegas", 10), path)).peakQueue,
                Figures.of(lab.trial(fiveFlows("RTT-based", 10), path)).peakQueue,
                0)
            + ". No path that we tried gives the paper's order.");
  }

  private static Experiment stepInLoad(Lab lab) {
    Values path =
        COMMON
            .with(Knobs.MBPS, 50)
            .with(Knobs.RTT, 10)
            .with(Knobs.DURATION, 4.5)
            .with(Knobs.CROSS_MBPS, 20)
            .with(Knobs.CROSS_START, 1.5)
            .with(Knobs.CROSS_STOP, 3);
    Experiment result =
        new Experiment("Figs. 4 and 5: a step in the load")
            .settings(
                "one flow for 4.5 s, and 20 Mbit/s of UDP from 1.5 s to 3 s.",
                "a round trip of 10 ms.")
            .example("rtt-based", path)
            .columns("Vegas / RTT-based TCP:", "Figure", "Ours");
    Plot windows = result.add(new Plot("rtt-based-fig-4", "Window", "Time, s", "Packets"));
    Plot queues = result.add(new Plot("rtt-based-fig-5", "Queue", "Time, s", "Packets"));
    for (String name : NAMES) {
      trace(lab.scenario(sender(name), path), windows, name, network -> network.window(0));
      trace(lab.scenario(sender(name), path), queues, name, network -> network.queue(0));
    }
    Figures vegas = Figures.of(lab.trial("vegas", path));
    Figures ours = Figures.of(lab.trial("rtt-based", path));
    String used = both(vegas.percentUsed, ours.percentUsed, 1);
    String peak = both(vegas.peakQueue, ours.peakQueue, 0);
    result.row("Use of the link, %", used);
    result.row("Peak queue, packets", peak);
    result.row("Mean queue, packets", both(vegas.meanQueue, ours.meanQueue, 1));
    return result
        .add(
            Claim.that(
                "It takes up free capacity sooner than Vegas (use of the link, in percent)",
                "faster",
                used,
                ours.percentUsed > vegas.percentUsed))
        .add(
            Claim.that(
                "Its peak queue in packets is lower than Vegas's",
                "smaller",
                peak,
                ours.peakQueue < vegas.peakQueue));
  }
}
