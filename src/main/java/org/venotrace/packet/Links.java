package org.venotrace.packet;

import org.venotrace.capture.LinkType;
import org.venotrace.packet.wlan.cipher.FrameCipher;
import org.venotrace.packet.wlan.frame.MacHeader;
import org.venotrace.packet.wlan.frame.Subframes;

/** The headers below IP. Each method passes one header and says what follows it. */
final class Links {
  static final int ETHERNET_HEADER = 14;
  static final int IPV4_TYPE = 0x0800;

  /** Up to here, the type field of an Ethernet frame is a length (IEEE 802.3). */
  private static final int MAX_FRAME_LENGTH = 1500;

  private static final int ARPHRD_IEEE80211 = 801;
  private static final int ARPHRD_PRISM = 802;
  private static final int ARPHRD_RADIOTAP = 803;
  private static final int ARPHRD_NETLINK = 824;

  private static final int PACKET_OUTGOING = 4;
  private static final int NFLOG_PAYLOAD = 9;

  private Links() {}

  static Layer first(int linkType) {
    return switch (linkType) {
      case LinkType.ETHERNET -> Layer.ETHERNET;
      case LinkType.NULL, LinkType.LOOP -> Layer.LOOPBACK;
      case LinkType.RAW, LinkType.DLT_RAW, LinkType.DLT_RAW_OPENBSD, LinkType.IPV4, LinkType.IPV6 ->
          Layer.IP;
      case LinkType.LINUX_SLL -> Layer.LINUX_COOKED;
      case LinkType.LINUX_SLL2 -> Layer.LINUX_COOKED_2;
      case LinkType.NFLOG -> Layer.NFLOG;
      case LinkType.PKTAP, LinkType.APPLE_PKTAP -> Layer.PKTAP;
      case LinkType.PPP, LinkType.PPP_HDLC -> Layer.PPP;
      case LinkType.PPP_WITH_DIRECTION -> Layer.PPP_WITH_DIRECTION;
      case LinkType.PPP_ETHER -> Layer.PPPOE;
      case LinkType.CISCO_HDLC -> Layer.CISCO_HDLC;
      case LinkType.IEEE802_11 -> Layer.WLAN;
      case LinkType.RADIOTAP -> Layer.RADIOTAP;
      case LinkType.PPI -> Layer.PPI;
      case LinkType.PRISM, LinkType.AVS -> Layer.PRISM_OR_AVS;
      default -> Layer.UNKNOWN_LINK;
    };
  }

  static Layer ofEtherType(int type) {
    return switch (type) {
      case IPV4_TYPE -> Layer.IPV4;
      case 0x86dd -> Layer.IPV6;
      case 0x8100, 0x88a8, 0x9100, 0x9200 -> Layer.VLAN;
      case 0x8926 -> Layer.VN_TAG;
      case 0x893f -> Layer.E_TAG;
      case 0x88e7 -> Layer.I_TAG;
      case 0x894f -> Layer.NSH;
      case 0x8847, 0x8848 -> Layer.MPLS;
      case 0x8864 -> Layer.PPPOE;
      case 0x880b -> Layer.PPP;
      case 0x6558 -> Layer.ETHERNET;
      default -> type <= MAX_FRAME_LENGTH ? Layer.LLC : Layer.OTHER;
    };
  }

  /** Ethernet, a VLAN tag and Cisco's HDLC differ only in what stands before the type. */
  static Layer endingInEtherType(Cursor in, int header) {
    if (!in.has(header)) {
      return in.lacking(header);
    }
    int type = in.u16(header - 2);
    in.skip(header);
    in.name(OtherProtocols.Field.ETHER_TYPE, type);
    return ofEtherType(type);
  }

  /** Whether an EtherType stands there, perhaps behind VLAN tags, and an IP header that fits it. */
  static boolean isIpAt(Cursor in, int offset) {
    int at = offset;
    while (in.has(at + 3) && ofEtherType(in.u16(at)) == Layer.VLAN) {
      at += 4;
    }
    Layer next = in.has(at + 3) ? ofEtherType(in.u16(at)) : Layer.OTHER;
    return (next == Layer.IPV4 && in.u8(at + 2) >> 4 == 4)
        || (next == Layer.IPV6 && in.u8(at + 2) >> 4 == 6);
  }

  /**
   * Windows' pktmon writes a Wi-Fi adapter's frames, with their 802.11 header, into a file that
   * says Ethernet. A data frame shows by the LLC header behind that header, or behind the cipher's.
   */
  static boolean isWlanInDisguise(Cursor in) {
    if (!in.has(2) || (in.u8(0) & 0x7f) != MacHeader.DATA << 2) {
      return false;
    }
    int llc = MacHeader.length(in.u16Le(0));
    return in.startsWithSnap(llc)
        || in.startsWithSnap(llc + FrameCipher.HEADER)
        || in.startsWithSnap(llc + Subframes.HEADER);
  }

