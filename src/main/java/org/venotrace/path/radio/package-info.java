/**
 * A Wi-Fi hop: whether a capture shows one, and what it did to each lost packet. Start at {@link
 * org.venotrace.path.radio.RadioFinder} for wired captures, and at {@link
 * org.venotrace.path.radio.MonitorRecord} for those taken in the air.
 */
@NullMarked
package org.venotrace.path.radio;

import org.jspecify.annotations.NullMarked;
