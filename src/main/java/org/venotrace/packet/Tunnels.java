package org.venotrace.packet;

import org.venotrace.packet.wlan.monitor.PeekRemote;
import org.venotrace.packet.wlan.monitor.Tzsp;

/** The tunnels over GRE and UDP. Each method passes their headers and says what follows. */
final class Tunnels {
  private static final int UDP_HEADER = 8;
  private static final int GRE_CHECKSUM = 0x8000;
  private static final int GRE_ROUTING = 0x4000;
  private static final int GRE_KEY = 0x2000;
  private static final int GRE_SEQUENCE = 0x1000;
  private static final int GRE_ACKNOWLEDGEMENT = 0x0080;
  private static final int ERSPAN_1_OR_2 = 0x88be;
  private static final int ERSPAN_3 = 0x22eb;

  /** Aruba's access points have a protocol number for each network, in steps of 16. */
  private static final int ARUBA_FIRST = 0x8200;

  private static final int ARUBA_LAST = 0x8370;
  private static final int GTP_USER_DATA = 0xff;

  private Tunnels() {}

  /** RFC 2784 and RFC 2890, and PPTP's version 1 (RFC 2637). */
  static Layer gre(Cursor in) {
    if (!in.has(4)) {
      return in.lacking(4);
    }
    int flags = in.u16(0);
    if ((flags & GRE_ROUTING) != 0) {
      return Layer.OTHER;
    }
    int words = flags & (GRE_CHECKSUM | GRE_KEY | GRE_SEQUENCE | GRE_ACKNOWLEDGEMENT);
    int header = 4 + 4 * Integer.bitCount(words);
    int type = in.u16(2);
    if (header == in.length) {
      return Layer.OTHER;
    }
    in.name(OtherProtocols.Field.GRE_PROTOCOL, type);
    if (type >= ARUBA_FIRST && type <= ARUBA_LAST && type % 16 == 0) {
      return in.pass(header, Layer.TUNNELLED_WLAN);
    }
    return switch (type) {
      // Type I has no header of its own, and is told by the lack of a sequence number.
      case ERSPAN_1_OR_2 -> in.pass(header + ((flags & GRE_SEQUENCE) == 0 ? 0 : 8), Layer.ETHERNET);
      case ERSPAN_3 -> erspan3(in, header);
      default -> in.pass(header, Links.ofEtherType(type));
    };
  }

  /** draft-foschiano-erspan: the last two bytes give the frame type and flag a subheader. */
  private static Layer erspan3(Cursor in, int at) {
    if (!in.has(at + 12)) {
      return in.lacking(at + 12);
    }
    int last = in.u16(at + 10);
    return in.pass(at + 12 + 8 * (last & 1), (last >> 10 & 31) == 2 ? Layer.IP : Layer.ETHERNET);
  }

  static Layer udp(Cursor in) {
    if (!in.has(UDP_HEADER)) {
      return Layer.OTHER;
    }
    int source = in.u16(0);
    int destination = in.u16(2);
    in.skip(UDP_HEADER);
    // VXLAN and Geneve pick any source port; the others answer from their own.
    Layer next =
        switch (destination) {
          case 4789, 8472 -> vxlan(in);
          case 4790 -> vxlanGpe(in);
          case 6081 -> geneve(in);
          case 6635 -> Layer.MPLS;
          default -> ofEitherPort(in, destination);
        };
    next = next == Layer.OTHER ? ofEitherPort(in, source) : next;
    if (next == Layer.OTHER && PeekRemote.hasMagic(in)) {
      return Layer.PEEK_REMOTE;
    }
    in.name(
        OtherProtocols.Field.UDP_PORT,
        isWireGuard(in)
            ? OtherProtocols.WIREGUARD_PORT
            : OtherProtocols.service(source, destination));
    return next;
  }

  /** A data message on any port: its type and three zeros. */
  private static boolean isWireGuard(Cursor in) {
    return in.has(4) && in.i32Le(0) == 4 && in.length >= 32;
  }

  private static Layer ofEitherPort(Cursor in, int port) {
    return switch (port) {
      case 443 -> Layer.QUIC;
      case 1701 -> L2tp.overUdp(in);
      case 5000, 5555 -> PeekRemote.hasFittingLengths(in) ? Layer.PEEK_REMOTE : Layer.OTHER;
      case 37_008 -> Tzsp.pass(in);
      case 2152 -> gtp(in);
      case 5247 -> capwap(in);
      default -> Layer.OTHER;
    };
  }

  /** RFC 7348. */
  private static Layer vxlan(Cursor in) {
    return in.has(1) && (in.u8(0) & 0x08) != 0 ? in.pass(8, Layer.ETHERNET) : Layer.OTHER;
  }

  /** draft-ietf-nvo3-vxlan-gpe. Without its P bit, Ethernet follows as in VXLAN. */
  private static Layer vxlanGpe(Cursor in) {
    if (!in.has(4) || (in.u8(0) & 0x30) != 0) {
      return Layer.OTHER;
    }
    return in.pass(8, (in.u8(0) & 0x04) == 0 ? Layer.ETHERNET : ofNextProtocol(in.u8(3)));
  }

  /** The Network Service Header (RFC 8300). */
  static Layer nsh(Cursor in) {
    if (!in.has(4)) {
      return in.lacking(4);
    }
    int header = 4 * (in.u8(1) & 0x3f);
    return header < 8 ? Layer.MALFORMED : in.pass(header, ofNextProtocol(in.u8(3)));
  }

  private static Layer ofNextProtocol(int protocol) {
    return switch (protocol) {
      case 1 -> Layer.IPV4;
      case 2 -> Layer.IPV6;
      case 3 -> Layer.ETHERNET;
      case 4 -> Layer.NSH;
      case 5 -> Layer.MPLS;
      default -> Layer.OTHER;
    };
  }

  /** RFC 8926. */
  private static Layer geneve(Cursor in) {
    return in.has(4) && in.u8(0) >> 6 == 0
        ? in.pass(8 + 4 * in.u8(0), Links.ofEtherType(in.u16(2)))
        : Layer.OTHER;
  }

  /** GTP-U version 1 (3GPP TS 29.281). */
  private static Layer gtp(Cursor in) {
    if (!in.has(2) || in.u8(0) >> 4 != 3 || in.u8(1) != GTP_USER_DATA) {
      return Layer.OTHER;
    }
    int header = (in.u8(0) & 7) == 0 ? 8 : 12;
    boolean extended = (in.u8(0) & 4) != 0;
    while (extended && in.has(header + 1) && in.u8(header - 1) != 0) {
      if (in.u8(header) == 0) {
        return Layer.MALFORMED;
      }
      header += 4 * in.u8(header);
    }
    return in.pass(header, Layer.IP);
  }

  /** The data channel of RFC 5415, unless DTLS hides it. */
  private static Layer capwap(Cursor in) {
    if (!in.has(8) || in.u8(0) != 0) {
      return Layer.OTHER;
    }
    int bits = in.i32(0);
    int header = 4 * (bits >> 19 & 31);
    boolean keepAlive = (bits & 0x08) != 0;
    // The first fragment holds the headers, and the inner IP header gives the length.
    boolean laterFragment = (bits & 0x80) != 0 && in.u16(6) >> 3 != 0;
    if (header < 8 || keepAlive || laterFragment) {
      return Layer.OTHER;
    }
    return in.pass(header, (bits & 0x100) == 0 ? Layer.ETHERNET : Layer.TUNNELLED_WLAN);
  }
}
