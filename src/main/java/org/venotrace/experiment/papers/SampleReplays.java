package org.venotrace.experiment.papers;

import static org.venotrace.report.text.Units.change;
import static org.venotrace.report.text.Units.fixed;
import static org.venotrace.report.text.Units.percent;
import static org.venotrace.report.text.Units.word;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Agreement;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.Selection;
import org.venotrace.cause.Cause;
import org.venotrace.cause.CauseOptions;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.packet.ReadOptions;
import org.venotrace.replay.Prediction;
import org.venotrace.replay.ReplayOptions;
import org.venotrace.replay.Trust;
import org.venotrace.replay.WhatIf;

/** The six senders replayed on each sample capture, beside the record of Veno's rule there. */
final class SampleReplays {
  static final String CAPTURE = "sender.pcap.gz";

  /** A gain counts as help from this size on. */
  private static final double HELP = 0.1;

  /**
   * One capture's leading flow.
   *
   * @param whatIf null if it could not be replayed
   */
  private record Sample(String name, FlowResult flow, @Nullable WhatIf whatIf) {
    long count(Cause cause) {
      return Stream.of(Cause.values()).mapToLong(v -> flow.agreement().count(cause, v)).sum();
    }

    /** Of the losses with this cause, how many Veno's rule called so. */
    String score(Cause cause) {
      Agreement agreement = flow.agreement();
      return count(cause) == 0 ? "none" : agreement.count(cause, cause) + " of " + count(cause);
    }

    boolean isRanked() {
      return whatIf != null && (whatIf.trust() == Trust.GOOD || whatIf.trust() == Trust.FAIR);
    }

    List<Prediction> predictions() {
      return whatIf == null ? List.of() : whatIf.predictions();
    }
  }

  private final List<Sample> samples = new ArrayList<>();

  /** Reads and replays the captures that {@link #find} gave. */
  SampleReplays(List<Path> captures) throws IOException {
    for (Path capture : captures) {
      Analysis analysis =
          Analysis.ofLeadingFlow(
              new Request(
                  List.of(capture),
                  null,
                  ReadOptions.DEFAULT,
                  TrackerOptions.DEFAULT,
                  CauseOptions.DEFAULT,
                  Selection.ALL));
      FlowResult flow = analysis.leaders().get(0).result();
      Replays replays = Replays.of(analysis, ReplayOptions.of(WhenItHelps.SENDERS), 1);
      String name = capture.getName(capture.getNameCount() - 2).toString();
      samples.add(new Sample(name.replaceAll("[^\\w.+-]", "_"), flow, replays.of(flow.flow())));
    }
  }

  /** The captures in the folders of a folder, by name; none if there is no such folder. */
  static List<Path> find(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(each -> each.resolve(CAPTURE)).filter(Files::exists).sorted().toList();
    }
  }

  String markdown() {
    return String.join(
        "\n\n",
        "## On the sample captures",
        "Each capture's path is inferred from `"
            + CAPTURE
            + "`, and each sender is replayed on it, as `venotrace replay` does. Reno's goodput is"
            + " in Mbit/s, and the others' is their gain over it.",
        gains(),
        findings(),
        "## How often Veno's rule was right",
        "The rule calls a loss random when the backlog is under three packets. Here it is held"
            + " against the causes that `venotrace analyze` finds in the same capture; losses of"
            + " another or an unknown cause are left out.",
        verdicts());
  }

  private String gains() {
    List<String> headings = new ArrayList<>(List.of("Capture", "Random loss"));
    headings.addAll(WhenItHelps.NAMES);
    headings.add("Trust");
    List<String> lines = new ArrayList<>(List.of(Experiment.head(headings.toArray(String[]::new))));
    for (Sample sample : samples) {
      long losses = sample.flow.flow().counts().losses();
      double random = sample.flow.lossShare() * sample.count(Cause.RANDOM) / Math.max(1, losses);
      List<String> cells = new ArrayList<>(List.of("`" + sample.name + "`", percent(random)));
      for (int i = 0; i < WhenItHelps.SENDERS.size(); i++) {
        cells.add(sample.predictions().isEmpty() ? "" : cell(sample.predictions().get(i), i == 0));
      }
      cells.add(sample.whatIf == null ? "not replayed" : word(sample.whatIf.trust()));
      lines.add(Experiment.line(cells.toArray(String[]::new)));
    }
    return String.join("\n", lines);
  }

  private static String cell(Prediction prediction, boolean isReno) {
    return isReno ? fixed(prediction.goodputBps() / 1e6, 2) : change(prediction.versusReno());
  }

  private String findings() {
    List<Sample> ranked = samples.stream().filter(Sample::isRanked).toList();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Where each gains 10% or more, of the "
            + ranked.size()
            + " captures whose trust is good or fair:\n");
    lines.add(Experiment.head("Sender", "Captures", "Its gain there", "Elsewhere"));
    for (int i = 1; i < WhenItHelps.SENDERS.size(); i++) {
      Range there = new Range();
      Range elsewhere = new Range();
      List<Sample> helped = new ArrayList<>();
      for (Sample sample : ranked) {
        double gain = sample.predictions().get(i).versusReno();
        (gain >= HELP ? there : elsewhere).add(gain);
        if (gain >= HELP) {
          helped.add(sample);
        }
      }
      lines.add(
          Experiment.line(
              WhenItHelps.NAMES.get(i),
              helped.stream().map(each -> "`" + each.name + "`").collect(Collectors.joining(", ")),
              helped.isEmpty() ? "" : there.changes(),
              helped.size() == ranked.size() ? "" : elsewhere.changes()));
    }
    return String.join("\n", lines);
  }

  private String verdicts() {
    List<String> lines = new ArrayList<>();
    lines.add(
        Experiment.head(
            "Capture", "Random losses called random", "Queue drops called congestive", "Right"));
    for (Sample sample : samples) {
      Agreement agreement = sample.flow.agreement();
      long right =
          agreement.count(Cause.RANDOM, Cause.RANDOM)
              + agreement.count(Cause.CONGESTIVE, Cause.CONGESTIVE);
      long all = sample.count(Cause.RANDOM) + sample.count(Cause.CONGESTIVE);
      lines.add(
          Experiment.line(
              "`" + sample.name + "`",
              sample.score(Cause.RANDOM),
              sample.score(Cause.CONGESTIVE),
              all == 0 ? "" : percent((double) right / all)));
    }
    return String.join("\n", lines);
  }
}
