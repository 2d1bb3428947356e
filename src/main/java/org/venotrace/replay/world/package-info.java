/**
 * The paths that senders are run on. Start at {@link org.venotrace.replay.world.World}, one path
 * with nothing left in doubt; {@link org.venotrace.replay.world.WiredWorld} is the usual kind.
 */
@NullMarked
package org.venotrace.replay.world;

import org.jspecify.annotations.NullMarked;
