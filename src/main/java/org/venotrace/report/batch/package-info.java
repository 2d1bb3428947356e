/** The index of a batch. Start with {@link org.venotrace.report.batch.BatchIndex}. */
@NullMarked
package org.venotrace.report.batch;

import org.jspecify.annotations.NullMarked;
