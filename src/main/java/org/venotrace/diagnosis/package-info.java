/**
 * Where a flow's time went, what limited it and what to try. Start at {@link
 * org.venotrace.diagnosis.Diagnosis}.
 */
@NullMarked
package org.venotrace.diagnosis;

import org.jspecify.annotations.NullMarked;
