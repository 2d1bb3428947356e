/**
 * What the capture shows beside the path: the two ends, and what was sent. Start at {@link
 * org.venotrace.replay.recorded.RecordedTransfer}.
 */
@NullMarked
package org.venotrace.replay.recorded;

import org.jspecify.annotations.NullMarked;
