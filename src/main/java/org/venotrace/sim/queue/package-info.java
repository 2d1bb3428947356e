/**
 * Queue disciplines: which packet goes next, and which is dropped or marked. Start at {@link
 * org.venotrace.sim.queue.PacketQueue}; {@link org.venotrace.sim.queue.QueuePlan} makes each kind.
 */
@NullMarked
package org.venotrace.sim.queue;

import org.jspecify.annotations.NullMarked;
