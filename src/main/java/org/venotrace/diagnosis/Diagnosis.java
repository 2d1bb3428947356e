package org.venotrace.diagnosis;

import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Tally;
import org.venotrace.cause.twopoint.Comparison;
import org.venotrace.path.PathModel;

/**
 * What a flow's losses and delays say of it.
 *
 * @param reason the observation behind the limit, as a clause without a capital or a full stop
 * @param comparison null unless the second capture holds this flow
 */
public record Diagnosis(
    Tally causes,
    Tally venoCauses,
    Limit limit,
    String reason,
    PathModel path,
    @Nullable Comparison comparison) {}
