package org.venotrace.packet.wlan.monitor;

import org.venotrace.packet.Cursor;
import org.venotrace.packet.Layer;

/** The header with which access points in sniffer mode stream frames to OmniPeek, over UDP. */
public final class PeekRemote {
  private static final int OLD_HEADER = 20;
  private static final int MAGIC = 0x00ffabcd;
  private static final int VERSION = 2;
  private static final int HEADER = 55;
  private static final int ERRORS = 0x06;

  // The newer header's extended flags.
  private static final int WIDTH_40 = 0x4;
  private static final int HALF_GUARD = 0x8;
  private static final int FULL_GUARD = 0x10;
  private static final int VHT = 0x80;
  private static final int MCS_USED = 0x100;
  private static final int WIDTH_80 = 0x200;
  private static final int HE = 0x20000;
  private static final int WIDTH_160 = 0x40000;

  private PeekRemote() {}

  /** Whether that UDP payload has the newer header, which is safe to look for on any port. */
  public static boolean hasMagic(Cursor in) {
    return in.has(9) && in.i32(0) == MAGIC && in.u8(4) == VERSION && in.i32(5) == HEADER;
  }

  /** The older header has no mark, but gives the length of what follows it. */
  public static boolean hasFittingLengths(Cursor in) {
    if (!in.has(6) || in.length <= OLD_HEADER) {
      return false;
    }
    int sliced = in.u16(4) == 0 ? in.u16(2) : in.u16(4);
    // Some count an FCS that they do not send.
    int missing = sliced - (in.length - OLD_HEADER);
    return sliced <= in.u16(2) && (missing == 0 || missing == 4);
  }

  public static Layer decode(Cursor in, Reception out) {
    boolean newer = hasMagic(in);
    int header = newer ? HEADER : OLD_HEADER;
    if (!in.has(header)) {
      return in.lacking(header);
    }
    int lengths = newer ? 41 : 2;
    out.takeSignal((byte) in.u8(newer ? 31 : 0));
    out.corrupt = (in.u8(lengths + 4) & ERRORS) != 0;
    if (newer) {
      out.megahertz = in.i32(17) & 0xffff;
      rate(in.u16(13), in.i32(25), out.rate);
    } else {
      out.rate.legacy(in.u8(16) * 500);
    }
    boolean sliced = in.u16(lengths + 2) != 0 && in.u16(lengths + 2) < in.u16(lengths);
    int length = in.u16(lengths);
    in.skip(header);
    in.length = sliced ? Math.max(in.length, length) : in.length;
    return Layer.WLAN;
  }

  private static void rate(int index, int flags, PhyRate rate) {
    int width =
        (flags & WIDTH_160) != 0
            ? 3
            : (flags & WIDTH_80) != 0 ? 2 : (flags & WIDTH_40) != 0 ? 1 : 0;
    int streams = (flags >> 14 & 7) + 1;
    boolean shortGuard = (flags & HALF_GUARD) != 0;
    if ((flags & HE) != 0) {
      rate.he(index, streams, width, 0);
    } else if ((flags & VHT) != 0) {
      rate.vht(index, streams, width, shortGuard);
    } else if ((flags & (MCS_USED | HALF_GUARD | FULL_GUARD)) != 0) {
      rate.ht(index, width, shortGuard);
    }
  }
}
