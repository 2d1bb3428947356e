package org.venotrace.packet.copy;

import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Segment;

/**
 * Finds a mirror port's copies of packets that have no IP ID. A resend or a duplicate ACK may be
 * the same bit for bit, so a twin proves nothing. But a mirror repeats every packet of a direction
 * from the first on, equally often, and then so many twins stand for one packet.
 */
final class MirrorCopies {
  private static final int PACKET_BITS = 14;
  private static final int DIRECTION_BITS = 14;

  /** Longer than a packet waits in a switch, and shorter than any retransmission timeout. */
  private static final long LONGEST_LAG = 50_000_000;

  /** Without a SYN, so many packets in a row must be repeated, among a direction's first few. */
  private static final int RUN = 3;

  private static final int FIRST_FEW = 32;

  /** After so many packets in a row without a twin, the direction has none. */
  private static final int LULL = 8;

  private final long[] fingerprints = new long[1 << PACKET_BITS];
  private final long[] times = new long[1 << PACKET_BITS];
  private final int[] sightings = new int[1 << PACKET_BITS];
  private final long[] ordinals = new long[1 << PACKET_BITS];
  private final @Nullable Direction[] directions = new Direction[1 << DIRECTION_BITS];

  /** Two that meet in a slot make each other start again. */
  private static final class Direction {
    long key;
    long packets;
    boolean hasSyn;

    /** How often the capture shows each packet. */
    int times;

    /** The last packet that came once more than that, and how many in a row have. */
    long lastRepeated;

    int run;

    /** When {@link #LULL} packets had passed without a twin. */
    long lullTime;

    long packetsAtLastTwin;

    void restart(long key, Segment first) {
      this.key = key;
      hasSyn = first.has(Segment.SYN);
      packets = 0;
      packetsAtLastTwin = 0;
      times = 1;
      run = 0;
    }

    void learn(long ordinal) {
      run = ordinal == lastRepeated + 1 ? run + 1 : 1;
      lastRepeated = ordinal;
      if (hasSyn ? ordinal == 0 : run >= RUN && ordinal < FIRST_FEW) {
        times++;
        run = 0;
      }
    }
  }

  boolean isCopy(Segment segment) {
    long print = segment.fingerprint();
    int slot = (int) (print >>> (Long.SIZE - PACKET_BITS));
    boolean twin = fingerprints[slot] == print && segment.time - times[slot] <= LONGEST_LAG;
    Direction direction = directionOf(segment, twin);
    times[slot] = segment.time;
    if (!twin) {
      fingerprints[slot] = print;
      sightings[slot] = 1;
      ordinals[slot] = direction.packets++;
      if (direction.packets - direction.packetsAtLastTwin == LULL) {
        direction.lullTime = segment.time;
      } else if (direction.packets - direction.packetsAtLastTwin > LULL
          && segment.time - direction.lullTime > LONGEST_LAG) {
        direction.times = 1;
      }
      return false;
    }
    direction.packetsAtLastTwin = direction.packets;
    int before = sightings[slot]++;
    if (before == direction.times) {
      direction.learn(ordinals[slot]);
    }
    return before % direction.times != 0;
  }

  private Direction directionOf(Segment segment, boolean twin) {
    long key = segment.direction();
    int slot = (int) (key >>> (Long.SIZE - DIRECTION_BITS));
    Direction direction = directions[slot];
    if (direction == null) {
      direction = new Direction();
      directions[slot] = direction;
    }
    if (direction.key != key || (segment.has(Segment.SYN) && !twin)) {
      direction.restart(key, segment);
    }
    return direction;
  }
}
