package org.venotrace.report.html;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.venotrace.packet.wlan.station.Absence;
import org.venotrace.packet.wlan.station.AirSurvey;
import org.venotrace.packet.wlan.station.LinkSummary;
import org.venotrace.packet.wlan.station.LinkSummary.Sample;
import org.venotrace.packet.wlan.station.StationSummary;
import org.venotrace.report.table.Json;
import org.venotrace.report.table.StationColumns;
import org.venotrace.report.text.StationText;
import org.venotrace.report.text.Units;

/** The stations of an air capture, as wifi.js reads them. */
final class WifiJson {
  static final int MAX_LISTED = 100;
  private static final int MAX_PLOTTED = 8;
  private static final int MAX_ABSENCES = 500;

  private final Json json;
  private final AirSurvey air;

  WifiJson(Json json, AirSurvey air) {
    this.json = json;
    this.air = air;
  }

  void members(StationText leading) throws IOException {
    List<StationSummary> listed = air.stations().stream().limit(MAX_LISTED).toList();
    Set<Long> plotted = new LinkedHashSet<>(List.of(leading.station().station()));
    for (int i = 0; i < listed.size() && plotted.size() < MAX_PLOTTED; i++) {
      plotted.add(listed.get(i).station());
    }
    PageRows.remarks(json.at("remarks"), leading.remarks());
    json.at("links").array(() -> StationColumns.writeJson(json, new AirSurvey(listed, List.of())));
    json.at("step").number(leading.station().down().step() / 1e9, 9);
    json.at("stations")
        .array(
            () -> {
              for (long station : plotted) {
                json.object(() -> station(station));
              }
            });
  }

  /** With every access point that it used, so that its plots go on across a roam. */
  private void station(long address) throws IOException {
    List<StationSummary> own =
        air.stations().stream().filter(station -> station.station() == address).toList();
    json.at("station").text(AirSurvey.address(address));
    json.at("down").object(() -> samples(own.stream().map(StationSummary::down).toList()));
    json.at("up").object(() -> samples(own.stream().map(StationSummary::up).toList()));
    List<Absence> absences =
        air.absences().stream()
            .filter(one -> one.station() == address)
            .limit(MAX_ABSENCES)
            .toList();
    PageRows.write(
        json.at("absences"),
        new String[] {"kind", "time_s", "duration_s"},
        absences,
        (cells, one) ->
            cells
                .text(Units.word(one.kind()))
                .number(one.start() / 1e9, 6)
                .number(one.duration() / 1e9, 6));
  }

  private void samples(List<LinkSummary> links) throws IOException {
    List<Sample> all = links.stream().flatMap(link -> link.samples().stream()).toList();
    column("micros", all, sample -> sample.time() / 1e3);
    column("frames", all, sample -> (double) sample.frames());
    column("retries", all, sample -> (double) sample.retries());
    column("givenUp", all, sample -> sample.givenUp() < 0 ? Double.NaN : (double) sample.givenUp());
    column("kbps", all, sample -> sample.rateBps() / 1e3);
    column("centibels", all, sample -> sample.signalDbm() * 10);
    column("airtimePermille", all, sample -> sample.airtimeShare() * 1e3);
    column("othersPermille", all, sample -> sample.othersShare() * 1e3);
  }

  private void column(String name, List<Sample> samples, ToDoubleFunction<Sample> value)
      throws IOException {
    json.at(name)
        .text(PackedNumbers.of(samples.size(), at -> value.applyAsDouble(samples.get(at))));
  }
}
