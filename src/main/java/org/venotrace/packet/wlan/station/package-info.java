/**
 * What the air shows of each station, from 802.11 headers alone, so also where nothing can be
 * decrypted. {@link org.venotrace.packet.wlan.station.Stations} watches, and gives an {@link
 * org.venotrace.packet.wlan.station.AirSurvey}.
 */
@NullMarked
package org.venotrace.packet.wlan.station;

import org.jspecify.annotations.NullMarked;
