package org.venotrace.packet.copy;

import org.venotrace.packet.Segment;

/** A recent packet, and the test of whether another is that packet after a middlebox. */
final class PacketSighting {
  /** Longer than the queue of a home router. */
  private static final long LONGEST_PASSAGE = 1_000_000_000;

  /** A firewall that only shifts numbers passes a SYN on at once; a new try comes later. */
  private static final long LONGEST_SYN_PASSAGE = 10_000_000;

  private static final int MOST_HOPS = 8;

  /** Simulators count from 0, so their connections have the same numbers by design. */
  private static final int LEAST_RANDOM_NUMBER = 1 << 16;

  /** A smaller step may be the connection's own: a new SYN's clock, or a resend within a window. */
  private static final int LEAST_SYN_SHIFT = 1 << 22;

  private static final int LEAST_SHIFT = 1 << 26;

  final Segment packet = new Segment();
  long key;
  private long tap;
  private long direction;

  /** The key came on different data of one connection, so it names no single packet. */
  private boolean ambiguous;

  void take(long key, Segment segment, long direction, long tap) {
    ambiguous =
        this.key == key
            && this.direction == direction
            && (ambiguous
                || segment.sequence != packet.sequence
                || segment.acknowledgement != packet.acknowledgement);
    this.key = key;
    this.tap = tap;
    this.direction = direction;
    packet.copyEnds(segment);
    packet.time = segment.time;
    packet.sequence = segment.sequence;
    packet.acknowledgement = segment.acknowledgement;
    packet.hopLimit = segment.hopLimit;
  }

  /** For a segment with this one's sequence and acknowledgement numbers. */
  boolean isBeforeNat(Segment segment, long direction, long tap) {
    return direction != this.direction && isPlausible(segment) && hasCrossed(segment, tap);
  }

  /** For a segment with this one's IP ID, timestamps and size. */
  boolean isBeforeShift(Segment segment, long direction, long tap) {
    int least = segment.has(Segment.SYN) ? LEAST_SYN_SHIFT : LEAST_SHIFT;
    long sequence = Math.abs((long) sequenceShift(segment));
    long ack = Math.abs((long) acknowledgementShift(segment));
    if (ambiguous
        || sequence + ack == 0
        || (sequence != 0 && sequence < least)
        || (ack != 0 && ack < least)
        || !isPlausible(segment)) {
      return false;
    }
    boolean numbered = segment.ipId > 0;
    boolean crossed = hasCrossed(segment, tap);
    if (direction != this.direction) {
      boolean samePorts =
          segment.sourcePort == packet.sourcePort
              && segment.destinationPort == packet.destinationPort;
      return crossed
          && (segment.hasTimestamps
              ? numbered || samePorts || segment.timestampEcho != 0
              : numbered && samePorts);
    }
    // Many firewalls leave the hop limit alone.
    boolean prompt = segment.time - packet.time < LONGEST_SYN_PASSAGE;
    return segment.has(Segment.SYN)
        ? prompt && (numbered || crossed || (segment.has(Segment.ACK) && ack == 0))
        : numbered || (crossed && segment.hasTimestamps);
  }

  int sequenceShift(Segment segment) {
    return segment.sequence - packet.sequence;
  }

  int acknowledgementShift(Segment segment) {
    return segment.has(Segment.ACK) ? segment.acknowledgement - packet.acknowledgement : 0;
  }

  private boolean isPlausible(Segment segment) {
    return segment.time - packet.time < LONGEST_PASSAGE
        && isRandom(packet.sequence)
        && isRandom(segment.sequence)
        && (!segment.has(Segment.ACK) || isRandom(packet.acknowledgement));
  }

  private static boolean isRandom(int number) {
    return Integer.compareUnsigned(number, LEAST_RANDOM_NUMBER) >= 0;
  }

  /** A load generator's connections may be clones of one another, but lie on one path. */
  private boolean hasCrossed(Segment segment, long tap) {
    int hops = Math.abs(segment.hopLimit - packet.hopLimit);
    return hops == 0 ? tap != this.tap : hops <= MOST_HOPS;
  }
}
