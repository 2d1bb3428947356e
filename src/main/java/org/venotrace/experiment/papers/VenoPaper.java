package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.change;
import static org.venotrace.report.text.Units.fixed;

import java.util.List;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.ScenarioRun;
import org.venotrace.experiment.Trial;
import org.venotrace.experiment.Values;

/** Fu and Liew's testbed experiments, section III. */
final class VenoPaper {
  static final Paper PAPER =
      new Paper(
          "veno",
          "TCP Veno",
          "C. P. Fu and S. C. Liew, \"TCP Veno: TCP Enhancement for Transmission Over Wireless"
              + " Access Networks\", IEEE Journal on Selected Areas in Communications 21(2), 2003."
              + "\n\nIts senders ran NetBSD 1.1, with a 500 ms clock, and its receivers Linux. For"
              + " that testbed we assume the `classic` stack with a shortest timeout of two ticks,"
              + " delayed ACKs, a 64 kB receiver window and no loss of ACKs. Three duplicate ACKs"
              + " always bring a fast retransmit, as its section II-B says, and senders start from a"
              + " window of one segment.",
          List.of(
              VenoWindows::withoutLoss,
              VenoWindows::withLoss,
              VenoVerdicts::table,
              VenoRates::alone,
              VenoPaper::goodputByLoss,
              VenoRates::amongFour,
              VenoPaper::coexistence,
              VenoOnWlan::figure));

  private static final Values PATH =
      Values.DEFAULTS
          .with(Knobs.MBPS, 1.6)
          .with(Knobs.RTT, 120)
          .with(Knobs.BUFFER, 12)
          .with(Knobs.MAX_WINDOW, 44)
          .with(Knobs.SIZE, 32)
          .with(Knobs.DURATION, 20_000);
  static final Values TESTBED =
      PATH.with(Knobs.INITIAL_WINDOW, 1)
          .with(Knobs.TICK, 500)
          .with(Knobs.MIN_RTO, 1000)
          .with(Knobs.DELAYED_ACK, "yes");

  private VenoPaper() {}

  /** Kilobytes a second. */
  private record Pair(double reno, double veno) {
    static Pair on(Lab lab, Values values, double lossPercent) {
      Values lossy = Lab.withLoss(values, lossPercent);
      return new Pair(lab.kbps("reno", lossy) / 8, lab.kbps("veno", lossy) / 8);
    }

    double gain() {
      return veno / reno - 1;
    }

    String cell() {
      return fixed(reno, 1) + " / " + fixed(veno, 1) + " (" + change(gain()) + ")";
    }
  }

  private static Experiment goodputByLoss(Lab lab) {
    Pair published = new Pair(81.9, 146.5);
    Experiment result =
        new Experiment("Fig. 5: goodput against the loss rate")
            .settings(
                "1.6 Mbit/s, 120 ms, a buffer of 12, 1460-byte segments, a 32 MB file. The SACK"
                    + " figure is from its conclusion.",
                "independent losses; the same path for SACK Veno. The verdicts are for the testbed."
                    + " The other columns show how much the stack matters. `classic` and `linux` have"
                    + " an ACK for each segment, and our default timers or Linux's.")
            .example("veno", Lab.withLoss(TESTBED, 1))
            .columns(
                "Reno / Veno in kB/s, and Veno's gain:",
                "Loss",
                "Paper",
                "Testbed",
                "Testbed, `--second-loss timeout`",
                "Testbed with SACK",
                "`classic`",
                "`linux`");
    Plot plot =
        result.add(
            new Plot("veno-fig-5", "Goodput on the testbed", "Loss, %", "kB/s").logarithmic());
    Range atLowLoss = new Range();
    for (double loss : new double[] {0.01, 0.03, 0.1, 0.3, 1, 3, 10}) {
      Pair testbed = Pair.on(lab, TESTBED, loss);
      Pair sack = Pair.on(lab, TESTBED.with(Knobs.STACK, "sack"), loss);
      result.row(
          Lab.label(loss),
          loss == 1 ? published.cell() : "",
          testbed.cell(),
          Pair.on(lab, TESTBED.with(Knobs.SECOND_LOSS, "timeout"), loss).cell(),
          sack.cell(),
          Pair.on(lab, PATH, loss).cell(),
          Pair.on(lab, PATH.with(Knobs.STACK, "linux"), loss).cell());
      plot.ours("Reno", loss, testbed.reno);
      plot.ours("Veno", loss, testbed.veno);
      if (loss <= 0.1) {
        atLowLoss.add(testbed.gain());
      } else if (loss == 1) {
        result.add(Claim.gain("Veno over Reno at 1% loss", published.gain(), testbed.gain()));
        result.add(Claim.gain("SACK Veno over SACK at 1% loss", 0.6, sack.gain()));
      }
    }
    plot.paper("Reno", 1, published.reno);
    plot.paper("Veno", 1, published.veno);
    result.remark(
        "**Likely reason** for the smaller gain: our Reno has the paper's goodput, and our Veno"
            + " falls short of it. Veno's larger window more often holds two losses, and with a 500"
            + " ms clock each timeout that follows costs over a second. With SACK, tried in its own"
            + " column, Veno comes close to the paper's figure, but Reno gains too.");
    return result.add(
        Claim.that(
            "Up to 0.1% loss, Veno gets about what Reno gets (within 10%)",
            "the same", atLowLoss.changes(), atLowLoss.isWithin(0.1)));
  }

