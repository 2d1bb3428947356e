package org.venotrace.packet.wlan.station;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.TimeRange;
import org.venotrace.packet.Count;
import org.venotrace.packet.Counts;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.Segment;
import org.venotrace.packet.wlan.frame.MacHeader;
import org.venotrace.packet.wlan.frame.ManagementFrame;
import org.venotrace.packet.wlan.monitor.Reception;

/** Sorts the frames on the air by station and access point. */
public final class Stations {
  private static final int MOST_PAIRINGS = 1024;
  private static final int SLOT_BITS = 12;

  /** Dozing between beacons is routine, and must not crowd out the absences that hurt. */
  private static final int MOST_IDLE_ABSENCES = 10_000;

  private static final int MOST_ABSENCES = 100_000;

  /** Channels lie 5 MHz apart, up to 7,125 MHz. */
  private static final int CHANNELS = 2048;

  private final TimeRange range;
  private final Counts counts;
  private final @Nullable Whereabouts[] slots = new Whereabouts[1 << SLOT_BITS];
  private final List<Pairing> pairings = new ArrayList<>();
  private final long[] airtime = new long[CHANNELS];

  /**
   * The last beacon's time, by a hash of the access point. Few of those in range meet in a slot.
   */
  private final long[] beacons = new long[1 << SLOT_BITS];

  private int sessions;
  private int absences;
  private int idleAbsences;

  /** Counts the frames within the range, and follows the stations throughout. */
  public Stations(TimeRange range, Counts counts) {
    this.range = range;
    this.counts = counts;
  }

  /** Takes every frame, also a corrupt one. */
  public void occupy(Reception reception) {
    airtime[channel(reception)] += reception.airtime;
  }

  /**
   * Takes an RTS, a CTS or another control frame that confirms nothing known. Whose it is is seldom
   * certain, so it counts as nobody's.
   */
  public void control(Reception reception) {
    airtime[channel(reception)] -= reception.airtime;
  }

  private static int channel(Reception reception) {
    return reception.megahertz / 5 % CHANNELS;
  }

  /**
   * Takes a data frame, and gives its link unless it goes to a group. Between peers (mesh, ad hoc,
   * bridges), each transmitter counts as a station that sends up to the receiver.
   */
  public @Nullable AirLink data(MacHeader header, Reception reception, boolean joining) {
    if (((header.receiver | header.transmitter) & MacHeader.GROUP) != 0) {
      return null;
    }
    boolean down = header.isFromAccessPoint();
    Pairing pairing =
        down
            ? pair(header.receiver, header.transmitter)
            : pair(header.transmitter, header.receiver);
    if (pairing == null) {
      counts.add(Count.WLAN_BEYOND_STATION_LIMIT);
      return null;
    }
    if (down || header.isToAccessPoint()) {
      pairing.station.beacon(beacons[hash(pairing.bssid)]);
      pairing.station.data(pairing.bssid, header, reception, joining);
    }
    AirLink link = down ? pairing.down : pairing.up;
    pairing.hear(link, reception, airtime[channel(reception)]);
    return link;
  }

  /** Takes an ACK or a Block Ack from one address to another. */
  public void answer(long from, long to, Reception reception) {
    Pairing pairing = known(from, to);
    if (pairing != null) {
      pairing.station.answer(to, reception.time);
      pairing.hear(pairing.up, reception, airtime[channel(reception)]);
      return;
    }
    pairing = known(to, from);
    if (pairing != null) {
      pairing.hear(pairing.down, reception, airtime[channel(reception)]);
    }
  }

  /** Takes the frame at the cursor. */
  public void management(ManagementFrame frame, Cursor in, Reception reception) {
    if (frame.subtype == ManagementFrame.BEACON) {
      beacons[hash(frame.bssid)] = reception.time;
      return;
    }
    if (frame.admits(in)) {
      admit(frame, in, reception);
      return;
    }
    Whereabouts station = slots[slotOf(frame.station)];
    boolean leaves =
        switch (frame.subtype) {
          case ManagementFrame.AUTHENTICATION,
              ManagementFrame.ASSOCIATION_REQUEST,
              ManagementFrame.REASSOCIATION_REQUEST ->
              true;
          case ManagementFrame.DISASSOCIATION, ManagementFrame.DEAUTHENTICATION ->
              station != null && station.isWith(frame.bssid);
          default -> false;
        };
    if (station != null && leaves) {
      station.leave(frame.bssid, reception);
    }
  }

  private void admit(ManagementFrame frame, Cursor in, Reception reception) {
    Pairing pairing = pair(frame.station, frame.bssid);
    if (pairing != null) {
      pairing.session = ++sessions;
      pairing.associationId = frame.associationId(in);
      boolean again = frame.subtype == ManagementFrame.REASSOCIATION_RESPONSE;
      pairing.station.admit(frame.bssid, reception, again);
    }
  }

  /** The station that last got that association ID from that access point, or -1. */
  public long find(long bssid, int associationId) {
    Pairing latest = null;
    for (int i = 0; i < pairings.size(); i++) {
      Pairing pairing = pairings.get(i);
      if (pairing.bssid == bssid
          && pairing.associationId == associationId
          && (latest == null || pairing.session > latest.session)) {
        latest = pairing;
      }
    }
    return latest == null ? -1 : latest.station.address();
  }

  private @Nullable Pairing known(long address, long bssid) {
    Whereabouts station = slots[slotOf(address)];
    for (int i = 0; station != null && i < station.pairings.size(); i++) {
      if (station.pairings.get(i).bssid == bssid) {
        return station.pairings.get(i);
      }
    }
    return null;
  }

  private @Nullable Pairing pair(long address, long bssid) {
    Pairing pairing = known(address, bssid);
    if (pairing != null || pairings.size() == MOST_PAIRINGS) {
      return pairing;
    }
    Whereabouts station = slots[slotOf(address)];
    if (station == null) {
      station = new Whereabouts(address, this::hasRoomFor);
      slots[slotOf(address)] = station;
    }
    pairing = new Pairing(station, bssid, ++sessions, range);
    station.pairings.add(pairing);
    pairings.add(pairing);
    return pairing;
  }

  /** Where the station is in the table, or would go. */
  private int slotOf(long address) {
    int slot = hash(address);
    for (Whereabouts there = slots[slot]; there != null && there.address() != address; ) {
      slot = (slot + 1) & (slots.length - 1);
      there = slots[slot];
    }
    return slot;
  }

  private static int hash(long address) {
    return (int) (Segment.mix(0, address) >>> (Long.SIZE - SLOT_BITS));
  }

  private boolean hasRoomFor(Absence absence) {
    boolean idle = absence.kind() == Absence.Kind.AWAY && !absence.inTraffic();
    if (idle ? idleAbsences == MOST_IDLE_ABSENCES : absences == MOST_ABSENCES) {
      counts.add(Count.WLAN_ABSENCES_NOT_LISTED);
      return false;
    }
    idleAbsences += idle ? 1 : 0;
    absences += idle ? 0 : 1;
    return true;
  }

  /** Of a capture that ends at that time. */
  public AirSurvey survey(long end) {
    return new AirSurvey(
        pairings.stream()
            .map(pairing -> pairing.summary(range.clamp(end)))
            .filter(station -> station.frames() > 0)
            .sorted(Comparator.comparingLong(StationSummary::frames).reversed())
            .toList(),
        pairings.stream()
            .map(pairing -> pairing.station)
            .distinct()
            .flatMap(station -> station.finish().stream())
            .sorted(Comparator.comparingLong(Absence::start))
            .toList());
  }
}
