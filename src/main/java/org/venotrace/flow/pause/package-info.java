/**
 * What interrupts a flow: stalls, closed windows and the other side's turns to speak. Start at
 * {@link org.venotrace.flow.pause.PauseLog}.
 */
@NullMarked
package org.venotrace.flow.pause;

import org.jspecify.annotations.NullMarked;
