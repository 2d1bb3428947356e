package org.venotrace.analysis.job;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Request;
import org.venotrace.analysis.ResultSink;
import org.venotrace.analysis.view.View;
import org.venotrace.analysis.view.ViewFinder;
import org.venotrace.capture.Captures;
import org.venotrace.replay.ReplayOptions;
import org.venotrace.replay.Replayer;

/**
 * The main job: analyzes a capture, and replays its leading flows.
 *
 * @param replay null for no replay
 * @param replayFlows how many of the leading flows to replay
 */
public record AnalyzeJob(Request request, @Nullable ReplayOptions replay, int replayFlows) {
  /** What a summary is made from. */
  public record Outcome(Analysis analysis, Replays replays) {}

  /** Whoever writes the results down. */
  public interface Output {
    /** Hears of every loss and flow, on a thread of the analysis. */
    ResultSink sink();

    /** How many of the leading flows it wants with their detail. */
    int leaders();

    /** Whether {@link #finish} reads the capture again. */
    boolean rereads();

    void finish(Outcome outcome, Captures captures) throws IOException;
  }

  public AnalyzeJob {
    if (replayFlows < 1 || replayFlows > Replays.MAX_FLOWS) {
      throw new IllegalArgumentException(
          "--replay-flows must be from 1 to " + Replays.MAX_FLOWS + ", not " + replayFlows);
    }
  }

  /** The listener hears of each loss and flow before the output does. */
  public Outcome run(ResultSink listener, Output output) throws IOException {
    try (Captures captures = request.open(output.rereads())) {
      List<View> views = ViewFinder.find(captures, request.reading());
      int leaders = Math.max(replayFlows, output.leaders());
      leaders = replay == null ? leaders : Math.max(leaders, Replayer.MOST_STREAMS);
      Analysis analysis = Analysis.of(request, views, leaders, listener.and(output.sink()));
      Replays replays = replay == null ? Replays.NONE : Replays.of(analysis, replay, replayFlows);
      Outcome outcome = new Outcome(analysis, replays);
      output.finish(outcome, views.get(0).files());
      return outcome;
    }
  }
}
