package org.venotrace.replay;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Verdict;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.PathFit;
import org.venotrace.path.course.FlowPassages;
import org.venotrace.path.course.PathCourse;
import org.venotrace.replay.recorded.Chapter;

/**
 * A flow to replay.
 *
 * @param flow its final totals
 * @param trace its first stretch
 * @param fit that stretch's
 * @param verdicts the causes of that stretch's losses, in their order
 * @param sequel all that came after that stretch
 */
public record Recording(
    Flow flow,
    Trace trace,
    PathFit fit,
    List<Verdict> verdicts,
    Diagnosis diagnosis,
    List<Chapter> sequel) {
  /** With fewer segments than this there is no congestion control to speak of. */
  private static final int FEWEST_TO_REPLAY = 20;

  /** Why the flow cannot be replayed at all, as a sentence; empty if it can. */
  public String obstacle() {
    if (trace.size() < FEWEST_TO_REPLAY
        || flow.counts().uniqueBytes()
            < (long) FEWEST_TO_REPLAY * flow.setup().segmentBytes() / 2) {
      return "The flow is too short to show its path.";
    }
    if (flow.baseRtt() <= 0 && flow.setup().acksSeen()) {
      return "The capture's clock is too coarse, or its ACKs too few, to show this flow's round trip.";
    }
    if (flow.baseRtt() <= 0) {
      return "The capture shows no round trip of this flow; it needs both directions.";
    }
    return trace.time(trace.size() - 1) > trace.time(0)
        ? ""
        : "The capture's clock stood still during this flow.";
  }

  /** Its packets' times, with these verdicts as the causes of the losses. */
  public FlowPassages passages() {
    return new FlowPassages(
        flow,
        trace,
        new PathCourse.Drops(rows(Cause.CONGESTIVE), rows(Cause.POLICED), rows(Cause.RANDOM)),
        fit.back());
  }

  private BitSet rows(Cause cause) {
    BitSet rows = new BitSet();
    verdicts.stream().filter(v -> v.cause() == cause).forEach(v -> rows.set(v.loss().row()));
    return rows;
  }

  public Recording with(List<Verdict> others) {
    return new Recording(flow, trace, fit, List.copyOf(others), diagnosis, sequel);
  }

  /** The same flow, with what its first stretch holds after a time moved into the sequel. */
  public Recording openingUntil(long time) {
    int rows = FEWEST_TO_REPLAY;
    while (rows < trace.size() && trace.time(rows) <= time) {
      rows++;
    }
    if (rows >= trace.size()) {
      return this;
    }
    List<Chapter> later = new ArrayList<>(List.of(Chapter.of(flow, trace, rows, fit, verdicts)));
    later.addAll(sequel);
    Trace opening = trace.upTo(rows);
    return new Recording(
        flow,
        opening,
        fit,
        verdicts.subList(0, opening.losses().size()),
        diagnosis,
        List.copyOf(later));
  }
}
