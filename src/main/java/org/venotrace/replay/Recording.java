package org.venotrace.replay;

import java.util.BitSet;
import java.util.List;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Verdict;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.PathFit;
import org.venotrace.path.course.PathCourse;

/**
 * A flow to replay.
 *
 * @param flow its final totals
 * @param trace its first stretch
 * @param fit that stretch's
 * @param verdicts the causes of that stretch's losses, in their order
 */
public record Recording(
    Flow flow, Trace trace, PathFit fit, List<Verdict> verdicts, Diagnosis diagnosis) {
  /** The fitted path over time, with these verdicts as the causes of the losses. */
  PathCourse course() {
    return new PathCourse(
        flow,
        trace,
        fit,
        new PathCourse.Drops(rows(Cause.CONGESTIVE), rows(Cause.POLICED), rows(Cause.RANDOM)));
  }

  private BitSet rows(Cause cause) {
    BitSet rows = new BitSet();
    verdicts.stream().filter(v -> v.cause() == cause).forEach(v -> rows.set(v.loss().row()));
    return rows;
  }

  Recording with(List<Verdict> others) {
    return new Recording(flow, trace, fit, List.copyOf(others), diagnosis);
  }
}
