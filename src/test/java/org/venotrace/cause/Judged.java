package org.venotrace.cause;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.diagnosis.Diagnostician;
import org.venotrace.diagnosis.Findings;
import org.venotrace.flow.Flow;
import org.venotrace.flow.FlowTracker;
import org.venotrace.flow.Trace;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.packet.SegmentSink;
import org.venotrace.path.PathFinder;

/** The verdicts on one flow, beside the truth. */
public record Judged(List<Verdict> verdicts, List<Outcome> outcomes, Diagnosis diagnosis) {
  public record Drop(long seq, Cause cause) {}

  public record Stretch(Flow flow, Trace trace) {}

  /** A true drop with the verdict on it, or with null if it was not found. */
  public record Outcome(Drop drop, @Nullable Verdict verdict) {
    boolean isRight() {
      return verdict != null && verdict.cause() == drop.cause();
    }
  }

  /** The flow that a capture holds from this port. */
  public static List<Stretch> track(int port, Consumer<SegmentSink> capture) {
    return track(port, TrackerOptions.DEFAULT, capture);
  }

  public static List<Stretch> track(
      int port, TrackerOptions options, Consumer<SegmentSink> capture) {
    List<Stretch> stretches = new ArrayList<>();
    FlowTracker tracker =
        new FlowTracker(
            options,
            (flow, trace) -> {
              if (flow.source().port() == port) {
                stretches.add(new Stretch(flow, trace));
              }
            });
    capture.accept(tracker);
    tracker.finish();
    return stretches;
  }

  /** Runs the stages that follow the tracker. */
  static List<Findings> examine(List<Stretch> stretches, CauseOptions options) {
    CauseFinder finder = new CauseFinder(options);
    Diagnostician diagnostician = new Diagnostician();
    List<Findings> found = new ArrayList<>();
    PathFinder paths =
        new PathFinder(
            (flow, trace, fit) ->
                found.add(diagnostician.examine(flow, trace, fit, finder.judge(flow, trace, fit))));
    try {
      for (Stretch stretch : stretches) {
        paths.accept(stretch.flow(), stretch.trace());
      }
      paths.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }

  /** Pairs the k-th drop at each sequence number with the k-th loss reported there. */
  static Judged of(List<Drop> drops, List<Stretch> stretches, CauseOptions options) {
    List<Findings> found = examine(stretches, options);
    List<Verdict> verdicts = found.stream().flatMap(one -> one.verdicts().stream()).toList();
    Map<Long, Queue<Verdict>> waiting = new HashMap<>();
    for (Verdict verdict : verdicts) {
      waiting.computeIfAbsent(verdict.loss().seq(), seq -> new ArrayDeque<>()).add(verdict);
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (Drop drop : drops) {
      outcomes.add(new Outcome(drop, waiting.getOrDefault(drop.seq(), new ArrayDeque<>()).poll()));
    }
    return new Judged(verdicts, outcomes, found.get(found.size() - 1).diagnosis());
  }

  /** The share of the true drops with this cause that were given it; NaN if there were none. */
  double recall(Cause cause) {
    return outcomes.stream()
        .filter(outcome -> outcome.drop().cause() == cause)
        .mapToDouble(outcome -> outcome.isRight() ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /** Fails unless there were drops with this cause, and at least this share was given it. */
  void assertRecall(Cause cause, double least) {
    if (!(recall(cause) >= least)) {
      throw new AssertionError("recall of " + cause + " is " + recall(cause) + ", not " + least);
    }
  }
}
