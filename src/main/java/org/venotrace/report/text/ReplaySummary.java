package org.venotrace.report.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.venotrace.analysis.job.ReplayJob;
import org.venotrace.cause.Tally;
import org.venotrace.flow.Flow;
import org.venotrace.replay.files.Corrections;
import org.venotrace.report.terminal.Terminal;

/** The what-if of one flow in words. */
public final class ReplaySummary {
  private ReplaySummary() {}

  /** The flow, the answer, and the tables behind it. */
  public static void print(Terminal terminal, ReplayJob.Outcome outcome) {
    Flow flow = outcome.flow().flow();
    String name = "Flow " + flow.number() + ", " + flow.source() + " to " + flow.destination();
    terminal.paragraph(Answer.speed(name + ",", outcome.flow()));
    terminal.blankLine();
    WhatIfText.print(terminal, outcome.whatIf());
    WhatIfText.printBursts(terminal, outcome.whatIf());
    terminal.blankLine();
  }

  /** Sentences on what was read. */
  public static List<String> remarks(ReplayJob.Outcome outcome) {
    List<String> remarks = new ArrayList<>();
    long flows = outcome.analysis().totals().flows();
    if (outcome.whatIfs().size() > 1) {
      remarks.add("--flow N changes one of these streams alone.");
    } else if (flows > 1) {
      remarks.add(
          "This flow matters most among " + Units.count(flows) + "; --flow N takes another.");
    }
    Corrections corrections = outcome.corrections();
    if (corrections != null) {
      remarks.add(describe(corrections));
    }
    return remarks;
  }

  /** A sentence on a run that was saved as a capture. */
  public static String savedRun(String sender, Path pcap, Tally drops) {
    return "Capture of a "
        + sender
        + " run: "
        + pcap
        + ", with "
        + Units.count(drops.total(), "loss", "losses")
        + " ("
        + Units.count(drops.congestive())
        + " congestive, "
        + Units.count(drops.random())
        + " random, "
        + Units.count(drops.policed())
        + " policed).";
  }

  private static String describe(Corrections corrections) {
    List<String> unused = new ArrayList<>();
    if (corrections.ofOtherFlows() > 0) {
      unused.add(Units.count(corrections.ofOtherFlows(), "row", "rows") + " of other flows");
    }
    if (corrections.beyond() > 0) {
      unused.add(
          Units.count(corrections.beyond(), "row", "rows") + " past the flow's first stretch");
    }
    return "The file of causes changed "
        + Units.count(corrections.changed())
        + " of "
        + Units.count(corrections.streams().stream().mapToInt(one -> one.verdicts().size()).sum())
        + (unused.isEmpty() ? "." : ". Not used: " + Answer.listed(unused) + ".");
  }
}
