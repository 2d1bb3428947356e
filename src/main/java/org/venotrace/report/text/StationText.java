package org.venotrace.report.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.Analysis;
import org.venotrace.capture.TimeRange;
import org.venotrace.flow.Flow;
import org.venotrace.packet.wlan.station.Absence;
import org.venotrace.packet.wlan.station.AirSurvey;
import org.venotrace.packet.wlan.station.AirTrouble;
import org.venotrace.packet.wlan.station.LinkSummary;
import org.venotrace.packet.wlan.station.StationSummary;
import org.venotrace.report.terminal.Terminal;

/**
 * What the air showed of the station that matters most, in words.
 *
 * @param station with the access point that it used most
 * @param others how many more stations there are
 */
public record StationText(StationSummary station, AbsenceText absences, long others) {
  /** Of the leading flow's station, or else of the busiest; null if the capture has none. */
  public static @Nullable StationText of(Analysis analysis) {
    AirSurvey air = analysis.capture().air();
    if (air.stations().isEmpty()) {
      return null;
    }
    long others = air.stations().stream().map(StationSummary::station).distinct().count() - 1;
    Flow.Air leading =
        analysis.listed().isEmpty() ? Flow.Air.NONE : analysis.listed().get(0).flow().air();
    for (StationSummary station : air.stations()) {
      if (station.station() == leading.station()) {
        return new StationText(station, within(analysis, leading.absences()), others);
      }
    }
    StationSummary busiest = air.stations().get(0);
    List<Absence> absences =
        air.absences().stream().filter(absence -> absence.station() == busiest.station()).toList();
    return new StationText(busiest, within(analysis, absences), others);
  }

  private static AbsenceText within(Analysis analysis, List<Absence> absences) {
    TimeRange range = analysis.input().reading().range();
    return new AbsenceText(
        absences.stream().filter(one -> range.overlaps(one.start(), one.end())).toList());
  }

  public String heading() {
    return "Wi-Fi: station "
        + AirSurvey.address(station.station())
        + " with access point "
        + AirSurvey.address(station.bssid());
  }

  void print(Terminal terminal) {
    terminal.blankLine();
    terminal.heading(heading());
    terminal.remarks(remarks());
    if (others > 0) {
      terminal.line(
          "  and " + Units.count(others, "more station", "more stations") + ", in stations.csv");
    }
  }

  /** Each direction's figures, then each finding with its remedy. */
  public List<Remark> remarks() {
    List<Remark> remarks = new ArrayList<>();
    for (LinkSummary link : station.links()) {
      if (link.frames() > 0) {
        boolean down = link.direction() == LinkSummary.Direction.DOWN;
        remarks.add(new Remark(down ? "Down" : "Up", figures(link)));
      }
    }
    for (AirTrouble trouble : station.troubles()) {
      remarks.add(new Remark(label(trouble), finding(trouble) + " " + remedy(trouble)));
    }
    remarks.addAll(absences.remarks());
    return remarks;
  }

  /** The findings alone, a sentence each. */
  public List<String> findings() {
    List<String> sentences = new ArrayList<>(absences.findings());
    station.troubles().forEach(trouble -> sentences.add(finding(trouble)));
    return sentences;
  }

  private static String figures(LinkSummary link) {
    List<String> parts = new ArrayList<>();
    parts.add(
        Units.count(link.frames(), "frame", "frames")
            + (link.medianRateBps() > 0
                ? " at a median of " + Units.rate(link.medianRateBps())
                : ""));
    parts.add(Units.percent(link.retryShare()) + " retries");
    if (link.givenUp() >= 0) {
      parts.add((link.givenUp() == 0 ? "none" : Units.count(link.givenUp())) + " given up");
    }
    if (!Double.isNaN(link.signalDbm())) {
      parts.add(dbm(link.signalDbm()) + " at the monitor");
    }
    return String.join(", ", parts) + ".";
  }

  private static String label(AirTrouble trouble) {
    return switch (trouble) {
      case WEAK_SIGNAL, FADING -> "Signal";
      case INTERFERENCE -> "Interference";
      case CROWDED_CHANNEL -> "Channel";
    };
  }

  private String finding(AirTrouble trouble) {
    return switch (trouble) {
      case WEAK_SIGNAL ->
          "The signal between the station and its access point is weak: "
              + dbm(station.signalDbm())
              + ".";
      case FADING ->
          "The station's signal fades: from its usual "
              + dbm(station.signalDbm())
              + " it dips to "
              + dbm(station.fadeDbm())
              + " and below.";
      case INTERFERENCE ->
          "Frames failed in "
              + Units.count(station.bursts())
              + " bursts under a good, steady signal ("
              + dbm(station.signalDbm())
              + "); this looks like interference.";
      case CROWDED_CHANNEL ->
          "The channel is crowded: other stations took "
              + Units.percent(station.othersShare())
              + " of the time in which this one was busy.";
    };
  }

  private static String remedy(AirTrouble trouble) {
    return switch (trouble) {
      case WEAK_SIGNAL ->
          "Bring the two closer, clear the way between them, or add an access point.";
      case FADING ->
          "Movement and reflections do that. Move closer or into line of sight, to leave room for"
              + " the dips.";
      case INTERFERENCE ->
          "Try another channel or band, and look near the receiver for a microwave oven, Bluetooth,"
              + " a USB 3 device or a network that the other end cannot hear.";
      case CROWDED_CHANNEL ->
          "Move to a free channel or band; stations.csv shows who takes the airtime.";
    };
  }

  private static String dbm(double signal) {
    return Units.fixed(signal, 0) + " dBm";
  }
}
