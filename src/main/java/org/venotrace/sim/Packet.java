package org.venotrace.sim;

import org.jspecify.annotations.Nullable;

/** A data segment, an ACK, or a packet of cross traffic. Sequence numbers count segments from 0. */
public final class Packet {
  /** The flow of a packet that belongs to no connection. */
  public static final int CROSS_TRAFFIC = -1;

  public final int flow;

  /** The segment's number; in an ACK, the next one expected. */
  public final long seq;

  /** The size on the wire, from the IP header on. */
  public final int bytes;

  /** When the segment was sent; in an ACK, the time echoed. */
  public long timestamp;

  /** The time that it has waited in queues. */
  public long queueDelay;

  /** TCP's PSH flag. */
  public boolean push;

  /** ECN's ECT (RFC 3168): a queue may set {@link #congestionExperienced} in place of a drop. */
  public boolean ecnCapable;

  /** ECN's CE in a segment; in an ACK, the ECE flag that echoes it. */
  public boolean congestionExperienced;

  /** ECN's CWR flag: the sender has answered the echo. */
  public boolean windowReduced;

  /** RedVegas's mark, or its echo. */
  public boolean congestionMark;

  /** The number that Snug's base station gave the segment, or its echo. */
  public int stationNumber;

  /** In an ACK: the segments that arrived since the ACK before. */
  public int answers;

  /** In an ACK: Snug's RI flag. */
  public boolean randomLossMark;

  /** In an ACK: the receiver's window in segments, from {@link #seq} on. */
  public int window;

  /** In an ACK: SACK blocks as pairs of first and past-the-last segment, the newest first. */
  public long @Nullable [] sack;

  /** In an ACK: the segment that arrived twice (D-SACK), or -1. */
  public long duplicate = -1;

  public Packet(int flow, long seq, int bytes) {
    this.flow = flow;
    this.seq = seq;
    this.bytes = bytes;
  }
}
