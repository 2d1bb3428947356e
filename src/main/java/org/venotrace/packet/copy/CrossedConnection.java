package org.venotrace.packet.copy;

import org.venotrace.packet.Segment;

/**
 * A connection that is seen on more than one side of a middlebox. End 0 sent the packet that showed
 * this, and that packet's addresses and numbers are the ones that count.
 */
final class CrossedConnection {
  private final Segment ends = new Segment();

  /** For each end: how far its numbers lie on the other side, and where they have got to. */
  private final int[] shift = new int[2];

  private final int[] latest = new int[2];

  /** What is wrong with the SACK blocks that each end gets, if the box leaves them unshifted. */
  private final int[] sackError = new int[2];

  private int aliases;

  CrossedConnection(Segment first) {
    ends.copyEnds(first);
  }

  /** A number for another pair of addresses that it has, from 1 to 15. */
  int nextAlias() {
    return aliases++ % 15 + 1;
  }

  /** Takes the news that this number of that end is so much more on another side. */
  void learn(int end, int number, int difference) {
    latest[end] = number;
    if (shift[end] == 0) {
      shift[end] = difference;
    }
  }

  /** Whether a SYN from that end is another connection's. */
  boolean isEndedBy(int end, Segment syn) {
    return Math.abs((long) (syn.sequence - shiftOf(end, syn.sequence) - latest[end])) > 1;
  }

  /** Rewrites a segment from that end; returns two bits for which of its numbers were shifted. */
  int translate(int end, Segment segment) {
    segment.copyEnds(ends);
    if (end == 1) {
      segment.swapEnds();
    }
    int own = shiftOf(end, segment.sequence);
    segment.sequence -= own;
    latest[end] = segment.sequence;
    int peers = segment.has(Segment.ACK) ? acknowledgement(1 - end, segment) : 0;
    return (own == 0 ? 0 : 1) | (peers == 0 ? 0 : 2);
  }

  /** SACK blocks are given as the sender gets them, so that a box that breaks them shows. */
  private int acknowledgement(int peer, Segment segment) {
    int shifted = shiftOf(peer, segment.acknowledgement);
    segment.acknowledgement -= shifted;
    latest[peer] = segment.acknowledgement;
    for (int i = 0; i < 2 * segment.sackBlocks; i++) {
      int edge = shiftOf(peer, segment.sackEdges[i]);
      sackError[peer] = edge == shifted ? sackError[peer] : edge - shifted;
      segment.sackEdges[i] += sackError[peer] - edge;
    }
    return shifted;
  }

  private int shiftOf(int end, int number) {
    long distance = Math.abs((long) (number - latest[end]));
    return Math.abs((long) (number - shift[end] - latest[end])) < distance ? shift[end] : 0;
  }
}
