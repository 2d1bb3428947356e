/**
 * The paths that senders are run on. Start at {@link org.venotrace.replay.world.World}, one path
 * with nothing left in doubt; a {@link org.venotrace.replay.world.WorldFamily} draws them.
 */
@NullMarked
package org.venotrace.replay.world;

import org.jspecify.annotations.NullMarked;
