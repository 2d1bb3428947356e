package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.fixed;
import static org.venotrace.report.text.Units.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Scenario;
import org.venotrace.experiment.Testbed;
import org.venotrace.experiment.Values;
import org.venotrace.model.Gamma;
import org.venotrace.model.ThroughputModel;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Outcome;

/** The Veno equation against simulation, as in section IV-A of its paper. */
final class ModelPaper {
  static final Paper PAPER =
      new Paper(
          "veno-model",
          "The Veno throughput model",
          "B. Zhou, C. P. Fu, D.-M. Chiu, C. T. Lau and L. H. Ngoh, \"A Simple Throughput Model for"
              + " TCP Veno\".\n\nIts network is that of [Enhanced Veno](enhanced-veno.md), and we"
              + " assume the same. Its results are in plots alone, so the claims are its words. The"
              + " equations get what was measured on the first Veno flow: p as fast retransmits and"
              + " timeouts for each packet sent, the mean round trip, the mean first timeout as T0,"
              + " the largest window as Wmax, and b = 1.",
          List.of(ModelPaper::oneFlow, ModelPaper::otherPaths, ModelOnWlan::figure));

  private static final Values SLOW_LINK =
      EnhancedVenoPaper.NETWORK.with(Knobs.MBPS, 2).with(Knobs.DURATION, 600);

  /** Rates are packets sent in a second. */
  private record Point(
      double simulated,
      double approximate,
      double full,
      double fullWithMeasuredGamma,
      double lowerBound,
      double upperBound,
      double gamma,
      double measuredGamma,
      double atHalfPace) {
    boolean isBetweenBounds() {
      return lowerBound <= simulated && simulated <= upperBound;
    }
  }

  private ModelPaper() {}

