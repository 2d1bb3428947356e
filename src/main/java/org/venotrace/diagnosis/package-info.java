/**
 * Says where a flow's time went and what limited it. Start at {@link
 * org.venotrace.diagnosis.Diagnostician}.
 */
@NullMarked
package org.venotrace.diagnosis;

import org.jspecify.annotations.NullMarked;
