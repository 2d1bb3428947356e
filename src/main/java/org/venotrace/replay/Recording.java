package org.venotrace.replay;

import java.util.List;
import org.venotrace.cause.Verdict;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;

/**
 * A flow to replay.
 *
 * @param flow its final totals
 * @param trace its first stretch, from which the path is inferred
 * @param verdicts the causes of that stretch's losses, in their order
 */
public record Recording(Flow flow, Trace trace, List<Verdict> verdicts, Diagnosis diagnosis) {
  Recording with(List<Verdict> others) {
    return new Recording(flow, trace, List.copyOf(others), diagnosis);
  }
}
