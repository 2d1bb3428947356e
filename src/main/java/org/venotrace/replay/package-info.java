/** Runs other senders on a flow's fitted path, with its demand. Start at {@link Replayer}. */
@NullMarked
package org.venotrace.replay;

import org.jspecify.annotations.NullMarked;
