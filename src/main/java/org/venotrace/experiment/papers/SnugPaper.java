package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.change;
import static org.venotrace.report.text.Units.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Values;

/** Ho and Chen's experiments with one flow, section 4.1. */
final class SnugPaper {
  static final Paper PAPER =
      new Paper(
          "snug",
          "Snug-Vegas and Snug-Reno",
          "C.-Y. Ho and Y.-C. Chen, \"Snug-Vegas and Snug-Reno: efficient mechanisms for performance"
              + " improvement of TCP over heterogeneous networks\", IEE Proceedings, 2006,"
              + " doi:10.1049/ip-com:20050184.\n\nIt used ns-2.26. We assume the `classic` stack with"
              + " the timers of ns-2.35, ns-2's receiver window of 20 packets and no delayed ACKs."
              + " The paper loses ACKs in proportion to their size, which we take as 4% of the data's"
              + " loss rate. Snug needs a base station that numbers packets and flags the gaps.",
          List.of(
              SnugPaper::byLoss,
              SnugPaper::byLossWithCrossTraffic,
              SnugPaper::byCrossTraffic,
              SnugSharing::amongEquals,
              SnugSharing::besideTheParent));

  static final Values COMMON =
      Values.DEFAULTS
          .with(Knobs.RTT, 44)
          .with(Knobs.BUFFER, 16)
          .with(Knobs.MSS, 1000)
          .with(Knobs.MAX_WINDOW, 20)
          .with(Knobs.ACCESS_MBPS, 10);

  static final Values PATH = COMMON.with(Knobs.MBPS, 1.6).with(Knobs.DURATION, 3600);
  private static final double[] LOSSES = {0, 1, 3, 5, 6, 7, 9, 12, 15};
  private static final String[] NAMES = {"Reno", "Snug-Reno", "Vegas", "Snug-Vegas", "RedVegas"};

  /** Kilobits a second. */
  private record Goodputs(
      double reno, double snugReno, double vegas, double snugVegas, double redVegas) {
    static Goodputs on(Lab lab, Values path) {
      return new Goodputs(
          lab.kbps("reno", path),
          lab.kbps("snug-reno", path),
          lab.kbps("vegas", path),
          lab.kbps("snug-vegas", path),
          lab.kbps("red-vegas", path));
    }

    double renoGain() {
      return snugReno / reno - 1;
    }

    double vegasGain() {
      return snugVegas / vegas - 1;
    }

    /** Adds a row and the plot's points; {@code extra} are the row's last cells. */
    void show(Experiment result, double x, String... extra) {
      double[] all = {reno, snugReno, vegas, snugVegas, redVegas};
      List<String> cells = new ArrayList<>(List.of(Lab.label(x)));
      for (int i = 0; i < all.length; i++) {
        cells.add(fixed(all[i], 0));
        result.plots.get(0).ours(NAMES[i], x, all[i]);
      }
      cells.add(gains());
      cells.addAll(List.of(extra));
      result.row(cells.toArray(String[]::new));
    }

    String gains() {
      return change(renoGain()) + " / " + change(vegasGain());
    }
  }

  /** Results by the loss rate or the load, in percent. */
  private record Curve(NavigableMap<Double, Goodputs> points) {
    Curve() {
      this(new TreeMap<>());
    }

    Goodputs at(double x) {
      return points.ceilingEntry(x).getValue();
    }

    double leastFrom(double x, ToDoubleFunction<Goodputs> gain) {
      return points.tailMap(x).values().stream().mapToDouble(gain).min().orElseThrow();
    }
  }

  private SnugPaper() {}

  static Values withLoss(Values path, double percent) {
    return Lab.withLoss(path, percent).with(Knobs.ACK_LOSS, fixed(percent * 0.04, 4) + "%");
  }

  /** The source sends at the link's own rate while it is on, so the load is its share of time. */
  private static Values withLoad(Values path, double percent) {
    return percent == 0
        ? path
        : path.with(Knobs.CROSS, "pareto")
            .with(Knobs.CROSS_MBPS, fixed(1.6 * percent / 100, 3))
            .with(Knobs.CROSS_OFF, fixed(500 * (100 - percent) / percent, 1));
  }

  private static Experiment columns(Experiment result, String first, String... extra) {
    List<String> headings = new ArrayList<>(List.of(first));
    headings.addAll(List.of(NAMES));
    headings.add("Snug's gain, Reno / Vegas");
    headings.addAll(List.of(extra));
    return result.columns("Goodput in kbit/s:", headings.toArray(String[]::new));
  }

