/**
 * Which frames are the same frame again, and which were confirmed. Start at {@link
 * org.venotrace.packet.wlan.retry.Attempts}.
 */
@NullMarked
package org.venotrace.packet.wlan.retry;

import org.jspecify.annotations.NullMarked;
