/** Many captures, each by itself. Start with {@link org.venotrace.analysis.job.batch.BatchJob}. */
@NullMarked
package org.venotrace.analysis.job.batch;

import org.jspecify.annotations.NullMarked;