  /** IEEE 802.2 with SNAP (RFC 1042), or its bridge-tunnel form (IEEE 802.1H). */
  static Layer llc(Cursor in) {
    if (!in.has(8)) {
      return in.length < 8 ? Layer.OTHER : Layer.TRUNCATED;
    }
    return in.startsWithSnap(0) ? endingInEtherType(in, 8) : Layer.OTHER;
  }

  static Layer loopback(Cursor in) {
    int header = LinkType.LOOPBACK_HEADER;
    if (!in.has(header)) {
      return in.lacking(header);
    }
    return LinkType.isIpFamily(in.data, in.at) ? in.pass(header, Layer.IP) : Layer.OTHER;
  }

  static Layer linuxCooked(Cursor in) {
    return in.has(16) ? in.pass(16, cooked(in.u16(2), in.u16(14))) : in.lacking(16);
  }

  static Layer linuxCooked2(Cursor in) {
    return in.has(20) ? in.pass(20, cooked(in.u16(8), in.u16(0))) : in.lacking(20);
  }

  /** A number for the interface and the way through it, or 0 if there is no cooked header. */
  static long cookedTap(Layer link, Cursor in) {
    if (link == Layer.LINUX_COOKED_2 && in.has(20)) {
      return in.u32(4) << 2 | (in.u8(10) == PACKET_OUTGOING ? 2 : 1);
    }
    // The first version gives only the interface's kind.
    if (link == Layer.LINUX_COOKED && in.has(16)) {
      return (long) in.u16(2) << 2 | (in.u16(0) == PACKET_OUTGOING ? 2 : 1);
    }
    return 0;
  }

  private static Layer cooked(int device, int protocol) {
    return switch (device) {
      case ARPHRD_RADIOTAP -> Layer.RADIOTAP;
      case ARPHRD_PRISM -> Layer.PRISM_OR_AVS;
      case ARPHRD_IEEE80211 -> Layer.WLAN;
      case ARPHRD_NETLINK -> Layer.OTHER;
      default -> ofEtherType(protocol);
    };
  }

  /** Netfilter's log: attributes in the writer's byte order, of which one is the IP packet. */
  static Layer nflog(Cursor in) {
    int at = 4;
    while (in.has(at + 4)) {
      boolean bigEndian = in.u8(at + 3) != 0 && in.u8(at + 2) == 0;
      int size = bigEndian ? in.u16(at) : in.u16Le(at);
      if (in.u8(bigEndian ? at + 3 : at + 2) == NFLOG_PAYLOAD) {
        return in.pass(at + 4, Layer.IP);
      }
      if (size < 4) {
        return Layer.MALFORMED;
      }
      at += (size + 3) & ~3;
    }
    return in.length < at + 4 ? Layer.OTHER : Layer.TRUNCATED;
  }

  /** RFC 1661. The address and control bytes, and the protocol's first byte, may be left out. */
  static Layer ppp(Cursor in) {
    if (!in.has(4)) {
      return in.lacking(4);
    }
    if (in.u8(0) == 0x0f || in.u8(0) == 0x8f) {
      return Layer.CISCO_HDLC;
    }
    int at = in.u16(0) == 0xff03 ? 2 : 0;
    boolean compressed = (in.u8(at) & 1) == 1;
    Layer next =
        switch (compressed ? in.u8(at) : in.u16(at)) {
          case 0x21 -> Layer.IPV4;
          case 0x57 -> Layer.IPV6;
          case 0x281, 0x283 -> Layer.MPLS;
          default -> Layer.OTHER;
        };
    return in.pass(at + (compressed ? 1 : 2), next);
  }

  /** RFC 2516. A code other than 0 is discovery. */
  static Layer pppoe(Cursor in) {
    return in.has(6) && in.u8(1) != 0 ? Layer.OTHER : in.pass(6, Layer.PPP);
  }

  /** RFC 3032. No field names the payload, so its first four bits do (RFC 4385). */
  static Layer mpls(Cursor in) {
    if (!in.has(5)) {
      return in.lacking(5);
    }
    boolean bottom = (in.u8(2) & 1) == 1;
    in.skip(4);
    if (!bottom) {
      return Layer.MPLS;
    }
    return switch (in.u8(0) >> 4) {
      case 4, 6 -> Layer.IP;
      case 1 -> Layer.OTHER;
      case 0 -> in.has(2) && in.u16(0) == 0 ? in.pass(4, Layer.ETHERNET) : Layer.ETHERNET;
      default -> Layer.ETHERNET;
    };
  }
}
