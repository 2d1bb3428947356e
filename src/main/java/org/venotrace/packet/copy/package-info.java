/**
 * Packets that a capture shows more than once: on two interfaces, on both sides of a middlebox, or
 * from a mirror port. Start at {@link org.venotrace.packet.copy.Copies}.
 */
@NullMarked
package org.venotrace.packet.copy;

import org.jspecify.annotations.NullMarked;
