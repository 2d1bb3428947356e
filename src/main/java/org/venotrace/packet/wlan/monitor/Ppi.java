package org.venotrace.packet.wlan.monitor;

import org.venotrace.capture.LinkType;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.Layer;

/** CACE's Per-Packet Information header, which names the link type of the frame behind it. */
public final class Ppi {
  public static final int HEADER = 8;

  private static final int COMMON = 2;
  private static final int COMMON_BYTES = 20;

  private Ppi() {}

  public static int length(Cursor in) {
    return in.u16Le(2);
  }

  public static int linkType(Cursor in) {
    return in.i32Le(4);
  }

  public static boolean holdsWlan(Cursor in) {
    return in.has(HEADER) && linkType(in) == LinkType.IEEE802_11;
  }

  public static Layer decode(Cursor in, Reception out) {
    int length = length(in);
    if (length < HEADER) {
      return Layer.MALFORMED;
    }
    if (!in.has(length)) {
      return in.lacking(length);
    }
    int padding = (in.u8(1) & 1) == 0 ? 0 : 3;
    for (int at = HEADER; at + 4 + COMMON_BYTES <= length; ) {
      if (in.u16Le(at) == COMMON) {
        int flags = in.u16Le(at + 12);
        out.fcs = (flags & 1) != 0 ? Reception.Fcs.PRESENT : Reception.Fcs.ABSENT;
        out.corrupt = (flags & 0x0c) != 0;
        out.rate.legacy(in.u16Le(at + 14) * 500);
        out.megahertz = in.u16Le(at + 16);
        out.takeSignal((byte) in.u8(at + 22));
      }
      at += 4 + ((in.u16Le(at + 2) + padding) & ~padding);
    }
    return in.pass(length, Layer.WLAN);
  }
}
