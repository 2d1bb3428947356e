package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.change;
import static org.venotrace.report.text.Units.fixed;
import static org.venotrace.report.text.Units.percent;

import java.util.Locale;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Scenario;
import org.venotrace.experiment.ScenarioRun;
import org.venotrace.experiment.Testbed;
import org.venotrace.experiment.Trial;
import org.venotrace.experiment.Values;

/** Figs. 1 and 2 of the Veno paper: how the window moves, without random loss and with it. */
final class VenoWindows {
  private static final double STEP_SECONDS = 0.2;

  /** The first slow start and its repair are over by then. */
  private static final double START_SECONDS = 10;

  private VenoWindows() {}

  private static Values lasting(double seconds) {
    return VenoPaper.TESTBED.without(Knobs.SIZE).with(Knobs.DURATION, seconds);
  }

  private static double meanWindow(Lab lab, String sender, Values path) {
    Scenario scenario = lab.scenario(sender, path);
    return lab.mean(seed -> Course.ofWindows(scenario, seed, STEP_SECONDS).get(0).mean());
  }

  private static void draw(Lab lab, Values path, Plot plot) {
    for (String name : new String[] {"Reno", "Veno"}) {
      Scenario scenario = lab.scenario(name.toLowerCase(Locale.ROOT), path);
      Course.ofWindows(scenario, 1, STEP_SECONDS).get(0).draw(plot, name);
    }
  }

  /** The router's drops after the first slow start. */
  private static double drops(Lab lab, String sender, Values path) {
    Scenario start = Scenario.of(sender, path.with(Knobs.DURATION, START_SECONDS));
    return lab.trial(sender, path).mean(VenoWindows::drops)
        - Trial.of(start, lab.seeds()).mean(VenoWindows::drops);
  }

  private static double drops(ScenarioRun run) {
    return (double) run.flows().get(0).queueDrops();
  }

  static Experiment withoutLoss(Lab lab) {
    Values path = lasting(400);
    Experiment result =
        new Experiment("Fig. 1: the window with no random loss")
            .settings(
                "one flow for 400 s on a campus network; the losses of the first slow start are left"
                    + " out.",
                "the path of Fig. 5, since the campus network is not described. The first 10 s count"
                    + " as that slow start. The other rows show how much the buffer matters; the"
                    + " verdicts do not use them.")
            .example("veno", path)
            .columns(
                "Reno / Veno:", "Buffer", "Queue drops", "Veno's saving", "Mean window, packets");
    draw(lab, path, result.add(new Plot("veno-fig-1", "Window, no loss", "Time, s", "Packets")));
    for (int buffer : new int[] {12, 6, 24}) {
      Values each = path.with(Knobs.BUFFER, buffer);
      double reno = drops(lab, "reno", each);
      double veno = drops(lab, "veno", each);
      double saving = reno > 0 ? 1 - veno / reno : 0;
      double renoWindow = meanWindow(lab, "reno", each);
      double venoWindow = meanWindow(lab, "veno", each);
      String windows = fixed(renoWindow, 1) + " / " + fixed(venoWindow, 1);
      result.row("" + buffer, fixed(reno, 0) + " / " + fixed(veno, 0), percent(saving), windows);
      if (buffer == 12) {
        result
            .add(Claim.gain("The share of Reno's congestive losses that Veno avoids", 0.4, saving))
            .add(
                Claim.that(
                    "Veno stays longer at a large window (its mean is above Reno's)",
                    "longer",
                    change(venoWindow / renoWindow - 1),
                    venoWindow > renoWindow));
      }
    }
    return result;
  }

  static Experiment withLoss(Lab lab) {
    Values path = Lab.withLoss(lasting(120), 1).with(Knobs.RTT, 180);
    Experiment result =
        new Experiment("Fig. 2: the window with 1% random loss")
            .settings(
                "180 ms, 1% loss, about two minutes. Veno cuts by a fifth at 10 of its 14 losses.",
                "the link and the buffer of Fig. 5.")
            .example("veno", path)
            .columns("Over the run:", "Figure", "Paper", "Ours");
    draw(lab, path, result.add(new Plot("veno-fig-2", "Window, 1% loss", "Time, s", "Packets")));
    double gentle = 0;
    double halved = 0;
    for (int seed = 1; seed <= lab.seeds(); seed++) {
      VenoWatch watch = new VenoWatch();
      new Testbed(lab.scenario("veno", path), seed, watch).finish();
      gentle += watch.table()[1] / lab.seeds();
      halved += watch.table()[3] / lab.seeds();
    }
    double share = gentle / Math.max(1e-9, gentle + halved);
    double reno = meanWindow(lab, "reno", path);
    double veno = meanWindow(lab, "veno", path);
    result.row("Random losses at which Veno cuts by a fifth", "10", fixed(gentle, 0));
    result.row("Random losses at which it halves", "4", fixed(halved, 0));
    result.row("Mean window of Reno / Veno, packets", "", fixed(reno, 1) + " / " + fixed(veno, 1));
    return result
        .add(
            Claim.that(
                "Veno cuts by a fifth at most random losses", "71%", percent(share), share > 0.5))
        .add(
            Claim.that(
                "Veno's window is larger than Reno's (by 10% or more)",
                "more robust", change(veno / reno - 1), veno >= 1.1 * reno))
        .remark(
            "Fourteen losses at 1% are 1,400 packets in two minutes, so the paper's flow was far"
                + " slower than ours. Only the shares can be compared.");
  }
}
