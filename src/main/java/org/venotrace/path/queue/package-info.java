/**
 * How the queue drops, and which losses are its doing. Start at {@link
 * org.venotrace.path.queue.DropModel}.
 */
@NullMarked
package org.venotrace.path.queue;

import org.jspecify.annotations.NullMarked;
