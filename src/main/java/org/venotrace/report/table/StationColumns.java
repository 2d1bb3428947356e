package org.venotrace.report.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.Collectors;
import org.venotrace.packet.wlan.station.AirSurvey;
import org.venotrace.packet.wlan.station.LinkSummary;
import org.venotrace.packet.wlan.station.StationSummary;
import org.venotrace.report.text.Units;

/** The columns of stations.csv, which the JSON and the report's page use too. */
public final class StationColumns {
  public static final String[] NAMES =
      ("station bssid direction frames retry_share given_up median_rate_bps signal_dbm"
              + " airtime_share others_airtime_share trouble")
          .split(" ", -1);

  private StationColumns() {}

  public static void writeFile(OutputStream out, AirSurvey air) throws IOException {
    CsvFile file = new CsvFile(out, NAMES);
    for (StationSummary station : air.stations()) {
      for (LinkSummary link : station.links()) {
        write(file, station, link);
        file.endRow();
      }
    }
  }

  /** Writes the rows as the items of an array. */
  public static void writeJson(Json json, AirSurvey air) throws IOException {
    for (StationSummary station : air.stations()) {
      for (LinkSummary link : station.links()) {
        json.object(() -> write(json.members(NAMES), station, link));
      }
    }
  }

  public static void write(Cells row, StationSummary station, LinkSummary link) throws IOException {
    row.text(AirSurvey.address(station.station()))
        .text(AirSurvey.address(station.bssid()))
        .text(Units.word(link.direction()))
        .number(link.frames())
        .number(link.retryShare(), 4)
        .number(link.givenUp() < 0 ? Double.NaN : (double) link.givenUp(), 0)
        .number(link.medianRateBps(), 0)
        .number(link.signalDbm(), 1)
        .number(link.airtimeShare(), 4)
        .number(station.othersShare(), 4)
        .text(station.troubles().stream().map(Units::word).collect(Collectors.joining(" ")));
  }
}
