package org.venotrace.packet;

import org.venotrace.capture.Bytes;

/** IPv4 (RFC 791) and IPv6 (RFC 8200) with its extension headers. */
final class Ip {
  static final int TCP = 6;
  static final int V4_HEADER = 20;

  private static final int V6_HEADER = 40;
  private static final int MORE_FRAGMENTS = 0x2000;
  private static final int FRAGMENT_OFFSET = 0x1fff;
  private static final int FRAGMENT_AND_PROTOCOL = (MORE_FRAGMENTS | FRAGMENT_OFFSET) << 16 | 0xff;

  private static final int HOP_BY_HOP = 0;
  private static final int ROUTING = 43;
  private static final int FRAGMENT = 44;
  private static final int AUTHENTICATION = 51;
  private static final int DESTINATION_OPTIONS = 60;
  private static final int SEGMENT_ROUTING = 4;

  /** Twice the largest packet of Linux's BIG TCP. */
  private static final int MAX_OFFLOADED_BYTES = 1 << 20;

  private final Cursor in;
  private final Segment out;
  private final IpFragments fragments;

  /** How many bytes more than its frame had the last IP header claimed. */
  private int excess;

  Ip(Cursor in, Segment out, IpFragments fragments) {
    this.in = in;
    this.out = out;
    this.fragments = fragments;
  }

  int excess() {
    return excess;
  }

  Layer version() {
    if (!in.has(1)) {
      return in.lacking(1);
    }
    return in.u8(0) >> 4 == 6 ? Layer.IPV6 : Layer.IPV4;
  }

  /**
   * The length of the packet there if it is of the commonest kind, else 0: TCP in IPv4 that has no
   * options, is no fragment, and fits its frame.
   */
  static int plainLength(byte[] data, int at, int captured, int length) {
    if (captured < V4_HEADER) {
      return 0;
    }
    int first = Bytes.i32(data, at);
    int claimed = first & 0xffff;
    boolean plain =
        first >>> 24 == 0x45
            && (Bytes.i32(data, at + 6) & FRAGMENT_AND_PROTOCOL) == TCP
            && claimed >= V4_HEADER
            && claimed <= length;
    return plain ? claimed : 0;
  }

  static void describeV4(byte[] data, int at, Segment out) {
    long first = Bytes.i64(data, at);
    long second = Bytes.i64(data, at + 8);
    out.headerBytes = (int) (first >> 56 & 15) * 4;
    out.ecn = (int) (first >> 48) & 3;
    out.ipId = (int) first >>> 16;
    out.hopLimit = (int) (second >>> 56);
    out.sourceHigh = 0;
    out.sourceLow = Segment.IPV4_MAPPED | (second & 0xffffffffL);
    out.destinationHigh = 0;
    out.destinationLow = Segment.IPV4_MAPPED | Bytes.u32(data, at + 16);
  }

  Layer v4() {
    if (!in.has(V4_HEADER)) {
      return in.lacking(V4_HEADER);
    }
    int header = (in.u8(0) & 15) * 4;
    if (in.u8(0) >> 4 != 4 || header < V4_HEADER || !takeLength(in.u16(2), header)) {
      return Layer.MALFORMED;
    }
    if (!in.has(header)) {
      return Layer.TRUNCATED;
    }
    describeV4(in.data, in.at, out);
    int fragment = in.u16(6) & (MORE_FRAGMENTS | FRAGMENT_OFFSET);
    int offset = (fragment & FRAGMENT_OFFSET) * 8;
    int protocol = in.u8(9);
    in.skip(header);
    if (fragment != 0 && !reassembled(protocol, out.ipId, offset, fragment < MORE_FRAGMENTS)) {
      return Layer.COUNTED;
    }
    return protocol == AUTHENTICATION ? extensions(protocol) : ofProtocol(protocol);
  }

  Layer v6() {
    if (!in.has(V6_HEADER)) {
      return in.lacking(V6_HEADER);
    }
    int payload = in.u16(4);
    if (in.u8(0) >> 4 != 6 || !takeLength(payload == 0 ? 0 : V6_HEADER + payload, V6_HEADER)) {
      return Layer.MALFORMED;
    }
    out.headerBytes = V6_HEADER;
    out.ecn = in.u8(1) >> 4 & 3;
    out.ipId = Segment.ABSENT;
    out.hopLimit = in.u8(7);
    out.sourceHigh = in.i64(8);
    out.sourceLow = in.i64(16);
    out.destinationHigh = in.i64(24);
    out.destinationLow = in.i64(32);
    int protocol = in.u8(6);
    in.skip(V6_HEADER);
    return protocol == TCP ? Layer.TCP : extensions(protocol);
  }

  /**
   * The header's length wins over the frame's: Ethernet pads, and some writers and mirror ports
   * record the cut length as the original. Segmentation offload leaves the field 0.
   */
  private boolean takeLength(int claimed, int header) {
    int length = claimed == 0 ? in.length : claimed;
    if (length < header || length > MAX_OFFLOADED_BYTES) {
      return false;
    }
    excess = length - in.length;
    in.limit(length);
    return true;
  }

  private Layer extensions(int first) {
    int protocol = first;
    while (isExtension(protocol)) {
      if (!in.has(8)) {
        return in.lacking(8);
      }
      int next = in.u8(0);
      int size = extensionSize(protocol);
      if (!in.has(size)) {
        return in.lacking(size);
      }
      if (protocol == ROUTING) {
        takeFinalDestination(size);
      }
      int fragment = protocol == FRAGMENT ? in.u16(2) & 0xfff9 : 0;
      int id = in.i32(4);
      in.skip(size);
      out.headerBytes += size;
      if (fragment != 0 && !reassembled(next, id, fragment & 0xfff8, (fragment & 1) == 0)) {
        return Layer.COUNTED;
      }
      protocol = next;
    }
    return ofProtocol(protocol);
  }

  private static boolean isExtension(int protocol) {
    return switch (protocol) {
      case HOP_BY_HOP, ROUTING, FRAGMENT, AUTHENTICATION, DESTINATION_OPTIONS -> true;
      default -> false;
    };
  }

  private int extensionSize(int protocol) {
    return switch (protocol) {
      case FRAGMENT -> 8;
      case AUTHENTICATION -> (in.u8(1) + 2) * 4;
      default -> (in.u8(1) + 1) * 8;
    };
  }

  /** While segments are left, the IPv6 header names only the next hop, not TCP's peer. */
  private void takeFinalDestination(int size) {
    int type = in.u8(2);
    if (in.u8(3) > 0 && size >= 24 && (type == 0 || type == 2 || type == SEGMENT_ROUTING)) {
      int at = type == SEGMENT_ROUTING ? 8 : size - 16;
      out.destinationHigh = in.i64(at);
      out.destinationLow = in.i64(at + 8);
    }
  }

  private boolean reassembled(int protocol, int id, int offset, boolean last) {
    excess = 0;
    return fragments.add(IpFragments.Key.of(out, protocol, id), out.time, in, offset, last);
  }

  /** ICMP is among the others, so the TCP header quoted in an error is never reached. */
  private Layer ofProtocol(int protocol) {
    in.name(OtherProtocols.Field.IP_PROTOCOL, protocol);
    return switch (protocol) {
      case TCP -> Layer.TCP;
      case 4 -> Layer.IPV4;
      case 17 -> Layer.UDP;
      case 41 -> Layer.IPV6;
      case 47 -> Layer.GRE;
      case 115 -> Layer.L2TP;
      case 137 -> Layer.MPLS;
      case 143 -> Layer.ETHERNET;
      default -> Layer.OTHER;
    };
  }
}
