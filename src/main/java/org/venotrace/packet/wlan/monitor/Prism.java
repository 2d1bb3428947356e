package org.venotrace.packet.wlan.monitor;

import org.venotrace.packet.Cursor;
import org.venotrace.packet.Layer;

/** The Prism header and its successor from AVS, which drivers also write under Prism's number. */
public final class Prism {
  private static final int AVS_MAGIC = 0x80211000;
  private static final int AVS_HEADER = 64;
  private static final int AVS_DBM = 2;
  private static final int FIRST_ITEM = 24;
  private static final int ITEM_BYTES = 12;
  private static final int RSSI_ITEM = 4;
  private static final int SIGNAL_ITEM = 6;
  private static final int RATE_ITEM = 8;

  private Prism() {}

  public static Layer decode(Cursor in, Reception out) {
    if (!in.has(8)) {
      return in.lacking(8);
    }
    return (in.i32(0) & ~15) == AVS_MAGIC ? avs(in, out) : prism(in, out);
  }

  private static Layer avs(Cursor in, Reception out) {
    int length = in.i32(4);
    if (length < AVS_HEADER) {
      return Layer.MALFORMED;
    }
    if (in.has(length)) {
      out.rate.legacy((in.i32(32) & 0xffff) * 100);
      if (in.i32(44) == AVS_DBM) {
        out.takeSignal(in.i32(48));
      }
    }
    return in.pass(length, Layer.WLAN);
  }

  /** It is in the byte order of the machine that wrote it, and its length shows which. */
  private static Layer prism(Cursor in, Reception out) {
    boolean bigEndian = in.u16(4) == 0;
    int length = word(in, 4, bigEndian);
    int code = word(in, 0, bigEndian);
    if (code != 0x41 && code != 0x44) {
      // Some drivers give this link type to bare frames.
      return Layer.WLAN;
    }
    if (length < FIRST_ITEM) {
      return Layer.MALFORMED;
    }
    for (int at = FIRST_ITEM; at + ITEM_BYTES <= Math.min(length, in.captured); at += ITEM_BYTES) {
      int id = word(in, at, bigEndian);
      int item = code == 0x44 ? id >> 16 : id >> 12;
      boolean supplied = in.u16(at + 4) == 0;
      // Drivers differ in which of the two holds dBm.
      if (supplied && (item == RSSI_ITEM || item == SIGNAL_ITEM)) {
        out.takeSignal(word(in, at + 8, bigEndian));
      } else if (supplied && item == RATE_ITEM) {
        out.rate.legacy((word(in, at + 8, bigEndian) & 0xffff) * 500);
      }
    }
    return in.pass(length, Layer.WLAN);
  }

  private static int word(Cursor in, int at, boolean bigEndian) {
    return bigEndian ? in.i32(at) : in.i32Le(at);
  }
}
