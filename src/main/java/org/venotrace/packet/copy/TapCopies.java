package org.venotrace.packet.copy;

import org.venotrace.packet.Segment;

/**
 * Keeps each direction of a connection to one tap, where a capture has several: its interfaces, in
 * and out. A router shows a packet as it comes and again as it leaves, later by a queue's delay and
 * often cut into other segments, so that the copy cannot be told from a resend by its headers.
 *
 * <p>The tap that first shows new data or a new ACK leads. What other taps show that is not new is
 * a copy, unless the lead changes all the time: those taps share the packets, as bonded links do.
 */
final class TapCopies {
  /** Directions that are remembered. Two that meet in a slot make each other start again. */
  private static final int SLOT_BITS = 16;

  /** A change of lead adds this to the unrest, and news from the leader takes 1 off. */
  private static final int CHANGE = 4;

  private static final int SHARING = 4 * CHANGE;
  private static final int MAX_UNREST = 16 * CHANGE;

  private final long[] directions = new long[1 << SLOT_BITS];
  private final long[] leaders = new long[1 << SLOT_BITS];
  private final int[] sent = new int[1 << SLOT_BITS];
  private final int[] acknowledged = new int[1 << SLOT_BITS];
  private final int[] unrest = new int[1 << SLOT_BITS];

  /** Whether the segment was already seen at another tap. */
  boolean isCopy(Segment segment, long tap) {
    long direction = segment.direction();
    int slot = (int) (direction >>> (Long.SIZE - SLOT_BITS));
    int end = segment.sequence + segment.payload;
    boolean anew = directions[slot] != direction || (segment.has(Segment.SYN) && end != sent[slot]);
    if (anew) {
      directions[slot] = direction;
      leaders[slot] = tap;
      sent[slot] = end;
      acknowledged[slot] = segment.acknowledgement;
      unrest[slot] = 0;
      return false;
    }
    if (!advances(slot, end, segment)) {
      return tap != leaders[slot] && unrest[slot] < SHARING;
    }
    int change = tap == leaders[slot] ? -1 : CHANGE;
    unrest[slot] = Math.max(0, Math.min(MAX_UNREST, unrest[slot] + change));
    leaders[slot] = tap;
    return false;
  }

  private boolean advances(int slot, int end, Segment segment) {
    boolean data = end - sent[slot] > 0;
    // A SYN acknowledges nothing, and has 0 in that field.
    boolean ack =
        segment.has(Segment.ACK)
            && segment.acknowledgement != acknowledged[slot]
            && (acknowledged[slot] == 0 || segment.acknowledgement - acknowledged[slot] > 0);
    if (data) {
      sent[slot] = end;
    }
    if (ack) {
      acknowledged[slot] = segment.acknowledgement;
    }
    return data || ack;
  }
}
