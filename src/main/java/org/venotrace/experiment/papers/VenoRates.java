package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.change;
import static org.venotrace.report.text.Units.fixed;

import java.util.List;
import java.util.Locale;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Scenario;
import org.venotrace.experiment.Trial;
import org.venotrace.experiment.Values;

/** Figs. 4 and 6 of the Veno paper: the sending rate through a transfer, alone and among others. */
final class VenoRates {
  private static final List<String> NAMES = List.of("Reno", "Veno");
  private static final double STEP_SECONDS = 0.16;

  /** A plot of single steps would be all noise. */
  private static final int STEPS_IN_A_POINT = 25;

  private VenoRates() {}

  static Experiment alone(Lab lab) {
    Values path = VenoPaper.TESTBED.without(Knobs.SIZE).with(Knobs.DURATION, 150);
    Experiment result =
        new Experiment("Fig. 4: the sending rate over time")
            .settings(
                "1.6 Mbit/s, 120 ms, a buffer of 12, 1460-byte segments, 150 s, and the data sent in"
                    + " each 160 ms, at losses from 0.01% to 10%.",
                "independent losses, and resends left out. Each point of the plots is a mean of 4 s.")
            .example("veno", Lab.withLoss(path, 1))
            .columns(
                "The rate in kB/s, as mean and standard deviation of the 160 ms steps:",
                "Loss",
                "Reno",
                "Veno",
                "Veno's gain");
    for (String name : NAMES) {
      String sender = name.toLowerCase(Locale.ROOT);
      result.add(new Plot("veno-fig-4-" + sender, name + "'s sending rate", "Time, s", "kB/s"));
    }
    double[] losses = {0.01, 0.1, 1, 10};
    double[][] means = new double[losses.length][NAMES.size()];
    for (int i = 0; i < losses.length; i++) {
      String[] cells = {Lab.label(losses[i]), "", "", ""};
      for (int sender = 0; sender < NAMES.size(); sender++) {
        Scenario scenario = lab.scenario(NAMES.get(sender), Lab.withLoss(path, losses[i]));
        sent(scenario, 1).slopes(STEPS_IN_A_POINT).draw(result.plots.get(sender), cells[0]);
        means[i][sender] = lab.mean(seed -> sent(scenario, seed).slopes(1).mean());
        double deviation = lab.mean(seed -> sent(scenario, seed).slopes(1).deviation());
        cells[sender + 1] = fixed(means[i][sender], 0) + " ± " + fixed(deviation, 0);
      }
      cells[3] = change(means[i][1] / means[i][0] - 1);
      result.row(cells);
    }
    double light = means[0][1] / means[0][0] - 1;
    double middling = means[2][1] / means[2][0] - 1;
    Range heavy = new Range();
    heavy.add(means[3][0] / means[0][0] - 1);
    heavy.add(means[3][1] / means[0][1] - 1);
    return result
        .add(
            Claim.that(
                "At 0.01% loss the two are alike (within 10%)",
                "similar", change(light), Math.abs(light) <= 0.1))
        .add(
            Claim.that(
                "At 1% loss Veno is far ahead (by 25% or more)",
                "large improvements", change(middling), middling >= 0.25))
        .add(
            Claim.that(
                "At 10% loss both lose most of their rate",
                "degrade significantly", heavy.changes(), heavy.most() < -0.5));
  }

  private static Course sent(Scenario scenario, int seed) {
    return Course.ofKilobytes(scenario, seed, STEP_SECONDS).get(0);
  }

  static Experiment amongFour(Lab lab) {
    Values files = VenoPaper.TESTBED.with(Knobs.MBPS, 4).with(Knobs.BUFFER, 28);
    Values steady = files.without(Knobs.SIZE).with(Knobs.DURATION, 250);
    String renos = "reno:2,reno:2";
    String mixed = "reno:2,veno:2";
    Experiment result =
        new Experiment("Fig. 6: four transfers side by side")
            .settings(
                "4 Mbit/s, 120 ms, a buffer of 28, 1460-byte segments, 32 MB each; four Renos, or two"
                    + " and two Venos; no loss or 1%.",
                "the slopes are those of the first 250 s, in which all four are sending.")
            .example(mixed, Lab.withLoss(steady, 1))
            .columns(
                "Goodput of a flow in kB/s:",
                "Loss",
                "Reno among Renos",
                "Reno beside Veno",
                "Veno");
    draw(lab, result, "a", renos, files, "Four Renos, no loss");
    draw(lab, result, "b", mixed, files, "Two and two, no loss");
    draw(lab, result, "c", renos, Lab.withLoss(files, 1), "Four Renos, 1% loss");
    draw(lab, result, "d", mixed, Lab.withLoss(files, 1), "Two and two, 1% loss");
    Trial clean = lab.trial(mixed, steady);
    Trial lossy = lab.trial(mixed, Lab.withLoss(steady, 1));
    double lossyRenos = lab.kbps("reno:4", Lab.withLoss(steady, 1)) * 1000;
    result.row("0%", fixed(lab.kbps("reno:4", steady) / 8, 1), cell(clean, 0), cell(clean, 1));
    result.row("1%", fixed(lossyRenos / 8000, 1), cell(lossy, 0), cell(lossy, 1));
    double cost = lossy.goodput(1) / clean.goodput(1) - 1;
    double lead = lossy.goodput(1) / lossy.goodput(0) - 1;
    return result
        .add(alike("With no loss, Veno gets what Reno gets", clean.goodput(1), clean.goodput(0)))
        .add(
            Claim.that(
                "With 1% loss, Veno gets far more than the Renos beside it (25% or more)",
                "substantially", change(lead), lead >= 0.25))
        .add(alike("Those Renos get what they get among Renos", lossy.goodput(0), lossyRenos))
        .add(
            Claim.that(
                "The loss costs Veno at most 10%",
                "not adversely affected", change(cost), cost >= -0.1));
  }

  private static String cell(Trial trial, int group) {
    return fixed(trial.goodput(group) / 8000, 1);
  }

  private static Claim alike(String text, double one, double other) {
    double difference = one / other - 1;
    return Claim.that(
        text + " (within 10%)",
        "roughly the same",
        change(difference),
        Math.abs(difference) <= 0.1);
  }

  private static void draw(
      Lab lab, Experiment result, String part, String flows, Values path, String title) {
    Plot plot = result.add(new Plot("veno-fig-6" + part, title, "Time, s", "kB sent"));
    List<Course> courses = Course.ofKilobytes(lab.scenario(flows, path), 1, 5);
    for (int flow = 0; flow < courses.size(); flow++) {
      String name = flow >= 2 && flows.contains("veno") ? "Veno " : "Reno ";
      courses.get(flow).draw(plot, name + (flow + 1));
    }
  }
}
