/** Cuts flows down to a range of time. Start with {@link org.venotrace.flow.range.FlowCut}. */
@NullMarked
package org.venotrace.flow.range;

import org.jspecify.annotations.NullMarked;
