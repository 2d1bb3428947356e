/**
 * Turns a frame into TCP segments: link types, tunnels and IP. Start at {@link
 * org.venotrace.packet.CaptureReader}.
 */
@NullMarked
package org.venotrace.packet;

import org.jspecify.annotations.NullMarked;
