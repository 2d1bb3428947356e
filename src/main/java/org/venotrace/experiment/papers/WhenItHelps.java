package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.change;
import static org.venotrace.report.text.Units.fixed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.venotrace.experiment.Knobs;
import org.venotrace.experiment.Values;

/** Our own page, which no paper has: when does Veno or Snug help, and by how much? */
final class WhenItHelps {
  static final String PAGE = "when-it-helps.md";
  static final String TITLE = "When Veno or Snug helps";

  /** Reno comes first, since the others are measured against it. */
  static final List<String> NAMES =
      List.of("Reno", "Veno", "Snug-Reno", "Snug-Vegas", "CUBIC", "BBR");

  static final List<String> SENDERS =
      NAMES.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();

  private static final Values PATH =
      Values.DEFAULTS
          .with(Knobs.STACK, "linux")
          .with(Knobs.DELAYED_ACK, "yes")
          .with(Knobs.RTT, 40)
          .with(Knobs.DURATION, 100);

  private WhenItHelps() {}

  static String markdown(Lab lab, List<Path> captures) throws IOException {
    return String.join(
            "\n\n",
            "# " + TITLE,
            "Veno and Snug help where random loss keeps Reno from filling the link. Where Reno"
                + " fills it, there is nothing to gain. Veno needs only the sender. Snug needs a base station that flags its"
                + " losses, which no ordinary access point does. BBR, which needs neither, is the"
                + " one to compare them with.",
            captures.isEmpty()
                ? "No sample captures were found, so their tables are missing: see `--captures`."
                : new SampleReplays(captures).markdown(),
            "## By the link and the loss rate",
            "One flow on the `linux` stack for 100 s, with a round trip of 40 ms and a buffer of one"
                + " pipe. Reno's goodput is in Mbit/s, and the others' is their gain over it.",
            byLoss(lab))
        + "\n";
  }

  private static String byLoss(Lab lab) {
    List<String> headings = new ArrayList<>(List.of("Link, Mbit/s", "Random loss"));
    headings.addAll(NAMES);
    List<String> lines = new ArrayList<>(List.of(Experiment.head(headings.toArray(String[]::new))));
    for (int mbps : new int[] {3, 30}) {
      double pipe = mbps * 1e6 * PATH.number(Knobs.RTT) / 1000 / 8 / 1500;
      Values link = PATH.with(Knobs.MBPS, mbps).with(Knobs.BUFFER, Math.rint(pipe));
      for (double loss : new double[] {0, 0.1, 1, 5}) {
        Values path = Lab.withLoss(link, loss);
        double reno = lab.kbps(SENDERS.get(0), path);
        List<String> cells =
            new ArrayList<>(List.of("" + mbps, Lab.label(loss), fixed(reno / 1000, 2)));
        SENDERS.stream()
            .skip(1)
            .forEach(name -> cells.add(change(lab.kbps(name, path) / reno - 1)));
        lines.add(Experiment.line(cells.toArray(String[]::new)));
      }
    }
    return String.join("\n", lines);
  }
}
