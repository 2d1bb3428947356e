package org.venotrace.packet;

/** The data messages of L2TP: version 2 (RFC 2661) with PPP, version 3 (RFC 3931) with Ethernet. */
final class L2tp {
  private static final int CONTROL = 0x8000;
  private static final int LENGTH = 0x4000;
  private static final int SEQUENCE = 0x0800;
  private static final int OFFSET = 0x0200;

  /** A cookie of up to 8 bytes, and a sublayer of 4. */
  private static final int MOST_OPTIONAL_BYTES = 12;

  private L2tp() {}

  static Layer overUdp(Cursor in) {
    if (!in.has(8) || (in.u16(0) & CONTROL) != 0) {
      return Layer.OTHER;
    }
    int flags = in.u16(0);
    if ((flags & 15) != 2) {
      return (flags & 15) == 3 ? pseudowire(in, 8) : Layer.OTHER;
    }
    int header = 6 + ((flags & LENGTH) == 0 ? 0 : 2) + ((flags & SEQUENCE) == 0 ? 0 : 4);
    if ((flags & OFFSET) != 0) {
      header += 2 + (in.has(header + 2) ? in.u16(header) : 0);
    }
    return in.pass(header, Layer.PPP);
  }

  /** Session 0 is for control messages. */
  static Layer overIp(Cursor in) {
    return in.has(4) && in.i32(0) != 0 ? pseudowire(in, 4) : Layer.OTHER;
  }

  /** Only the two ends know which optional fields they agreed on, so the frame is looked for. */
  private static Layer pseudowire(Cursor in, int header) {
    for (int at = header; at <= header + MOST_OPTIONAL_BYTES; at += 4) {
      if (Links.isIpAt(in, at + Links.ETHERNET_HEADER - 2)) {
        return in.pass(at, Layer.ETHERNET);
      }
    }
    return Layer.OTHER;
  }
}
