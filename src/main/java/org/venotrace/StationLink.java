package org.venotrace;

import java.util.List;
import java.util.stream.Stream;
import org.venotrace.packet.wlan.station.AirSurvey;
import org.venotrace.packet.wlan.station.LinkSummary;
import org.venotrace.packet.wlan.station.StationSummary;
import org.venotrace.report.text.Units;

/**
 * One direction between a Wi-Fi station and its access point: a row of stations.csv. NaN stands for
 * "not known".
 *
 * @param direction {@code down} or {@code up}
 * @param frames attempts at data frames, retries included
 * @param givenUp frames that the transmitter stopped trying, or -1 if the capture does not tell
 * @param signalDbm of this direction's transmitter, at the monitor
 * @param airtimeShare of the capture's whole time
 * @param othersAirtimeShare of the station's busy time, what other stations' frames took
 * @param troubles the words in stations.csv, such as {@code weak-signal}
 */
public record StationLink(
    String station,
    String bssid,
    String direction,
    long frames,
    double retryShare,
    long givenUp,
    double medianRateBps,
    double signalDbm,
    double airtimeShare,
    double othersAirtimeShare,
    List<String> troubles) {

  static Stream<StationLink> allOf(StationSummary station) {
    return station.links().stream().map(link -> of(station, link));
  }

  private static StationLink of(StationSummary station, LinkSummary link) {
    return new StationLink(
        AirSurvey.address(station.station()),
        AirSurvey.address(station.bssid()),
        Units.word(link.direction()),
        link.frames(),
        link.retryShare(),
        link.givenUp(),
        link.medianRateBps(),
        link.signalDbm(),
        link.airtimeShare(),
        station.othersShare(),
        station.troubles().stream().map(Units::word).toList());
  }
}
