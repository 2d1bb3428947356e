package org.venotrace.packet.wlan.station;

/**
 * A time in which a station could not be reached, by its own doing. Times are in nanoseconds.
 *
 * @param bssid the access point that it had before, or {@link #UNKNOWN_ACCESS_POINT}
 * @param nextBssid the one that it had after
 * @param frame the first frame that shows it
 * @param inTraffic data was flowing when it began; most stations save power only in a pause
 * @param savesPower it ended as a doze does: right after a beacon, or with the station still saving
 */
public record Absence(
    Kind kind,
    long station,
    long bssid,
    long nextBssid,
    long start,
    long end,
    long frame,
    boolean inTraffic,
    boolean savesPower) {
  public static final long UNKNOWN_ACCESS_POINT = -1;

  /** Why it was absent. */
  public enum Kind {
    /** It had told its access point that it was not listening. */
    AWAY,
    /** It moved to another access point, or joined the same one again. */
    ROAM
  }

  public long duration() {
    return end - start;
  }

  /** By another capture's times and frame numbers. */
  public Absence moved(long nanos, long frames) {
    return new Absence(
        kind,
        station,
        bssid,
        nextBssid,
        start + nanos,
        end + nanos,
        frame + frames,
        inTraffic,
        savesPower);
  }
}
