package org.venotrace.packet.wlan.station;

import java.util.List;
import java.util.Set;

/**
 * One station with one access point.
 *
 * @param signalDbm the median signal between the two, or NaN unless the monitor is beside one
 * @param fadeDbm the signal that only one frame in a hundred fell below, or NaN
 * @param othersShare the share of the station's busy time that others' frames took, or NaN
 * @param bursts the times that a frame failed again and again with signal to spare
 * @param troubles what held the link back, as far as the capture tells
 */
public record StationSummary(
    long station,
    long bssid,
    LinkSummary down,
    LinkSummary up,
    double signalDbm,
    double fadeDbm,
    double othersShare,
    long bursts,
    Set<AirTrouble> troubles) {
  public List<LinkSummary> links() {
    return List.of(down, up);
  }

  public long frames() {
    return down.frames() + up.frames();
  }
}
