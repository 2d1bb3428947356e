package org.venotrace.experiment.papers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.venotrace.experiment.Values;

/** One experiment's results, and its section of a page. */
final class Experiment {
  final String title;
  final List<Claim> claims = new ArrayList<>();
  final List<Plot> plots = new ArrayList<>();
  private final List<String> paragraphs = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> table = new ArrayList<>();

  Experiment(String title) {
    this.title = title;
  }

  /** The settings that the paper gives, and those that it does not. */
  Experiment settings(String stated, String assumed) {
    paragraphs.add("**From the paper:** " + stated);
    paragraphs.add("**Assumed:** " + assumed);
    return this;
  }

  /** The command for one of the runs. */
  Experiment example(String flows, Values values) {
    paragraphs.add(
        "One of the runs:\n\n```sh\nvenotrace simulate --flows " + flows + " " + values + "\n```");
    return this;
  }

  Experiment columns(String caption, String... headings) {
    paragraphs.add(caption);
    table.add(head(headings));
    return this;
  }

  /** A paragraph after the table: what else was tried, or why a claim does not hold. */
  Experiment remark(String markdown) {
    remarks.add(markdown);
    return this;
  }

  void row(String... cells) {
    table.add(line(cells));
  }

  Plot add(Plot plot) {
    plots.add(plot);
    return plot;
  }

  Experiment add(Claim claim) {
    claims.add(claim);
    return this;
  }

  String markdown() {
    List<String> verdicts = new ArrayList<>(List.of(head("Claim", "Paper", "Ours", "Verdict")));
    claims.forEach(c -> verdicts.add(line(c.text(), c.paper(), c.ours(), c.verdict().words)));
    List<String> blocks = new ArrayList<>(List.of("## " + title, String.join("\n", verdicts)));
    plots.forEach(plot -> blocks.add("![" + plot.title + "](" + plot.name + ".png)"));
    blocks.addAll(paragraphs);
    blocks.add(String.join("\n", table));
    blocks.addAll(remarks);
    return String.join("\n\n", blocks);
  }

  static String head(String... headings) {
    return line(headings) + "\n|" + String.join("", Collections.nCopies(headings.length, "---|"));
  }

  static String line(String... cells) {
    return "| " + String.join(" | ", cells) + " |";
  }
}
