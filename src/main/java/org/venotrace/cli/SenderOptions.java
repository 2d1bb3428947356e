package org.venotrace.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.Venotrace;
import org.venotrace.sim.StackKind;
import picocli.CommandLine.Option;

/** The options of the what-if that comes with an analysis. */
final class SenderOptions {
  @Option(
      names = "--replay",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      completionCandidates = SenderNames.Names.class,
      description =
          "The senders (congestion controls) to replay, with commas between; or all, or none."
              + " Default: reno, veno, snug-reno, snug-vegas, cubic, bbr. All:"
              + " ${COMPLETION-CANDIDATES}.")
  List<String> senders = new ArrayList<>();

  @Option(
      names = "--replay-flows",
      paramLabel = "N",
      description =
          "Replay the N flows that matter most, by size and losses. Default: 3, or all that --flow"
              + " names.")
  @Nullable Integer replayFlows;

  @Option(
      names = "--stack",
      paramLabel = "NAME",
      description = "The senders' loss recovery: classic, sack or linux. Default: as captured.")
  @Nullable StackKind stack;

  Venotrace applyTo(Venotrace run) {
    Given.apply(replayFlows, run::replayFlows);
    Given.applyWord(stack, run::stack);
    return run.replay(SenderNames.of(senders));
  }
}