  private static Point measure(Lab lab, String flows, Values values) {
    Scenario scenario = lab.scenario(flows, values);
    double[] sums = new double[9];
    for (int seed = 1; seed <= lab.seeds(); seed++) {
      double[] figures = measure(scenario, seed);
      Arrays.setAll(sums, i -> sums[i] + figures[i] / lab.seeds());
    }
    return new Point(
        sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7], sums[8]);
  }

  /** In the order of a {@link Point}. */
  private static double[] measure(Scenario scenario, int seed) {
    VenoWatch watch = new VenoWatch();
    Outcome outcome = new Testbed(scenario, seed, watch).finish().flows().get(0).outcome();
    double indications = (double) (outcome.fastRetransmits() + outcome.timeouts());
    ThroughputModel model =
        new ThroughputModel(
            indications / outcome.transmissions(),
            watch.meanRttSeconds(),
            watch.timeoutSeconds(),
            1,
            watch.largestWindow());
    double gamma = watch.estimatedGamma();
    return new double[] {
      (double) outcome.transmissions() * EventLoop.SECOND / outcome.duration(),
      model.approximate(gamma),
      model.full(gamma),
      model.full(watch.measuredGamma()),
      model.approximate(Gamma.RENO),
      model.approximate(Gamma.ALL_RANDOM),
      gamma,
      watch.measuredGamma(),
      new ThroughputModel(model.lossRate(), model.rtt(), model.timeout(), 2, model.maxWindow())
          .approximate(gamma)
    };
  }

  private static Experiment columns(Experiment result) {
    return result.columns(
        "Packets sent in a second. Equations 19 and 11 or 18 use gamma from 23 unless they say so:",
        "Case",
        "Simulated",
        "Equation 19",
        "11 or 18",
        "11 or 18, gamma from 24",
        "19 at gamma 1/2 to 4/5",
        "Gamma, 23",
        "Gamma, 24",
        "19 with b = 2");
  }

  private static void row(Experiment result, String label, Point point) {
    result.row(
        label,
        fixed(point.simulated, 1),
        fixed(point.approximate, 1),
        fixed(point.full, 1),
        fixed(point.fullWithMeasuredGamma, 1),
        fixed(point.lowerBound, 1) + " to " + fixed(point.upperBound, 1),
        fixed(point.gamma, 2),
        fixed(point.measuredGamma, 2),
        fixed(point.atHalfPace, 1));
  }

  private static Experiment judge(Experiment result, List<Point> points) {
    double error = mean(points, point -> Math.abs(point.approximate / point.simulated - 1));
    long between = points.stream().filter(Point::isBetweenBounds).count();
    double gammaGap = mean(points, point -> Math.abs(point.gamma - point.measuredGamma));
    double halfPaceError = mean(points, point -> Math.abs(point.atHalfPace / point.simulated - 1));
    return result
        .remark(
            "**Likely reason:** the equation lets the window grow by a packet in every round. Veno"
                + " grows at half that pace while it has a backlog, and no Reno grows during a"
                + " recovery, which at heavy loss is much of the time. **Also tried:** half the pace"
                + " throughout, which is b = 2, leaves a mean error of "
                + percent(halfPaceError)
                + ".")
        .add(
            Claim.that(
                "Equation 19 predicts the rate (mean error up to 15%)",
                "accurately", percent(error), error <= 0.15))
        .add(
            Claim.that(
                "The rate lies between the curves for gamma 1/2 and 4/5",
                "mostly",
                between + " of " + points.size(),
                2 * between > points.size()))
        .add(
            Claim.that(
                "Equation 23 gives the measured gamma (mean gap up to 0.05)",
                "close",
                fixed(gammaGap, 3),
                gammaGap <= 0.05));
  }

  private static double mean(List<Point> points, ToDoubleFunction<Point> figure) {
    return points.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static Experiment oneFlow(Lab lab) {
    Experiment result =
        new Experiment("Figs. 3 and 4: one flow")
            .settings(
                "2 Mbit/s, a buffer of 20, 1000-byte packets, 0.01% to 10% loss.", "runs of 600 s.")
            .example("veno", Lab.withLoss(SLOW_LINK, 1));
    columns(result);
    Plot rates =
        result.add(
            new Plot("veno-model-fig-3", "The equation against simulation", "Loss, %", "Packets/s")
                .logarithmic());
    Plot gammas =
        result.add(
            new Plot("veno-model-fig-4", "Gamma", "Loss, %", "Gamma")
                .logarithmic()
                .from(Gamma.RENO));
    List<Point> points = new ArrayList<>();
    for (double loss : new double[] {0.01, 0.03, 0.1, 0.3, 1, 3, 10}) {
      Point point = measure(lab, "veno", Lab.withLoss(SLOW_LINK, loss));
      points.add(point);
      row(result, Lab.label(loss) + " loss", point);
      rates.ours("Simulated", loss, point.simulated);
      rates.ours("Equation 19", loss, point.approximate);
      rates.ours("Gamma 1/2", loss, point.lowerBound);
      rates.ours("Gamma 4/5", loss, point.upperBound);
      gammas.ours("Measured (24)", loss, point.measuredGamma);
      gammas.ours("Equation 23", loss, point.gamma);
    }
    return judge(result, points);
  }

  private static Experiment otherPaths(Lab lab) {
    record Case(String name, String flows, Values values) {}
    Values bursts =
        SLOW_LINK
            .with(Knobs.CROSS_MBPS, 0.5)
            .with(Knobs.CROSS, "pareto")
            .with(Knobs.CROSS_SOURCES, 2)
            .with(Knobs.CROSS_BYTES, 512)
            .with(Knobs.CROSS_ON, 100)
            .with(Knobs.CROSS_OFF, 100);
    List<Case> cases =
        List.of(
            new Case("40 ms delay", "veno", SLOW_LINK.with(Knobs.RTT, 84)),
            new Case("320 ms delay", "veno", SLOW_LINK.with(Knobs.RTT, 644)),
            new Case("UDP bursts", "veno", bursts),
            new Case("16 Veno", "veno:16", EnhancedVenoPaper.NETWORK),
            new Case("8 Veno, 8 SACK", "veno:8,reno:8:stack=sack", EnhancedVenoPaper.NETWORK));
    Experiment result =
        new Experiment("Figs. 5, 6, 7 and 8: other delays, cross traffic and many flows")
            .settings(
                "delays from 40 to 320 ms; two Pareto sources of 512-byte packets, on and off for"
                    + " 100 ms; 4 to 32 flows at 12 Mbit/s, all Veno or half SACK.",
                "the cases within those ranges; a Pareto shape of 1.5, and 500 kbit/s from each"
                    + " source while it is on.")
            .example("veno", Lab.withLoss(bursts, 1));
    columns(result);
    Plot plot =
        result.add(
            new Plot(
                    "veno-model-figs-5-8",
                    "Equation 19 over the simulated rate",
                    "Loss, %",
                    "Ratio")
                .logarithmic());
    List<Point> points = new ArrayList<>();
    for (Case each : cases) {
      for (double loss : new double[] {0.01, 0.1, 1, 10}) {
        Point point = measure(lab, each.flows, Lab.withLoss(each.values, loss));
        points.add(point);
        row(result, each.name + ", " + Lab.label(loss), point);
        plot.ours(each.name, loss, point.approximate / point.simulated);
      }
    }
    return judge(result, points);
  }
}
