package org.venotrace.diagnosis;

import java.util.List;
import org.venotrace.cause.Verdict;
import org.venotrace.path.PathFit;

/**
 * The outcome of one stretch of a flow.
 *
 * @param verdicts one for each of the stretch's losses, in their order
 * @param diagnosis of the whole flow so far; final after the last stretch
 */
public record Findings(PathFit fit, List<Verdict> verdicts, Diagnosis diagnosis) {}