  private static Experiment byLoss(Lab lab) {
    Experiment result =
        new Experiment("Fig. 4: gains by loss rate")
            .settings(
                "a buffer of 16, 1000-byte packets, independent loss, Vegas's alpha 1 and beta 3.",
                "the path is in a figure that we lack. We take 1.6 Mbit/s, since the paper calls"
                    + " 800 kbit/s a load of 0.5, and the 44 ms and 10 Mbit/s access link of its"
                    + " other network. Runs last an hour in place of 12. The last two"
                    + " columns show the gains with other settings; the verdicts do not use them.")
            .example("snug-vegas", withLoss(PATH, 5));
    columns(result, "Loss", "With `--min-rto-ms 1000`", "With `--second-loss timeout`");
    result.add(new Plot("snug-fig-4", "Goodput with no cross traffic", "Loss, %", "kbit/s"));
    Plot gains = result.add(new Plot("snug-fig-4-gain", "Snug's gain", "Loss, %", "Percent"));
    Curve curve = new Curve();
    for (double loss : LOSSES) {
      Goodputs goodputs = Goodputs.on(lab, withLoss(PATH, loss));
      curve.points.put(loss, goodputs);
      goodputs.show(
          result,
          loss,
          Goodputs.on(lab, withLoss(PATH, loss).with(Knobs.MIN_RTO, 1000)).gains(),
          Goodputs.on(lab, withLoss(PATH, loss).with(Knobs.SECOND_LOSS, "timeout")).gains());
      gains.ours("Over Reno", loss, 100 * goodputs.renoGain());
      gains.ours("Over Vegas", loss, 100 * goodputs.vegasGain());
    }
    gains.paper("Over Reno", 5, 107);
    gains.paper("Over Reno", 15, 102.5);
    gains.paper("Over Vegas", 5, 51);
    gains.paper("Over Vegas", 12, 105.77);
    result.remark(SnugGap.tried(lab)).remark(SnugGap.REASON);
    Goodputs five = curve.at(5);
    return result
        .add(Claim.gain("Snug-Vegas over Vegas at 5% loss", 0.51, five.vegasGain()))
        .add(Claim.gain("Snug-Vegas over RedVegas at 5%", 0.17, five.snugVegas / five.redVegas - 1))
        .add(Claim.gain("Snug-Vegas over Reno at 5%", 2.31, five.snugVegas / five.reno - 1))
        .add(Claim.gain("Snug-Vegas over Vegas at 12%", 1.0577, curve.at(12).vegasGain()))
        .add(
            Claim.gainOfAtLeast(
                "Snug-Vegas's least gain from 3% to 15%",
                0.256, curve.leastFrom(3, Goodputs::vegasGain)))
        .add(Claim.gain("Snug-Reno over Reno at 5%", 1.07, five.renoGain()))
        .add(Claim.gain("Snug-Reno over Reno at 15%", 1.025, curve.at(15).renoGain()))
        .add(
            Claim.gainOfAtLeast(
                "Snug-Reno's least gain from 3% to 15%",
                0.4, curve.leastFrom(3, Goodputs::renoGain)));
  }

  private static Experiment byLossWithCrossTraffic(Lab lab) {
    Experiment result =
        new Experiment("Fig. 5: gains by loss rate, with cross traffic")
            .settings(
                "as Fig. 4, with a Pareto source of shape 1.5 that sends 1.6 Mbit/s half the time.",
                "as Fig. 4; bursts of 500 ms on average, in 1000-byte packets.")
            .example("snug-vegas", withLoad(withLoss(PATH, 7), 50));
    columns(result, "Loss");
    result.add(new Plot("snug-fig-5", "Goodput at a cross load of 50%", "Loss, %", "kbit/s"));
    Curve curve = new Curve();
    for (double loss : LOSSES) {
      curve.points.put(loss, Goodputs.on(lab, withLoad(withLoss(PATH, loss), 50)));
      curve.at(loss).show(result, loss);
    }
    return result
        .remark(SnugGap.WITH_CROSS_TRAFFIC)
        .add(Claim.gain("Snug-Vegas over Vegas at 7% loss", 0.398, curve.at(7).vegasGain()))
        .add(
            Claim.gainOfAtLeast(
                "Snug-Vegas's least gain from 3% to 15%",
                0.11, curve.leastFrom(3, Goodputs::vegasGain)))
        .add(Claim.gain("Snug-Reno over Reno at 6%", 0.3935, curve.at(6).renoGain()))
        .add(
            Claim.gainOfAtLeast(
                "Snug-Reno's least gain from 3% to 15%",
                0.2117, curve.leastFrom(3, Goodputs::renoGain)));
  }

  private static Experiment byCrossTraffic(Lab lab) {
    Experiment result =
        new Experiment("Figs. 3 and 6: gains by cross traffic")
            .settings(
                "as Fig. 5, with loads from 0 to 0.9, and 5% loss or none.",
                "as Fig. 5; the load is set by the length of the pauses.")
            .example("snug-reno", withLoad(withLoss(PATH, 5), 30));
    columns(result, "Load, at 5% loss", "The same with no loss");
    result.add(new Plot("snug-fig-6", "Goodput at 5% loss", "Cross load, %", "kbit/s"));
    Curve curve = new Curve();
    Range lossless = new Range();
    for (double load : new double[] {0, 10, 30, 50, 70, 90}) {
      Goodputs clean = Goodputs.on(lab, withLoad(PATH, load));
      lossless.add(clean.renoGain());
      lossless.add(clean.vegasGain());
      curve.points.put(load, Goodputs.on(lab, withLoad(withLoss(PATH, 5), load)));
      curve.at(load).show(result, load, clean.gains());
    }
    return result
        .remark("**Likely reason** for the smaller gains: as for Figs. 4 and 5.")
        .add(
            Claim.that(
                "With no random loss, each Snug gets exactly what its parent gets",
                "0%",
                lossless.changes(),
                lossless.isWithin(0)))
        .add(
            Claim.gainOfAtLeast(
                "Snug-Vegas's least gain at any load",
                0.175,
                curve.leastFrom(0, Goodputs::vegasGain)))
        .add(
            Claim.gainOfAtLeast(
                "Snug-Reno's least gain at any load",
                0.04,
                curve.leastFrom(0, Goodputs::renoGain)));
  }
}
