/** Two transfers side by side. Start with {@link org.venotrace.analysis.job.compare.CompareJob}. */
@NullMarked
package org.venotrace.analysis.job.compare;

import org.jspecify.annotations.NullMarked;
