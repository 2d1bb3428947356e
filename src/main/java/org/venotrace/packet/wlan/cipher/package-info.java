/**
 * The ciphers that protect 802.11 frames. Start at {@link
 * org.venotrace.packet.wlan.cipher.FrameCipher}.
 */
@NullMarked
package org.venotrace.packet.wlan.cipher;

import org.jspecify.annotations.NullMarked;
