package org.venotrace.packet.wlan.retry;

import org.venotrace.packet.Segment;
import org.venotrace.packet.wlan.frame.MacHeader;

/**
 * Knows a packet again on another link: an access point, a repeater or a mesh passes it on, or its
 * station has roamed. Two packets that meet in a slot make the earlier one unknown.
 */
final class Relays {
  private static final int SLOT_BITS = 14;

  /** Holds a packet that an access point has taken, whichever one sends it on. */
  private static final long DISTRIBUTION_SYSTEM = -1;

  // The words of a slot.
  private static final int PACKET = 0;
  private static final int TIME = 1;
  private static final int FIRST_LINK = 2;
  private static final int LAST_LINK = 3;
  private static final int HOLDER = 4;
  private static final int TWINS_TO_COME = 5;
  private static final int WORDS = 6;

  private final long[] slots = new long[WORDS << SLOT_BITS];

  /** Takes a segment in a frame that is no retry, and says whether another link carried it. */
  boolean isOnward(MacHeader header, Segment segment) {
    long packet = segment.fingerprint();
    long link = Segment.mix(header.transmitter, header.receiver);
    int at = WORDS * (int) (packet >>> (Long.SIZE - SLOT_BITS));
    boolean known =
        slots[at + PACKET] == packet && segment.time - slots[at + TIME] < Attempts.LIFETIME;
    boolean onward = known && link != slots[at + FIRST_LINK] && follows(at, link, header, segment);
    if (onward) {
      slots[at + TWINS_TO_COME]--;
    } else {
      boolean twin = known && link == slots[at + FIRST_LINK];
      slots[at + TWINS_TO_COME] = twin ? Math.max(0, slots[at + TWINS_TO_COME]) + 1 : 1;
      slots[at + PACKET] = packet;
      slots[at + FIRST_LINK] = link;
    }
    slots[at + TIME] = segment.time;
    slots[at + LAST_LINK] = link;
    slots[at + HOLDER] = header.isToAccessPoint() ? DISTRIBUTION_SYSTEM : header.receiver;
    return onward;
  }

  /** Without an IP ID or a timestamp a resend looks the same, so the addresses must chain. */
  private boolean follows(int at, long link, MacHeader header, Segment segment) {
    if (link == slots[at + LAST_LINK]) {
      return slots[at + TWINS_TO_COME] > 0;
    }
    long holder = slots[at + HOLDER];
    if (header.isFromAccessPoint()
        && slots[at + LAST_LINK] == Segment.mix(header.transmitter, holder)) {
      // One access point sends it to two stations.
      return false;
    }
    return segment.ipId > 0
        || segment.hasTimestamps
        || holder == header.transmitter
        || (holder == DISTRIBUTION_SYSTEM && header.has(MacHeader.FROM_DS));
  }
}
