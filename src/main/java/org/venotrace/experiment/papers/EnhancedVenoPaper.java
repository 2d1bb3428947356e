package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.change;
import static org.venotrace.report.text.Units.fixed;
import static org.venotrace.report.text.Units.percent;

import java.util.List;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Scenario;
import org.venotrace.experiment.ScenarioRun;
import org.venotrace.experiment.Trial;
import org.venotrace.experiment.Values;

/** The experiments of Zhou and others, sections II and IV. */
final class EnhancedVenoPaper {
  static final Paper PAPER =
      new Paper(
          "enhanced-veno",
          "Enhanced Veno",
          "B. Zhou, C. P. Fu, K. Zhang, C. T. Lau and C. H. Foh, \"An Enhancement of TCP Veno over"
              + " Light-Load Wireless Networks\".\n\nIt used ns-2. We assume the `classic` stack with"
              + " the timers of ns-2.35, no delayed ACKs, no limit by the receiver's window, no loss"
              + " of ACKs, and runs of 200 s. Its \"exponential\" loss is taken as independent loss,"
              + " and its 80 ms as one way, which makes a round trip of 164 ms.",
          List.of(
              EnhancedVenoPaper::lightLoad,
              EnhancedVenoPaper::windows,
              EnhancedVenoPaper::gainAndFairness,
              EnhancedVenoPaper::friendliness));

  /** The paper on the throughput model has this network too. */
  static final Values NETWORK =
      Values.DEFAULTS
          .with(Knobs.MBPS, 12)
          .with(Knobs.RTT, 164)
          .with(Knobs.BUFFER, 20)
          .with(Knobs.MSS, 1000)
          .with(Knobs.ACCESS_MBPS, 10)
          .with(Knobs.DURATION, 200);

  private static final double[] LOSSES = {0.01, 0.1, 1, 10};

  private EnhancedVenoPaper() {}

  private static Experiment lightLoad(Lab lab) {
    double[] losses = {0.1, 0.5, 1, 5, 10};
    int[] rates = {2, 8};
    double[][] published = {
      {192.46, 142.65, 100.91, 27.83, 11.49}, {320.12, 153.19, 104.95, 28.45, 11.86}
    };
    Experiment result =
        new Experiment("Table I: one Veno on a slow and a fast link")
            .settings(
                "2 or 8 Mbit/s, a buffer of 20, 1000-byte packets, 10 Mbit/s access links.",
                "only the above. The last column has the shortest timeout of RFC 6298; the verdicts"
                    + " do not use it.")
            .example("veno", Lab.withLoss(NETWORK, 1).with(Knobs.MBPS, 8))
            .columns(
                "Packets a second:", "Loss", "Mbit/s", "Paper", "Ours", "Timeouts of 1 s or more");
    Plot plot =
        result.add(
            new Plot("enhanced-veno-table-1", "One Veno flow", "Loss, %", "Packets/s")
                .logarithmic());
    Range differences = new Range();
    Range fasterLink = new Range();
    for (int i = 0; i < losses.length; i++) {
      double[] ours = new double[rates.length];
      for (int link = 0; link < rates.length; link++) {
        Values path = Lab.withLoss(NETWORK, losses[i]).with(Knobs.MBPS, rates[link]);
        ours[link] = lab.kbps("veno", path) / 8;
        double slowTimer = lab.kbps("veno", path.with(Knobs.MIN_RTO, 1000)) / 8;
        result.row(
            Lab.label(losses[i]),
            "" + rates[link],
            fixed(published[link][i], 1),
            fixed(ours[link], 1),
            fixed(slowTimer, 1));
        plot.ours(rates[link] + " Mbit/s", losses[i], ours[link]);
        plot.paper(rates[link] + " Mbit/s", losses[i], published[link][i]);
        differences.add(ours[link] / published[link][i] - 1);
      }
      if (losses[i] > 0.5) {
        fasterLink.add(ours[1] / ours[0] - 1);
      }
    }
    return result
        .remark(
            "**Likely reason:** at 5% and 10% loss the timeouts set the rate, and with those of 1 s,"
                + " tried in the last column, ours is near the paper's. At 0.1% a run of 200 s has"
                + " few losses, so the first slow start and the run's length, which the paper does"
                + " not give, weigh much.")
        .add(Claim.table("Veno's throughput from 0.1% to 10% loss", differences))
        .add(
            Claim.that(
                "Above 0.5% loss, four times the link rate adds almost nothing (under 10%)",
                "+2% to +4%", fasterLink.changes(), fasterLink.isWithin(0.1)));
  }

