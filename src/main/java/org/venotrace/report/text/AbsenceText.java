package org.venotrace.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.venotrace.packet.wlan.station.Absence;

/** One station's absences and roams, in words. */
public record AbsenceText(List<Absence> absences) {
  /** A scan listens on a channel for up to two beacon intervals. */
  private static final long LONGEST_DWELL = 250_000_000;

  /** A sentence on the absences that interrupted traffic, and one on the roams. */
  public List<String> findings() {
    List<String> sentences = new ArrayList<>();
    if (!interruptions().isEmpty()) {
      sentences.add(interruptionFinding());
    }
    if (!roams().isEmpty()) {
      sentences.add(roamFinding());
    }
    return sentences;
  }

  List<Remark> remarks() {
    List<Remark> remarks = new ArrayList<>();
    if (!interruptions().isEmpty()) {
      remarks.add(new Remark("Away", interruptionFinding() + " " + remedy()));
    }
    List<Absence> dozes = those(one -> one.kind() == Absence.Kind.AWAY && !one.inTraffic());
    if (!dozes.isEmpty()) {
      remarks.add(
          new Remark(
              "Dozing",
              "During pauses the station stopped listening "
                  + howOften(dozes)
                  + ", as in power saving. That delays the first packets after a pause."));
    }
    if (!roams().isEmpty()) {
      remarks.add(
          new Remark(
              "Roam", roamFinding() + " What waits at the old access point is often lost then."));
    }
    return remarks;
  }

  private String interruptionFinding() {
    if (looksLikePowerSaving()) {
      return "The station dozed in the midst of its traffic " + howOften(interruptions()) + ".";
    }
    return "The station left the channel "
        + howOften(interruptions())
        + (looksLikeScanning() ? "; this looks like background scanning." : ".");
  }

  private String remedy() {
    if (looksLikePowerSaving()) {
      return "Its data then waits for the next beacon. Turn off its Wi-Fi power saving.";
    }
    return looksLikeScanning()
        ? "Turn off location services and whatever else lists networks, or make the station less"
            + " eager to roam."
        : "Look for what else uses its radio: a scan, Wi-Fi Direct, AirDrop or a hotspot.";
  }

  private boolean looksLikePowerSaving() {
    List<Absence> all = interruptions();
    return 2 * all.stream().filter(Absence::savesPower).count() > all.size();
  }

  private boolean looksLikeScanning() {
    List<Absence> all = interruptions();
    long brief = all.stream().filter(absence -> absence.duration() <= LONGEST_DWELL).count();
    return brief >= 2 && 4 * brief >= 3L * all.size();
  }

  private String roamFinding() {
    List<Absence> roams = roams();
    boolean same = roams.stream().allMatch(roam -> roam.bssid() == roam.nextBssid());
    return (same ? "The station joined its access point anew " : "The station roamed ")
        + (roams.size() == 1
            ? "at "
                + Units.fixed(roams.get(0).start() / 1e9, 2)
                + " s (frame "
                + roams.get(0).frame()
                + ")"
            : howOften(roams))
        + ".";
  }

  private static String howOften(List<Absence> some) {
    String total = Units.duration(some.stream().mapToLong(Absence::duration).sum() / 1e9);
    return some.size() == 1
        ? "once, for " + total
        : Units.count(some.size()) + " times, for " + total + " in all";
  }

  private List<Absence> interruptions() {
    return those(one -> one.kind() == Absence.Kind.AWAY && one.inTraffic());
  }

  private List<Absence> roams() {
    return those(one -> one.kind() == Absence.Kind.ROAM);
  }

  private List<Absence> those(Predicate<Absence> test) {
    return absences.stream().filter(test).toList();
  }
}
