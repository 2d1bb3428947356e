/**
 * One run of one sender in one world, and what is measured of it. Start at {@link
 * org.venotrace.replay.run.Emulation}.
 */
@NullMarked
package org.venotrace.replay.run;

import org.jspecify.annotations.NullMarked;
