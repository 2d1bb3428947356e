package org.venotrace.diagnosis;

import java.util.List;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Stall;
import org.venotrace.path.PathFit;

/**
 * The outcome of one stretch of a flow.
 *
 * @param verdicts one for each of the stretch's losses, in their order
 * @param outages the stretch's stalls, less those that the cause of their losses explains
 * @param diagnosis of the whole flow so far; its budget and clues grow until the last stretch
 */
public record Findings(
    PathFit fit, List<Verdict> verdicts, List<Stall> outages, Diagnosis diagnosis) {}
