package org.venotrace.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Leader;
import org.venotrace.analysis.Request;
import org.venotrace.cause.Tally;
import org.venotrace.replay.Corrections;
import org.venotrace.replay.FlowReplay;
import org.venotrace.replay.Recording;
import org.venotrace.replay.ReplayOptions;
import org.venotrace.replay.WhatIf;
import org.venotrace.report.file.OutputFiles;
import org.venotrace.report.table.SummaryJson;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.report.text.Answer;
import org.venotrace.report.text.Units;
import org.venotrace.report.text.WhatIfText;

/**
 * The what-if of one flow, and its files.
 *
 * @param causes a losses.csv that the user has corrected, if any
 * @param pcap where to write the first sender's run, if anywhere
 */
public record ReplayJob(
    Request input, ReplayOptions options, @Nullable Path causes, Path folder, @Nullable Path pcap) {
  /**
   * What came of it.
   *
   * @param remarks sentences on what was read and written
   */
  public record Outcome(
      FlowResult flow, WhatIf whatIf, List<String> remarks, List<String> warnings) {
    /** The flow, the answer, and the tables behind it. */
    public void print(Terminal terminal) {
      String name = "Flow " + whatIf.flow() + ", " + flow.flow().source();
      terminal.paragraph(Answer.speed(name + " to " + flow.flow().destination() + ",", flow));
      terminal.blankLine();
      WhatIfText.print(terminal, whatIf);
      WhatIfText.printBursts(terminal, whatIf);
      terminal.blankLine();
      remarks.forEach(terminal::paragraph);
    }
  }

  public Outcome run() throws IOException {
    if (pcap != null) {
      refuseToReplaceAnInput(pcap);
    }
    // A pipe can be read only once.
    if (causes != null && (Files.isRegularFile(causes) || Files.notExists(causes))) {
      Corrections.check(causes);
    }
    Analysis analysis = Analysis.ofLeadingFlow(input);
    Leader leader = analysis.leaders().get(0);
    Recording recording = leader.recording();
    if (recording == null) {
      long number = leader.result().flow().number();
      throw new IOException("too many long flows are open at once; take one with --flow " + number);
    }
    List<String> remarks = new ArrayList<>();
    if (analysis.totals().flows() > 1) {
      String flows = Units.count(analysis.totals().flows());
      remarks.add("This flow matters most among " + flows + "; --flow N takes another.");
    }
    if (causes != null) {
      Corrections corrections = Corrections.apply(causes, recording);
      recording = corrections.recording();
      remarks.add(describe(corrections));
    }
    WhatIf whatIf = replay(recording, remarks);
    return new Outcome(leader.result(), whatIf, remarks, analysis.warnings());
  }

  private WhatIf replay(Recording recording, List<String> remarks) throws IOException {
    String obstacle = FlowReplay.obstacle(recording);
    if (!obstacle.isEmpty()) {
      throw new IOException("cannot replay flow " + recording.flow().number() + ". " + obstacle);
    }
    FlowReplay replay = new FlowReplay(recording, options);
    WhatIf whatIf = replay.whatIf();
    try (OutputFiles files = new OutputFiles(folder)) {
      Reports.writeReplay(files, List.of(whatIf));
      files.write("replay.json", SummaryJson.of(whatIf));
      if (pcap != null) {
        String sender = options.senders().get(0);
        Tally drops = replay.writeRun(sender, files.create(pcap));
        remarks.add("Capture of a " + sender + " run: " + pcap + ", with " + describe(drops) + ".");
      }
      files.commit();
    }
    remarks.add("Results: " + folder.resolve("replay.csv") + " (JSON beside it)");
    return whatIf;
  }

  private String describe(Corrections corrections) {
    List<String> unused = new ArrayList<>();
    if (corrections.ofOtherFlows() > 0) {
      unused.add(Units.count(corrections.ofOtherFlows(), "row", "rows") + " of other flows");
    }
    if (corrections.beyond() > 0) {
      unused.add(Units.count(corrections.beyond(), "row", "rows") + " past the replayed part");
    }
    return "The file of causes changed "
        + Units.count(corrections.changed())
        + " of "
        + Units.count(corrections.recording().verdicts().size())
        + (unused.isEmpty() ? "." : ". Not used: " + Answer.listed(unused) + ".");
  }

  private static String describe(Tally drops) {
    return Units.count(drops.total(), "loss", "losses")
        + " ("
        + Units.count(drops.congestive())
        + " congestive, "
        + Units.count(drops.random())
        + " random, "
        + Units.count(drops.policed())
        + " policed)";
  }

  private void refuseToReplaceAnInput(Path target) throws IOException {
    List<@Nullable Path> inputs = new ArrayList<>(input.captures());
    inputs.add(input.beforeRadio());
    inputs.add(causes);
    Job.refuseToReplace(inputs, target, "--write-pcap");
  }
}
