package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.change;
import static org.venotrace.report.text.Units.fixed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Trial;
import org.venotrace.experiment.Values;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Outcome;

/** What else was tried for Snug's gains at 5% loss, which are smaller here than in its paper. */
final class SnugGap {
  static final String REASON =
      "**Likely reason:** Snug keeps its window, but not its ACKs. A lost resend, or several losses"
          + " in a window without SACK, still ends in a timeout, which the paper leaves as it is;"
          + " Snug-Reno has nearly as many as Reno. Bursts, which the paper calls the easy case,"
          + " are easy to recognize and hard to repair. The gains grow with a longer timeout, a"
          + " longer path and a larger window. The paper gives none of the three, and its Table 3"
          + " points to timeouts of 1 s. RedVegas is no worse than Snug-Vegas here because a queue"
          + " that never drops never marks, so it too excuses every loss; we know it only from the"
          + " Snug paper's summary.";

  static final String WITH_CROSS_TRAFFIC =
      "**Likely reason** for the smaller gains: as for Fig. 4, where the trials are. Besides, while"
          + " the source is on it fills the link by itself, so the queue's drops and the timeouts"
          + " after them set the goodput, and Snug changes neither.";

  private SnugGap() {}

  static String tried(Lab lab) {
    Values path = SnugPaper.withLoss(SnugPaper.PATH, 5).with(Knobs.DURATION, 1200);
    Values wide = path.with(Knobs.MAX_WINDOW, 1000);
    Map<String, Values> settings = new LinkedHashMap<>();
    settings.put("As above", path);
    settings.put("Timeouts of 1 s or more", path.with(Knobs.MIN_RTO, 1000));
    settings.put("No limit by the receiver's window", wide);
    settings.put("Both", wide.with(Knobs.MIN_RTO, 1000));
    settings.put("A round trip of 100 ms", path.with(Knobs.RTT, 100));
    settings.put("Losses in bursts of 3", path.with(Knobs.LOSS_RUN, 3));
    settings.put("SACK", path.with(Knobs.STACK, "sack"));
    List<String> lines = new ArrayList<>();
    lines.add("**Also tried,** at 5% loss:\n");
    lines.add(
        Experiment.head(
            "Setting",
            "Snug-Reno over Reno",
            "Snug-Vegas over Vegas",
            "Snug-Vegas over Reno",
            "Timeouts a minute, Reno / Snug-Reno"));
    lines.add(Experiment.line("The paper's", "+107%", "+51%", "+231%", ""));
    settings.forEach((name, values) -> lines.add(line(lab, name, values)));
    return String.join("\n", lines);
  }

  private static String line(Lab lab, String name, Values path) {
    Trial reno = lab.trial("reno", path);
    Trial snugReno = lab.trial("snug-reno", path);
    double snugVegas = lab.trial("snug-vegas", path).goodput(0);
    return Experiment.line(
        name,
        change(snugReno.goodput(0) / reno.goodput(0) - 1),
        change(snugVegas / lab.trial("vegas", path).goodput(0) - 1),
        change(snugVegas / reno.goodput(0) - 1),
        timeouts(reno) + " / " + timeouts(snugReno));
  }

  private static String timeouts(Trial trial) {
    return fixed(trial.mean(run -> perMinute(run.flows().get(0).outcome())), 0);
  }

  private static double perMinute(Outcome outcome) {
    return outcome.timeouts() * 60.0 * EventLoop.SECOND / outcome.duration();
  }
}
