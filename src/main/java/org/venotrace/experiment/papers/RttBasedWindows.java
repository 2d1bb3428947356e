package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.fixed;
import static org.venotrace.report.text.Units.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Probe;
import org.venotrace.experiment.Scenario;
import org.venotrace.experiment.Testbed;
import org.venotrace.experiment.Values;
import org.venotrace.sender.Ack;
import org.venotrace.sender.ForwardingSender;
import org.venotrace.sender.Sender;
import org.venotrace.sender.Window;
import org.venotrace.sim.EventLoop;

/** Figs. 1 and 6 to 9 of the paper on RTT-based TCP: how its window grows and settles. */
final class RttBasedWindows {
  /** The link is full in the round after these. */
  private static final int ROUNDS = 4;

  private static final double STEP_SECONDS = 0.005;

  private RttBasedWindows() {}

  static Experiment increment(Lab lab) {
    Values path =
        RttBasedPaper.COMMON
            .with(Knobs.MBPS, 50)
            .with(Knobs.RTT, 10)
            .with(Knobs.DURATION, 2)
            .with(Knobs.CROSS_MBPS, 30)
            .with(Knobs.CROSS_STOP, 1);
    Experiment result =
        new Experiment("Fig. 1: three ways to grow")
            .settings(
                "a window that has been stable may grow again. After i round trips it has gained i"
                    + " (linear), been multiplied by 2^i (traditional), or gained 2^i - 1 (proposed).",
                "the figure is drawn from those equations, so we hold our sender against them: on 50"
                    + " Mbit/s and 10 ms, 30 Mbit/s of UDP stop after 1 s.")
            .example("rtt-based", path)
            .columns(
                "The window in packets:",
                "Round trips",
                "Linear",
                "Traditional",
                "Proposed",
                "Our sender");
    Rounds rounds = new Rounds(EventLoop.SECOND);
    new Testbed(lab.scenario("rtt-based", path), 1, rounds).finish();
    List<Double> ours = rounds.longestRise();
    Plot plot = result.add(new Plot("rtt-based-fig-1", "Growth", "Round trips", "Packets"));
    double start = ours.get(0);
    double gap = 0;
    for (int i = 0; i <= ROUNDS && i < ours.size(); i++) {
      double doubled = Math.scalb(1.0, i);
      double proposed = start + doubled - 1;
      gap = Math.max(gap, Math.abs(ours.get(i) - proposed));
      result.row(
          "" + i,
          fixed(start + i, 0),
          fixed(start * doubled, 0),
          fixed(proposed, 0),
          fixed(ours.get(i), 0));
      plot.ours("Linear", i, start + i);
      plot.ours("Traditional", i, i <= 2 ? start * doubled : Double.NaN);
      plot.ours("Proposed", i, ours.get(i));
      plot.paper("Proposed", i, proposed);
    }
    return result.add(
        Claim.that(
            "The window gains 1, 2, 4 and so on in successive rounds (the largest gap, in packets)",
            "0",
            fixed(gap, 0),
            gap < 1 && ours.size() > ROUNDS));
  }

  /** Notes the window at the end of each round trip from some time on. */
  private static final class Rounds implements Probe {
    private final long from;
    private final List<Double> windows = new ArrayList<>();
    private long firstOfRound;

    Rounds(long from) {
      this.from = from;
    }

    @Override
    public Sender watch(int flow, Sender sender) {
      return new ForwardingSender(sender) {
        @Override
        public void adjust(Window window, Ack ack) {
          super.adjust(window, ack);
          if (window.firstUnacked() > firstOfRound) {
            firstOfRound = window.nextToSend();
            if (ack.now() >= from) {
              windows.add(window.segments());
            }
          }
        }
      };
    }

    List<Double> longestRise() {
      List<Double> longest = List.of();
      for (int first = 0, i = 1; i <= windows.size(); i++) {
        if (i == windows.size() || windows.get(i) <= windows.get(i - 1)) {
          longest = i - first > longest.size() ? windows.subList(first, i) : longest;
          first = i;
        }
      }
      return longest;
    }
  }

