package org.venotrace.experiment.papers;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.terminal.ProgressMeter;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.terminal.TextTable;
import org.venotrace.report.text.Units;

/** Runs the papers' experiments, and writes a page for each paper and an index of the verdicts. */
public final class PapersReport {
  private static final int MOST_SEEDS = 1000;
  private static final List<Paper> PAPERS =
      List.of(
          VenoPaper.PAPER,
          SnugPaper.PAPER,
          EnhancedVenoPaper.PAPER,
          ModelPaper.PAPER,
          RttBasedPaper.PAPER);

  /** How long each run is. */
  public enum Length {
    FULL(1),
    QUICK(0.05);

    private final double share;

    Length(double share) {
      this.share = share;
    }
  }

  private record Page(Paper paper, List<Experiment> experiments) {
    List<Claim> claims() {
      return experiments.stream().flatMap(experiment -> experiment.claims.stream()).toList();
    }

    String count(Claim.Verdict verdict) {
      return Long.toString(claims().stream().filter(claim -> claim.verdict() == verdict).count());
    }

    String[] tally(String name) {
      return new String[] {
        name, count(Claim.Verdict.HOLDS), count(Claim.Verdict.DIRECTION), count(Claim.Verdict.FAILS)
      };
    }
  }

  private final Lab lab;
  private final Length length;

  public PapersReport(int seeds, Length length) {
    if (seeds < 1 || seeds > MOST_SEEDS) {
      throw new IllegalArgumentException(
          "--seeds must be a whole number from 1 to " + MOST_SEEDS + ", not '" + seeds + "'");
    }
    this.lab = new Lab(seeds, length.share);
    this.length = length;
  }

  /** Writes the pages; {@code samples} holds a folder for each capture of our own page. */
  public void write(Path folder, Path samples, Terminal terminal) throws IOException {
    List<Path> captures = SampleReplays.find(samples);
    try (OutputFiles files = new OutputFiles(folder)) {
      // Opened first, so that a folder that cannot be written fails before the long part.
      OutputStream index = files.create("README.md");
      files.write(WhenItHelps.PAGE, WhenItHelps.markdown(lab, captures));
      List<Page> pages = run(terminal);
      index.write(index(pages).getBytes(StandardCharsets.UTF_8));
      TextTable table =
          new TextTable("paper", ">claims that hold", ">in direction", ">do not hold");
      for (Page page : pages) {
        files.write(page.paper.page() + ".md", markdown(page));
        table.row(page.tally(page.paper.name()));
      }
      draw(pages, files).ifPresent(terminal::warning);
      if (captures.isEmpty()) {
        terminal.warning(
            WhenItHelps.PAGE
                + " lacks its replays: no folder in "
                + samples
                + " holds a "
                + SampleReplays.CAPTURE
                + " (see --captures)");
      }
      files.commit();
      terminal.table(table);
      terminal.blankLine();
      terminal.line(
          "Wrote "
              + folder.resolve("README.md")
              + ", a page for each paper and "
              + WhenItHelps.PAGE
              + ".");
    }
  }

  private List<Page> run(Terminal terminal) {
    int total = PAPERS.stream().mapToInt(paper -> paper.experiments().size()).sum();
    List<Page> pages = new ArrayList<>();
    try (ProgressMeter progress = terminal.progress("Experiments", total)) {
      for (Paper paper : PAPERS) {
        List<Experiment> experiments =
            paper.experiments().parallelStream()
                .map(
                    experiment -> {
                      Experiment result = experiment.apply(lab);
                      progress.step();
                      return result;
                    })
                .toList();
        pages.add(new Page(paper, experiments));
      }
    }
    return pages;
  }

  /** Returns the reason if this Java cannot draw. */
  private static Optional<String> draw(List<Page> pages, OutputFiles files) throws IOException {
    System.setProperty("java.awt.headless", "true");
    for (Page page : pages) {
      for (Plot plot : page.experiments.stream().flatMap(e -> e.plots.stream()).toList()) {
        byte[] png;
        try {
          png = plot.png();
        } catch (LinkageError | InternalError | RuntimeException e) {
          return Optional.of(
              "the plots are missing: they need a Java with java.desktop, and fonts (on Debian:"
                  + " fontconfig, fonts-dejavu-core and libharfbuzz0b); "
                  + e);
        }
        files.create(plot.name + ".png").write(png);
      }
    }
    return Optional.empty();
  }

  private static String markdown(Page page) {
    return "# "
        + page.paper.name()
        + "\n\n"
        + page.paper.preface()
        + "\n\nThe [index](README.md) says how verdicts are reached.\n\n"
        + page.experiments.stream().map(Experiment::markdown).collect(Collectors.joining("\n\n"))
        + "\n";
  }

  private String index(List<Page> pages) {
    List<String> lines = new ArrayList<>();
    lines.add("# The papers' experiments, run again\n");
    lines.add(
        "Written by `venotrace papers --seeds "
            + lab.seeds()
            + (length == Length.QUICK ? " --quick`, **on a twentieth of the stated times**" : "`")
            + ". Each figure is a mean of "
            + Units.count(lab.seeds(), "seed", "seeds")
            + ". We had the papers' text and tables but not their plots, so a paper's figure is"
            + " shown where it is given as a number. Each page lists what had to be assumed. No"
            + " setting was fitted to a paper's result; where an open choice moves it much, the"
            + " tables show both.\n");
    lines.add(Claim.RULES + "\n");
    lines.add(Experiment.head("Paper", "Claims that hold", "In direction", "Do not hold"));
    pages.forEach(page -> lines.add(Experiment.line(page.tally(link(page)))));
    lines.add("\n[" + WhenItHelps.TITLE + "](" + WhenItHelps.PAGE + ") is a page of our own.");
    for (Page page : pages) {
      lines.add("\n## " + link(page) + "\n");
      lines.add(Experiment.head("Experiment", "Claim", "Paper", "Ours", "Verdict"));
      for (Experiment experiment : page.experiments) {
        String where = experiment.title.substring(0, experiment.title.indexOf(':'));
        for (Claim c : experiment.claims) {
          lines.add(Experiment.line(where, c.text(), c.paper(), c.ours(), c.verdict().words));
        }
      }
    }
    return String.join("\n", lines) + "\n";
  }

  private static String link(Page page) {
    return "[" + page.paper.name() + "](" + page.paper.page() + ".md)";
  }
}
