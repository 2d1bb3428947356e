/**
 * From what the user knows to the key of each frame: handshakes, key hierarchies, and why a frame
 * stays encrypted. Start at {@link org.venotrace.packet.wlan.key.Decryption}.
 */
@NullMarked
package org.venotrace.packet.wlan.key;

import org.jspecify.annotations.NullMarked;
