/**
 * The replay's worlds for a path with a Wi-Fi hop: the recorded course of the hop, played on the
 * simulator's radios. Start at {@link org.venotrace.replay.wifi.WifiWorlds}.
 */
@NullMarked
package org.venotrace.replay.wifi;

import org.jspecify.annotations.NullMarked;
