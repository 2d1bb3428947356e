/** The links of a path, and what they lose. Start at {@link org.venotrace.sim.link.QueuedLink}. */
@NullMarked
package org.venotrace.sim.link;

import org.jspecify.annotations.NullMarked;