  private static Experiment windows(Lab lab) {
    Values path = Lab.withLoss(NETWORK, 1).with(Knobs.MBPS, 8);
    double pipe = 8e6 * path.number(Knobs.RTT) / 1000 / 8 / path.number(Knobs.MSS);
    Experiment result =
        new Experiment("Fig. 3: the windows of Veno and Enhanced Veno")
            .settings("as Table I, at 8 Mbit/s and 1% loss.", "only the above.")
            .example("enhanced-veno", path)
            .columns(
                "The link holds " + fixed(pipe, 0) + " packets:",
                "Sender",
                "Mean window, packets",
                "Timeouts");
    Plot plot = result.add(new Plot("enhanced-veno-fig-3", "Window", "Time, s", "Packets"));
    String[] names = {"Veno", "Enhanced Veno"};
    double[] means = new double[names.length];
    for (int i = 0; i < names.length; i++) {
      String sender = names[i].replace(' ', '-');
      Scenario scenario = lab.scenario(sender, path);
      Course.ofWindows(scenario, 1, 0.2).get(0).draw(plot, names[i]);
      means[i] = lab.mean(seed -> Course.ofWindows(scenario, seed, 0.2).get(0).mean());
      double timeouts =
          lab.trial(sender, path).mean(run -> (double) run.flows().get(0).outcome().timeouts());
      result.row(names[i], fixed(means[i], 1), fixed(timeouts, 0));
    }
    return result
        .add(
            Claim.that(
                "Veno's window stays low (under a quarter of what the link holds)",
                "a low level",
                percent(means[0] / pipe),
                means[0] < pipe / 4))
        .add(
            Claim.that(
                "Enhanced Veno's window is larger (by 25% or more)",
                "keeps increasing", change(means[1] / means[0] - 1), means[1] >= 1.25 * means[0]));
  }

  private static Experiment gainAndFairness(Lab lab) {
    Experiment result =
        new Experiment("Figs. 4 and 5: gain and fairness")
            .settings(
                "as Table I at 12 Mbit/s, with 1 to 64 flows and 0.01% to 10% loss.",
                "the points within those ranges.")
            .example("enhanced-veno:4", Lab.withLoss(NETWORK, 1))
            .columns(
                "Goodput of a flow, and Jain's index:",
                "Flows",
                "Loss",
                "Veno, kbit/s",
                "Enhanced, kbit/s",
                "Gain",
                "Index, Veno",
                "Index, Enhanced");
    Plot gains =
        result.add(
            new Plot("enhanced-veno-fig-4", "Enhanced Veno's gain over Veno", "Loss, %", "Percent")
                .logarithmic());
    Plot indices =
        result.add(
            new Plot("enhanced-veno-fig-5", "Fairness", "Loss, %", "Jain's index")
                .logarithmic()
                .from(0.9));
    Range fewFlows = new Range();
    Range manyFlows = new Range();
    Range fairness = new Range();
    for (int flows : new int[] {1, 4, 16, 64}) {
      for (double loss : LOSSES) {
        Trial veno = lab.trial("veno:" + flows, Lab.withLoss(NETWORK, loss));
        Trial enhanced = lab.trial("enhanced-veno:" + flows, Lab.withLoss(NETWORK, loss));
        double gain = enhanced.goodput(0) / veno.goodput(0) - 1;
        double venoIndex = veno.mean(ScenarioRun::fairness);
        double enhancedIndex = enhanced.mean(ScenarioRun::fairness);
        result.row(
            "" + flows,
            Lab.label(loss),
            fixed(veno.goodput(0) / 1000, 0),
            fixed(enhanced.goodput(0) / 1000, 0),
            change(gain),
            fixed(venoIndex, 3),
            fixed(enhancedIndex, 3));
        gains.ours(flows + (flows == 1 ? " flow" : " flows"), loss, 100 * gain);
        fairness.add(enhancedIndex - venoIndex);
        if (flows == 4 || flows == 64) {
          indices.ours(flows + " Veno", loss, venoIndex);
          indices.ours(flows + " Enhanced", loss, enhancedIndex);
        }
        if (flows <= 4 && loss == 1) {
          fewFlows.add(gain);
        } else if (flows == 64 && loss <= 1) {
          manyFlows.add(gain);
        }
      }
    }
    gains.paper("Best gain", 1, 60);
    Values limited = Lab.withLoss(NETWORK, 1).with(Knobs.MAX_WINDOW, 32);
    result.remark(
        "**Likely reason** for the larger gain: Enhanced Veno's window grows until a timeout stops"
            + " it, so any limit on the window lowers the gain, and the paper does not say whether"
            + " it had one. **Also tried:** with a receiver's window of 32 packets, one flow gains "
            + change(lab.kbps("enhanced-veno", limited) / lab.kbps("veno", limited) - 1)
            + " at 1% loss.");
    return result
        .add(Claim.gain("The best gain with few flows at 1% loss", 0.6, fewFlows.most()))
        .add(
            Claim.that(
                "With 64 flows and up to 1% loss there is no gain (within 10%)",
                "about 0%", manyFlows.changes(), manyFlows.isWithin(0.1)))
        .add(
            Claim.that(
                "Jain's index is Veno's (within 0.05)",
                "almost the same",
                fairness.fixed(3),
                fairness.isWithin(0.05)));
  }