  private static Experiment coexistence(Lab lab) {
    Values path =
        TESTBED
            .with(Knobs.MBPS, 4)
            .with(Knobs.BUFFER, 28)
            .without(Knobs.SIZE)
            .with(Knobs.DURATION, 400);
    Experiment result =
        new Experiment("Fig. 7: Veno beside Reno")
            .settings(
                "4 Mbit/s, 120 ms, a buffer of 28, 1460-byte segments, five flows, no loss or 1%.",
                "Fig. 7 has the path of Fig. 6. All flows send for 400 s, about the time of the"
                    + " paper's 32 MB, so that none has the link to itself at the end.")
            .example("reno:2,veno:3", Lab.withLoss(path, 1))
            .columns(
                "Mean goodput of a flow:",
                "Loss",
                "Venos of 5",
                "Reno, kB/s",
                "Veno, kB/s",
                "Jain's index");
    Plot plot =
        result.add(new Plot("veno-fig-7", "Goodput of each of five flows", "Veno flows", "kB/s"));
    for (double loss : new double[] {0, 1}) {
      String condition = loss == 0 ? "no loss" : "1% loss";
      Range harm = new Range();
      Range lead = new Range();
      double amongRenos = lab.kbps("reno:5", Lab.withLoss(path, loss)) / 8;
      for (int venos = 0; venos <= 5; venos++) {
        String mix =
            venos == 0
                ? "reno:5"
                : venos == 5 ? "veno:5" : "reno:" + (5 - venos) + ",veno:" + venos;
        Trial trial = lab.trial(mix, Lab.withLoss(path, loss));
        double reno = venos < 5 ? trial.goodput(0) / 8000 : Double.NaN;
        double veno = venos > 0 ? trial.goodput(venos < 5 ? 1 : 0) / 8000 : Double.NaN;
        result.row(
            Lab.label(loss),
            "" + venos,
            fixed(reno, 1),
            fixed(veno, 1),
            fixed(trial.mean(ScenarioRun::fairness), 3));
        plot.ours("Reno, " + condition, venos, reno);
        plot.ours("Veno, " + condition, venos, veno);
        if (venos > 0 && venos < 5) {
          harm.add(reno / amongRenos - 1);
          lead.add(veno / reno - 1);
        }
      }
      result.add(
          Claim.that(
              "With " + condition + ", Reno gets as much beside Veno as among Renos (within 10%)",
              "a nearly level curve",
              harm.changes(),
              harm.isWithin(0.1)));
      result.add(
          Claim.that(
              "With " + condition + ", Veno gets more than the Reno beside it",
              loss == 0 ? "somewhat" : "significantly",
              lead.changes(),
              lead.least() > 0));
    }
    Trial shallow = lab.trial("reno:3,veno:2", path.with(Knobs.BUFFER, 12));
    result.remark(
        "**Likely reason** for the missing lead with no loss: five flows have over five packets each"
            + " in a full buffer of 28, so Veno mostly halves as Reno does, and grows more slowly."
            + " It leads only where it takes drops for random. **Also tried:** with a buffer of 12,"
            + " two Venos lead three Renos by "
            + change(shallow.goodput(1) / shallow.goodput(0) - 1)
            + ".");
    return result;
  }
}
