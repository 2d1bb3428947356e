/**
 * The worlds of a path of links, queues and token buckets. Start at {@link
 * org.venotrace.replay.wired.FittedWorlds}.
 */
@NullMarked
package org.venotrace.replay.wired;

import org.jspecify.annotations.NullMarked;