  private static Experiment friendliness(Lab lab) {
    Experiment result =
        new Experiment("Fig. 6: friendliness to SACK")
            .settings(
                "as Fig. 4, with 2 to 64 SACK flows, half of which are then replaced.",
                "as Fig. 4.")
            .example("reno:8:stack=sack,enhanced-veno:8", Lab.withLoss(NETWORK, 1))
            .columns(
                "F, the share of its goodput that a SACK flow keeps:",
                "Flows",
                "Loss",
                "Beside Veno",
                "Beside Enhanced Veno");
    Plot plot =
        result.add(
            new Plot("enhanced-veno-fig-6", "What a SACK flow keeps", "Loss, %", "F")
                .logarithmic());
    Range difference = new Range();
    for (int flows : new int[] {2, 16, 64}) {
      String half = "reno:" + flows / 2 + ":stack=sack,";
      for (double loss : LOSSES) {
        Values path = Lab.withLoss(NETWORK, loss);
        double alone = lab.kbps(half + "reno:" + flows / 2 + ":stack=sack", path);
        double veno = lab.kbps(half + "veno:" + flows / 2, path) / alone;
        double enhanced = lab.kbps(half + "enhanced-veno:" + flows / 2, path) / alone;
        result.row("" + flows, Lab.label(loss), fixed(veno, 2), fixed(enhanced, 2));
        plot.ours(flows + " flows, Veno", loss, veno);
        plot.ours(flows + " flows, Enhanced", loss, enhanced);
        difference.add(enhanced - veno);
      }
    }
    Values deep = Lab.withLoss(NETWORK, 0.1).with(Knobs.BUFFER, 200);
    String sack = "reno:8:stack=sack,";
    double alone = lab.kbps(sack + "reno:8:stack=sack", deep);
    result.remark(
        "**Likely reason:** 16 flows or more have under three packets each in a buffer of 20, so"
            + " Veno's rule takes the queue's drops for random. Veno then cuts by a fifth, and"
            + " Enhanced Veno not at all. **Also tried:** with a buffer of 200, 16 flows and 0.1%"
            + " loss, F is "
            + fixed(lab.kbps(sack + "veno:8", deep) / alone, 2)
            + " beside Veno and "
            + fixed(lab.kbps(sack + "enhanced-veno:8", deep) / alone, 2)
            + " beside Enhanced Veno.");
    return result.add(
        Claim.that(
            "F is as with Veno (within 0.1)",
            "around Veno's",
            difference.fixed(2),
            difference.isWithin(0.1)));
  }
}
