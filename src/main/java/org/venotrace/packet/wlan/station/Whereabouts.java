package org.venotrace.packet.wlan.station;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.venotrace.packet.wlan.frame.MacHeader;
import org.venotrace.packet.wlan.monitor.Reception;

/** Follows where one station is: with which access point, and whether it listens. */
public final class Whereabouts {
  private static final long NEVER = Long.MIN_VALUE / 2;
  private static final long NONE = Absence.UNKNOWN_ACCESS_POINT;

  /** Shorter than a visit to another channel, and longer than the retries of one frame. */
  private static final long SHORTEST_ABSENCE = 10_000_000;

  /** Stations wait at least about this long without data before they save power. */
  private static final long PAUSE = 20_000_000;

  /** A station stops listening up to this long before it says that it leaves. */
  private static final long SILENT_LEAVING = 100_000_000;

  /** A dozing station listens to beacons, and answers one that announces data within this time. */
  private static final long AFTER_BEACON = 5_000_000;

  /** Joining takes less, also with a handshake through a server. */
  private static final long LONGEST_JOIN = 2_000_000_000;

  private final long address;
  private final Predicate<Absence> listed;
  private final List<Absence> absences = new ArrayList<>();

  final List<Pairing> pairings = new ArrayList<>(1);

  private long bssid = NONE;
  private long lastHeard = NEVER;
  private long lastData = NEVER;
  private boolean hasDozed;
  private long lastBeacon;

  /** The absence that has begun and not ended. */
  private State state = State.PRESENT;

  private long start;
  private long startFrame;
  private boolean inTraffic;

  /** Where it is going, and when it last made a step towards there. */
  private long nextBssid = NONE;

  private long lastStep;

  private enum State {
    PRESENT,
    DOZING,
    LEAVING,
    /** The new access point has let it in, and the handshake may be under way. */
    ADMITTED
  }

  /** The predicate says whether there is room for one more absence. */
  Whereabouts(long address, Predicate<Absence> listed) {
    this.address = address;
    this.listed = listed;
  }

  public long address() {
    return address;
  }

  boolean isWith(long accessPoint) {
    return accessPoint == (state == State.ADMITTED ? nextBssid : bssid);
  }

  /** The absences that are over by now and overlap that time, in order. */
  public List<Absence> absences(long from, long to) {
    int first = absences.size();
    while (first > 0 && absences.get(first - 1).end() >= from) {
      first--;
    }
    int end = first;
    while (end < absences.size() && absences.get(end).start() <= to) {
      end++;
    }
    return first == end ? List.of() : List.copyOf(absences.subList(first, end));
  }

  /** Takes a data frame between the station and that access point, perhaps of their handshake. */
  void data(long accessPoint, MacHeader header, Reception reception, boolean joining) {
    long time = reception.time;
    if (state == State.ADMITTED && accessPoint == nextBssid) {
      if (joining && time - lastStep < LONGEST_JOIN) {
        lastStep = time;
        return;
      }
      arrive();
    }
    // An access point goes on sending to a station that has left, so only the station's word
    // counts.
    if (header.isToAccessPoint()) {
      speak(accessPoint, header, reception);
    }
    if (!header.has(MacHeader.NO_BODY) && state == State.PRESENT) {
      lastData = time;
    }
  }

  private void speak(long accessPoint, MacHeader header, Reception reception) {
    long time = reception.time;
    if (bssid != NONE && accessPoint != bssid) {
      moveUnseen(accessPoint, reception);
    } else if (state == State.LEAVING && time - lastStep > SILENT_LEAVING) {
      // It came back unseen, or thought better of it.
      if (nextBssid == bssid) {
        moveUnseen(accessPoint, reception);
      }
      state = State.PRESENT;
    }
    bssid = accessPoint;
    if (state == State.PRESENT || state == State.DOZING) {
      powerSave(header, reception);
      lastHeard = time;
    }
  }

  private void powerSave(MacHeader header, Reception reception) {
    long time = reception.time;
    boolean dozes = header.has(MacHeader.POWER_SAVE);
    if (state == State.PRESENT && !dozes && wakesFromUnseenDoze(header, time)) {
      begin(State.DOZING, Math.max(lastHeard, lastData), reception.frame);
    }
    if (state == State.DOZING && (!dozes || time - start >= SHORTEST_ABSENCE)) {
      if (time - start >= SHORTEST_ABSENCE) {
        hasDozed |= inTraffic;
        end(Absence.Kind.AWAY, bssid, time, dozes || time - lastBeacon < AFTER_BEACON);
      }
      state = State.PRESENT;
    }
    if (state == State.PRESENT && dozes) {
      begin(State.DOZING, time, reception.frame);
    }
  }

  /**
   * A station that leaves in mid-traffic says "awake" after a silence that began in mid-traffic.
   */
  private boolean wakesFromUnseenDoze(MacHeader header, long time) {
    long silence = time - Math.max(lastHeard, lastData);
    return hasDozed
        && header.has(MacHeader.NO_BODY)
        && lastHeard - lastData < PAUSE
        && silence >= PAUSE
        && silence < LONGEST_JOIN;
  }

  /** Takes the time of the last beacon from the access point that the next frame is with. */
  void beacon(long time) {
    lastBeacon = time;
  }

  /** Takes the station's ACK of a frame from that access point. */
  void answer(long accessPoint, long time) {
    if (accessPoint == bssid && state == State.PRESENT) {
      lastHeard = time;
    }
  }

  /** The station asks to join that access point, or its association with it is ended. */
  void leave(long accessPoint, Reception reception) {
    if (state == State.ADMITTED && reception.time - lastStep > LONGEST_JOIN) {
      arrive();
    }
    if (state == State.PRESENT || state == State.DOZING) {
      boolean silent = reception.time - lastHeard < SILENT_LEAVING;
      begin(State.LEAVING, silent ? lastHeard : reception.time, reception.frame);
      nextBssid = accessPoint;
    } else if (state == State.LEAVING) {
      nextBssid = accessPoint;
    }
    lastStep = reception.time;
  }

  /** That access point lets the station in; {@code again} if it had another before. */
  void admit(long accessPoint, Reception reception, boolean again) {
    if (bssid == NONE && !again) {
      state = State.PRESENT;
      return;
    }
    leave(accessPoint, reception);
    nextBssid = accessPoint;
    state = State.ADMITTED;
  }

  /** The capture lacks the frames by which the station came to that access point. */
  private void moveUnseen(long accessPoint, Reception reception) {
    if (state == State.PRESENT) {
      begin(State.LEAVING, lastHeard, reception.frame);
    }
    nextBssid = accessPoint;
    lastStep = reception.time;
    arrive();
  }

  private void arrive() {
    end(Absence.Kind.ROAM, nextBssid, lastStep, false);
    bssid = nextBssid;
    lastHeard = lastStep;
    state = State.PRESENT;
  }

  private void begin(State next, long time, long frame) {
    state = next;
    start = time;
    startFrame = frame;
    inTraffic = time - lastData < PAUSE;
  }

  private void end(Absence.Kind kind, long next, long time, boolean savesPower) {
    Absence absence =
        new Absence(kind, address, bssid, next, start, time, startFrame, inTraffic, savesPower);
    if (listed.test(absence)) {
      absences.add(absence);
    }
  }

  /** All its absences. One that lasts to the end of the capture may be the station's leaving. */
  List<Absence> finish() {
    if (state == State.ADMITTED) {
      arrive();
    }
    return absences;
  }
}