  static Experiment parkingLot(Lab lab) {
    Values path = RttBasedPaper.PARKING_LOT;
    Experiment result =
        new Experiment("Figs. 6, 7, 8 and 9: the windows in the parking lot")
            .settings(
                "as Table 1. Figs. 6 and 7 show the three sources with the longer round trips, and"
                    + " Figs. 8 and 9 sources 3 to 5.",
                "as Table 1. A window has settled at its mean over the last second, and its ramp-up"
                    + " ends when it first reaches 90% of that.")
            .example(RttBasedPaper.fiveFlows("RTT-based"), path)
            .columns(
                "Vegas / RTT-based TCP:",
                "Source",
                "Ramp-up, ms",
                "Settled window, packets",
                "Its standard deviation");
    Scenario vegas = lab.scenario(RttBasedPaper.fiveFlows("Vegas"), path);
    Scenario ours = lab.scenario(RttBasedPaper.fiveFlows("RTT-based"), path);
    draw(result, 6, "RTT-based TCP", ours, 0);
    draw(result, 7, "Vegas", vegas, 0);
    draw(result, 8, "RTT-based TCP", ours, 2);
    draw(result, 9, "Vegas", vegas, 2);
    List<Settling> slow = Settling.of(lab, vegas);
    List<Settling> quick = Settling.of(lab, ours);
    for (int flow = 0; flow < quick.size(); flow++) {
      result.row(
          "" + (flow + 1),
          RttBasedPaper.both(slow.get(flow).rampMillis, quick.get(flow).rampMillis, 0),
          RttBasedPaper.both(slow.get(flow).window, quick.get(flow).window, 1),
          RttBasedPaper.both(slow.get(flow).deviation, quick.get(flow).deviation, 1));
    }
    double slowRamp = mean(slow.subList(0, 3), Settling::rampMillis);
    double quickRamp = mean(quick.subList(0, 3), Settling::rampMillis);
    double swing = mean(quick.subList(2, 5), flow -> flow.deviation / flow.window);
    return result
        .remark(
            "On our short paths both ramps take only a few round trips, and RTT-based TCP has the"
                + " larger windows to reach. **Also tried:** with round trips five times as long,"
                + " the ramps take "
                + RttBasedPaper.both(longRamp(lab, "Vegas"), longRamp(lab, "RTT-based"), 0)
                + " ms.")
        .add(
            Claim.that(
                "Sources 1 to 3 ramp up sooner than with Vegas (mean, in ms)",
                "shorter",
                RttBasedPaper.both(slowRamp, quickRamp, 0),
                quickRamp < slowRamp))
        .add(
            Claim.that(
                "The windows of sources 3 to 5 settle (a deviation of at most a fifth)",
                "small, then stable",
                percent(swing),
                swing <= 0.2));
  }

  private static double longRamp(Lab lab, String name) {
    Scenario scenario =
        lab.scenario(
            RttBasedPaper.fiveFlows(name, 10), RttBasedPaper.PARKING_LOT.with(Knobs.DURATION, 10));
    return mean(Settling.of(lab, scenario).subList(0, 3), Settling::rampMillis);
  }

  /** One flow's figures, as means over the seeds. */
  private record Settling(double rampMillis, double window, double deviation) {
    static List<Settling> of(Lab lab, Scenario scenario) {
      List<List<Course>> runs =
          IntStream.rangeClosed(1, lab.seeds())
              .mapToObj(seed -> Course.ofWindows(scenario, seed, STEP_SECONDS))
              .toList();
      return IntStream.range(0, runs.get(0).size())
          .mapToObj(flow -> of(runs.stream().map(run -> run.get(flow)).toList()))
          .toList();
    }

    private static Settling of(List<Course> runs) {
      return new Settling(
          mean(runs, course -> 1000 * course.timeToReach(0.9 * course.secondHalf().mean())),
          mean(runs, course -> course.secondHalf().mean()),
          mean(runs, course -> course.secondHalf().deviation()));
    }
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
    return items.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static void draw(Experiment result, int figure, String name, Scenario run, int first) {
    Plot plot =
        result.add(new Plot("rtt-based-fig-" + figure, "Windows of " + name, "Time, s", "Packets"));
    List<Course> courses = Course.ofWindows(run, 1, STEP_SECONDS);
    for (int flow = first; flow < first + 3; flow++) {
      courses.get(flow).draw(plot, "Source " + (flow + 1));
    }
  }
}
