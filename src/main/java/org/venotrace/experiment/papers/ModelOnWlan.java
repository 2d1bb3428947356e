package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.fixed;
import static org.venotrace.report.text.Units.percent;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Testbed;
import org.venotrace.experiment.Values;
import org.venotrace.experiment.WifiKnobs;
import org.venotrace.model.Gamma;
import org.venotrace.model.ThroughputModel;
import org.venotrace.sim.EventLoop;

/** Fig. 10 of the throughput model's paper: an hour of Veno over 802.11b, in 36 intervals. */
final class ModelOnWlan {
  private static final double HOUR = 3600;
  private static final int INTERVALS = 36;
  private static final double BETA = 3;
  private static final double TIMEOUT_SECONDS = 1;
  private static final int PACKETS_PER_ACK = 2;

  private static final Values NORMAL =
      OldWlan.of80211b(Values.DEFAULTS)
          .with(WifiKnobs.RATE, 11)
          .with(Knobs.MBPS, 100)
          .with(Knobs.RTT, 1)
          .with(Knobs.MSS, 512)
          .with(Knobs.MAX_WINDOW, 128)
          .with(Knobs.DELAYED_ACK, "yes")
          .with(Knobs.MIN_RTO, 1000 * TIMEOUT_SECONDS)
          .with(Knobs.DURATION, HOUR);

  private static final Values DUMMYNET =
      NORMAL.with(Knobs.MBPS, 2).with(Knobs.RTT, 160).with(Knobs.BUFFER, 20);

  /** One interval, in packets a second. {@code slowGrowth} is the equation with b doubled. */
  private record Sample(
      double lossRate,
      double measured,
      double predicted,
      double least,
      double most,
      double slowGrowth) {
    static Sample of(IntervalWatch.Interval one, double seconds) {
      double lossRate = (double) one.indications / one.packets;
      var model =
          new ThroughputModel(
              lossRate, one.rtt(), TIMEOUT_SECONDS, PACKETS_PER_ACK, one.largestWindow);
      var halfPace =
          new ThroughputModel(
              lossRate, one.rtt(), TIMEOUT_SECONDS, 2 * PACKETS_PER_ACK, one.largestWindow);
      double gamma = Gamma.estimated(one.rtt(), one.baseRtt(), BETA, one.largestWindow);
      return new Sample(
          lossRate,
          one.packets / seconds,
          model.approximate(gamma),
          model.approximate(Gamma.RENO),
          model.approximate(Gamma.ALL_RANDOM),
          halfPace.approximate(gamma));
    }

    double error() {
      return predicted / measured - 1;
    }
  }

  private ModelOnWlan() {}

  static Experiment figure(Lab lab) {
    Experiment result =
        new Experiment("Fig. 10: an hour on a WLAN")
            .settings(
                "802.11b at 11 Mbit/s, 512-byte packets; one Veno flow for an hour in intervals of 100 s,"
                    + " and four more for 2800, 2000, 1200 and 400 s; (b) behind 2 Mbit/s, 80 ms and a"
                    + " buffer of 20. One run is shown.",
                "the data goes to the laptop, since Veno runs on the server; all flows end together; 80"
                    + " ms each way in (b), and a round trip of 1 ms on the wire in (a); a drop-tail queue of 50 at the access"
                    + " point, and the signal that `simulate` has by default; a 64 kB window, delayed ACKs"
                    + " (b = 2) and timeouts of 1 s (T0). Each loss indication counts as one packet resent.")
            .example(flows(HOUR), DUMMYNET)
            .columns(
                "Equation 19 with gamma from 23, against each interval's packets in a second:",
                "Case",
                "Intervals",
                "p",
                "Measured",
                "Equation 19",
                "Mean error",
                "Between the curves",
                "Mean error with b doubled");
    judge(result, "a", "normal", samples(lab, NORMAL));
    judge(result, "b", "Dummynet", samples(lab, DUMMYNET));
    return result.remark(REASON);
  }

  private static final String REASON =
      "**Likely reason:** the equation leaves out that Veno grows at half the pace while three or more of its packets are queued; the paper takes that to be negligible. Here retries mend what the radio spoils, the losses are those of a full queue, and so Veno is in that state for most of the time. Half the pace is the same as twice the packets for each ACK, and the last column shows that this takes away most of the error. The paper does not say which b it used.";

  /** The others start 800 s apart, in an hour. */
  private static String flows(double seconds) {
    String apart = fixed(seconds * 800 / HOUR, 0);
    return "veno,veno:4:start-s=" + apart + ":stagger-s=" + apart;
  }

  private static List<Sample> samples(Lab lab, Values values) {
    double seconds = lab.scenario("veno", values).values().number(Knobs.DURATION);
    IntervalWatch watch = new IntervalWatch((long) (seconds * EventLoop.SECOND / INTERVALS));
    new Testbed(lab.scenario(flows(seconds), values), 1, watch).finish();
    return watch.intervals().stream()
        .limit(INTERVALS)
        .filter(one -> one.packets > one.indications && one.rtt() > 0)
        .map(one -> Sample.of(one, seconds / INTERVALS))
        .sorted(Comparator.comparingDouble(Sample::lossRate))
        .toList();
  }

  private static void judge(Experiment result, String part, String name, List<Sample> samples) {
    String label = "(" + part + ") " + name;
    Plot plot =
        result.add(
            new Plot(
                "veno-model-fig-10" + part,
                "On a WLAN, " + label,
                "Loss indications, %",
                "Packets/s"));
    Range loss = new Range();
    for (Sample one : samples) {
      loss.add(100 * one.lossRate);
      plot.ours("Measured", 100 * one.lossRate, one.measured);
      plot.ours("Equation 19", 100 * one.lossRate, one.predicted);
      plot.ours("Gamma 1/2", 100 * one.lossRate, one.least);
      plot.ours("Gamma 4/5", 100 * one.lossRate, one.most);
    }
    double error = mean(samples, one -> Math.abs(one.error()));
    long between =
        samples.stream()
            .filter(one -> one.least <= one.measured && one.measured <= one.most)
            .count();
    result.row(
        label,
        "" + samples.size(),
        loss.fixed(2) + "%",
        fixed(mean(samples, Sample::measured), 1),
        fixed(mean(samples, Sample::predicted), 1),
        percent(error),
        "" + between,
        percent(mean(samples, one -> Math.abs(one.slowGrowth / one.measured - 1))));
    result.add(
        Claim.that(
            "In " + label + ", equation 19 predicts the rate (mean error up to 15%)",
            "fairly well",
            percent(error),
            error <= 0.15));
  }

  private static double mean(List<Sample> samples, ToDoubleFunction<Sample> figure) {
    return samples.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }
}
