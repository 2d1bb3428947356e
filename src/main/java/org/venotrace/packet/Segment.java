package org.venotrace.packet;

import org.jspecify.annotations.Nullable;

/**
 * The innermost IP and TCP headers of one packet. The decoder fills one instance again and again,
 * so that reading allocates nothing; a sink copies what it wants to keep.
 */
public final class Segment {
  public static final int FIN = 0x01;
  public static final int SYN = 0x02;
  public static final int RST = 0x04;
  public static final int PSH = 0x08;
  public static final int ACK = 0x10;
  public static final int ECE = 0x40;
  public static final int CWR = 0x80;

  /** Accurate ECN's third bit (RFC 9768), which stands before the other flags. */
  public static final int AE = 0x100;

  /** The value of {@link #ecn} when a router marked congestion. */
  public static final int CONGESTION_EXPERIENCED = 3;

  /** The value of a field or an option that the packet does not have. */
  public static final int ABSENT = -1;

  /** The low half of the IPv4-mapped prefix (RFC 4291), under which IPv4 addresses are held. */
  public static final long IPV4_MAPPED = 0xffffL << 32;

  /** Nanoseconds since the capture's first frame. It never decreases. */
  public long time;

  /** The frame's number as Wireshark shows it, from 1. */
  public long frame;

  public long sourceHigh;
  public long sourceLow;
  public long destinationHigh;
  public long destinationLow;
  public int sourcePort;
  public int destinationPort;

  /** The IPv4 identification, or {@link #ABSENT} in IPv6. */
  public int ipId;

  public int hopLimit;
  public int ecn;

  public int sequence;
  public int acknowledgement;
  public int flags;
  public int checksum;

  /** As in the header, not scaled. */
  public int window;

  /** Payload bytes on the wire, however few of them were captured. */
  public int payload;

  /** Bytes of IP and TCP header, options included. */
  public int headerBytes;

  /** The snap length hid some options, so an absent one may have been there. */
  public boolean optionsCut;

  /** The MSS option, or {@link #ABSENT}. Set on a SYN only. */
  public int mss;

  /** The window scale option, or {@link #ABSENT}. Set on a SYN only. */
  public int windowScale;

  /** Set on a SYN only. */
  public boolean sackPermitted;

  public boolean hasTimestamps;
  public int timestamp;
  public int timestampEcho;

  /** How many whole SACK blocks were captured. */
  public int sackBlocks;

  /** The left and right edge of each block, in the packet's order. */
  public final int[] sackEdges = new int[8];

  /** What the radio showed of this packet; null unless it came in an 802.11 frame. */
  public @Nullable Radio radio;

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  /** Takes the other's addresses and ports. */
  public void copyEnds(Segment other) {
    sourceHigh = other.sourceHigh;
    sourceLow = other.sourceLow;
    sourcePort = other.sourcePort;
    destinationHigh = other.destinationHigh;
    destinationLow = other.destinationLow;
    destinationPort = other.destinationPort;
  }

  /** Lets the source and the destination change places. */
  public void swapEnds() {
    long high = sourceHigh;
    long low = sourceLow;
    int port = sourcePort;
    sourceHigh = destinationHigh;
    sourceLow = destinationLow;
    sourcePort = destinationPort;
    destinationHigh = high;
    destinationLow = low;
    destinationPort = port;
  }

  /** A hash of the addresses and ports, in this direction. */
  public long direction() {
    long ports = (long) sourcePort << 16 | destinationPort;
    return direction(sourceHigh, sourceLow, destinationHigh, destinationLow, ports);
  }

  /** The same from its parts, with the source's port above the destination's. */
  public static long direction(long fromHigh, long fromLow, long toHigh, long toLow, long ports) {
    return mix(mix(mix(mix(mix(1, ports), fromHigh), fromLow), toHigh), toLow);
  }

  /** The {@link #direction} of its answers. */
  public long wayBack() {
    long ports = (long) destinationPort << 16 | sourcePort;
    return direction(destinationHigh, destinationLow, sourceHigh, sourceLow, ports);
  }

  /** A hash of all that stays the same when a bridge or a router passes the packet on. */
  public long fingerprint() {
    long hash = mix(direction(), (long) sequence << 32 ^ acknowledgement);
    hash = mix(hash, (long) ipId << 48 ^ (long) checksum << 32 ^ window << 16 ^ flags);
    hash = sackBlocks == 0 ? hash : mix(hash, (long) sackEdges[0] << 32 ^ sackEdges[1]);
    return mix(hash, (hasTimestamps ? (long) timestamp << 32 : 0) ^ payload);
  }

  /** Adds a value to a hash, whose high bits are the best mixed. */
  public static long mix(long hash, long value) {
    return (Long.rotateLeft(hash, 29) ^ value) * 0x9e3779b97f4a7c15L;
  }
}
