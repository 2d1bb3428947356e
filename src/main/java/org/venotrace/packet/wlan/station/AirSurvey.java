package org.venotrace.packet.wlan.station;

import java.util.HexFormat;
import java.util.List;

/**
 * The stations of a capture.
 *
 * @param stations one for each station and access point, the busiest first
 * @param absences in order of time
 */
public record AirSurvey(List<StationSummary> stations, List<Absence> absences) {
  public static final AirSurvey NONE = new AirSurvey(List.of(), List.of());

  /** A MAC address as Wireshark writes it. */
  public static String address(long address) {
    return HexFormat.of().toHexDigits(address, 12).replaceAll("..(?!$)", "$0:");
  }
}
