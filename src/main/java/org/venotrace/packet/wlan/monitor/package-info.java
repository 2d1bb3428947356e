/**
 * The headers that a monitor puts before a frame. Each fills a {@link
 * org.venotrace.packet.wlan.monitor.Reception}.
 */
@NullMarked
package org.venotrace.packet.wlan.monitor;

import org.jspecify.annotations.NullMarked;
