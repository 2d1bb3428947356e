/** A flow's course over time, in bounded memory, for the plots. Start at {@link Timeline}. */
@NullMarked
package org.venotrace.analysis.timeline;

import org.jspecify.annotations.NullMarked;
