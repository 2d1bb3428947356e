/**
 * A Wi-Fi hop: radios that contend for one channel, aggregate, retry and release in order. Start at
 * {@link org.venotrace.sim.wifi.WifiCell}.
 */
@NullMarked
package org.venotrace.sim.wifi;

import org.jspecify.annotations.NullMarked;
