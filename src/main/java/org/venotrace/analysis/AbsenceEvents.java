package org.venotrace.analysis;

import java.util.HashMap;
import java.util.Map;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;
import org.venotrace.packet.wlan.station.Absence;
import org.venotrace.packet.wlan.station.AirSurvey;

/**
 * Makes an event of each absence of a station, for the largest of the flows that it interrupted.
 */
final class AbsenceEvents implements ResultSink {
  private final Map<Absence, Flow> touched = new HashMap<>();

  @Override
  public void flow(FlowResult result) {
    Flow flow = result.flow();
    for (Absence absence : flow.air().absences()) {
      touched.merge(absence, flow, AbsenceEvents::larger);
    }
  }

  private static Flow larger(Flow one, Flow other) {
    return other.counts().uniqueBytes() > one.counts().uniqueBytes() ? other : one;
  }

  Event of(Absence absence) {
    Flow flow = touched.get(absence);
    return new Event(
        absence.kind() == Absence.Kind.AWAY ? Event.Kind.AWAY : Event.Kind.ROAM,
        flow == null ? Event.NO_FLOW : flow.number(),
        flow == null ? null : flow.source(),
        flow == null ? null : flow.destination(),
        absence.start(),
        absence.duration(),
        absence.frame(),
        "station " + AirSurvey.address(absence.station()) + " " + deed(absence));
  }

  private static String deed(Absence absence) {
    if (absence.kind() == Absence.Kind.AWAY) {
      return absence.inTraffic()
          ? "stopped listening while data was flowing"
          : "stopped listening during a pause, as in power saving";
    }
    String next = AirSurvey.address(absence.nextBssid());
    if (absence.bssid() == absence.nextBssid()) {
      return "joined access point " + next + " again";
    }
    return absence.bssid() == Absence.UNKNOWN_ACCESS_POINT
        ? "moved to access point " + next
        : "moved from access point " + AirSurvey.address(absence.bssid()) + " to " + next;
  }
}
