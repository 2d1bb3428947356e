/**
 * What a flow's timing shows of the Wi-Fi hop that it crossed: its capacity over time, its
 * silences, and a slower wired link before it. Start at {@link
 * org.venotrace.path.radio.hop.HopCourse}.
 */
@NullMarked
package org.venotrace.path.radio.hop;

import org.jspecify.annotations.NullMarked;
