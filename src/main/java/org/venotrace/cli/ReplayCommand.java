package org.venotrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.FlowWhatIf;
import org.venotrace.Venotrace;
import org.venotrace.analysis.job.PathOptions;
import org.venotrace.report.terminal.Terminal;
import org.venotrace.sim.StackKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replay",
    description =
        "Replay one flow with other senders, on its own path or a changed one. Without --flow it"
            + " takes the flow that matters most.",
    footer = {
      "  venotrace replay download.pcapng --flow 2 --senders all",
      "  venotrace replay download.pcapng --no-random-loss",
      "  venotrace replay download.pcapng --mbps 50 --rtt-ms 20 --buffer 100 --loss 0.1%%",
      "  venotrace replay download.pcapng --queue fq_codel --ecn yes",
      "  venotrace replay download.pcapng --causes corrected-losses.csv",
      "  venotrace replay download.pcapng --senders bbr --write-pcap bbr.pcap"
    })
final class ReplayCommand extends Subcommand {
  @Parameters(
      paramLabel = "CAPTURE",
      arity = "1..*",
      description =
          "pcap or pcapng, compressed or not. Several files are a rotated capture, or views"
              + " of the same connections from several places; - is standard input.")
  List<Path> captures = new ArrayList<>();

  @Option(
      names = {"--senders", "--replay"},
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      completionCandidates = SenderNames.Names.class,
      description =
          "The senders, with commas between, or all. Default: reno, veno, snug-reno, snug-vegas,"
              + " cubic, bbr. All: ${COMPLETION-CANDIDATES}.")
  List<String> senders = new ArrayList<>();

  @Option(
      names = "--stack",
      paramLabel = "NAME",
      description = "The senders' loss recovery: classic, sack or linux. Default: as captured.")
  @Nullable StackKind stack;

  @Option(names = "--mbps", paramLabel = "RATE", description = "Another bottleneck rate.")
  @Nullable Double mbps;

  @Option(names = "--rtt-ms", paramLabel = "MS", description = "Another base round trip.")
  @Nullable Double rttMs;

  @Option(
      names = "--buffer",
      paramLabel = "PACKETS",
      description = "Another buffer at the bottleneck.")
  @Nullable Integer buffer;

  @Option(
      names = "--loss",
      paramLabel = "SHARE",
      description = "Random loss at this rate, in place of the recorded losses: 0.01 or 1%%.")
  @Nullable String loss;

  @Option(names = "--no-random-loss", description = "A radio that loses nothing, as --loss 0.")
  boolean noRandomLoss;

  @Option(
      names = "--queue",
      paramLabel = "KIND",
      description = "Another queue at the bottleneck: drop-tail, codel, fq_codel, pie or red.")
  @Nullable String queue;

  @Option(
      names = "--ecn",
      paramLabel = "yes|no",
      description =
          "Whether the hosts use ECN, so that an active queue marks in place of dropping.")
  @Nullable String ecn;

  @Option(
      names = "--policer-mbps",
      paramLabel = "RATE",
      description = "A policer of this rate; 0 takes the recorded one away.")
  @Nullable Double policerMbps;

  @Option(
      names = "--other-traffic",
      paramLabel = "yes|no",
      description = "With no, the flow has the path to itself, in both directions.")
  @Nullable String otherTraffic;

  @Option(
      names = "--causes",
      paramLabel = "FILE",
      description = "Take the causes from a losses.csv that you have corrected.")
  @Nullable Path causes;

  @Option(
      names = "--write-pcap",
      paramLabel = "OUT.pcap",
      description = "Save a run of the first sender as a capture.")
  @Nullable Path pcap;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of the draws over what the capture leaves in doubt. Default: 1.")
  long seed = 1;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Where the files go. Default: reports/<capture name>/replay/.")
  @Nullable Path out;

  @Option(names = "--json", description = "Print replay.json in place of the text.")
  boolean json;

  @Mixin OneCaptureOptions input;
  @Spec CommandSpec command;

  @Override
  void run(Terminal terminal) throws IOException {
    String[] names = SenderNames.of(senders);
    if (names.length == 0) {
      throw new IllegalArgumentException("replay needs at least one sender");
    }
    if (noRandomLoss && loss != null) {
      throw new IllegalArgumentException("give --loss or --no-random-loss, not both");
    }
    Venotrace run = input.open(captures).replay(names);
    Given.applyWord(stack, run::stack);
    FlowWhatIf whatIf = Given.output(run, out, json, terminal).whatIf().seed(seed);
    for (String name : PathOptions.NAMES) {
      command.findOption(name).stringValues().forEach(value -> whatIf.change(name, value));
    }
    if (noRandomLoss) {
      whatIf.change("loss", "0");
    }
    Given.apply(causes, whatIf::causes);
    Given.apply(pcap, whatIf::writePcap);
    StopSignals.whileReading(captures, run::stop, terminal, whatIf::run);
  }
}
