/** The parts of an 802.11 frame. Start at {@link org.venotrace.packet.wlan.frame.MacHeader}. */
@NullMarked
package org.venotrace.packet.wlan.frame;

import org.jspecify.annotations.NullMarked;
