package org.venotrace.cause;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.twopoint.Comparison;

/**
 * The verdicts on one stretch of a flow, with the counts of the whole flow so far.
 *
 * @param list one for each of the stretch's losses, in their order
 * @param episodes recoveries, by the cause of the loss that began them
 * @param payloadLimit the largest payload that got through if larger ones kept vanishing, or else 0
 * @param comparison null unless a second capture holds this flow
 */
public record Verdicts(
    List<Verdict> list,
    Tally causes,
    Tally venoCauses,
    Tally episodes,
    int payloadLimit,
    @Nullable Comparison comparison) {
  static final Verdicts NONE = new Verdicts(List.of(), Tally.NONE, Tally.NONE, Tally.NONE, 0, null);
}
