package org.venotrace;

import java.util.List;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.job.AnalyzeJob;
import org.venotrace.report.text.Answer;

/**
 * What a capture showed.
 *
 * @param answer the findings in a few plain sentences
 * @param flowCount all selected flows
 * @param losses in all of them
 * @param flows the thousand that matter most, in that order; {@link Venotrace#onFlow} gives all
 * @param predictions one for each replayed flow and sender
 * @param warnings sentences on what weakens the answer
 * @param events the 500 longest of each kind, in order of time; {@link Venotrace#onEvent} gives all
 * @param stations the links in a capture of 802.11 frames, the busiest station first
 */
public record Result(
    String answer,
    long flowCount,
    LossCounts losses,
    List<FlowSummary> flows,
    List<SenderPrediction> predictions,
    List<String> warnings,
    List<CaptureEvent> events,
    List<StationLink> stations) {

  /** A result without events or stations. */
  public Result(
      String answer,
      long flowCount,
      LossCounts losses,
      List<FlowSummary> flows,
      List<SenderPrediction> predictions,
      List<String> warnings) {
    this(answer, flowCount, losses, flows, predictions, warnings, List.of(), List.of());
  }

  static Result of(AnalyzeJob.Outcome outcome) {
    Analysis analysis = outcome.analysis();
    return new Result(
        String.join(" ", Answer.sentences(analysis, outcome.replays())),
        analysis.totals().flows(),
        LossCounts.of(analysis.totals().causes()),
        analysis.listed().stream().map(FlowSummary::of).toList(),
        outcome.replays().whatIfs().stream().flatMap(SenderPrediction::allOf).toList(),
        List.copyOf(analysis.warnings()),
        analysis.totals().events().listed().stream().map(CaptureEvent::of).toList(),
        analysis.capture().air().stations().stream().flatMap(StationLink::allOf).toList());
  }
}
