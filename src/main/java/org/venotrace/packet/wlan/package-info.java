/**
 * 802.11, from the monitor's header to the packets inside a frame. Start at {@link
 * org.venotrace.packet.wlan.WlanDecoder}.
 */
@NullMarked
package org.venotrace.packet.wlan;

import org.jspecify.annotations.NullMarked;
