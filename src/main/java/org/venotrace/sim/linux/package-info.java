/**
 * A TCP that behaves as Linux's does in recorded runs, built from the RFCs. Start at {@link
 * org.venotrace.sim.linux.LinuxStack}; {@code LinuxSource} joins the sender's parts, one for each
 * RFC, and {@code LinuxReceiver} the receiver's.
 */
@NullMarked
package org.venotrace.sim.linux;

import org.jspecify.annotations.NullMarked;
