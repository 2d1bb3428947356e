package org.venotrace.packet.wlan.monitor;

import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.Layer;

/** The TaZmen Sniffer Protocol, in which MikroTik's routers and others stream what they capture. */
public final class Tzsp {
  private static final int HEADER = 4;
  private static final int FOR_TRANSMIT = 1;

  // Tags.
  private static final int PADDING = 0;
  private static final int END = 1;
  private static final int SIGNAL = 10;
  private static final int RATE = 12;
  private static final int FCS_ERROR = 17;
  private static final int ORIGINAL_LENGTH = 41;

  private Tzsp() {}

  /** Passes the header, unless bare 802.11 follows: its tags are then the monitor's header. */
  public static Layer pass(Cursor in) {
    if (!in.has(HEADER) || in.u8(0) != 1 || in.u8(1) > FOR_TRANSMIT) {
      return Layer.OTHER;
    }
    return switch (in.u16(2)) {
      case 1 -> tags(in, null, Layer.ETHERNET);
      case 4 -> tags(in, null, Layer.PPP);
      case 7 -> tags(in, null, Layer.IP);
      case 18 -> Layer.TZSP_WLAN;
      case 119, 127 -> tags(in, null, Layer.PRISM_OR_AVS);
      case 126 -> tags(in, null, Layer.RADIOTAP);
      default -> Layer.OTHER;
    };
  }

  public static Layer decode(Cursor in, Reception out) {
    return tags(in, out, Layer.WLAN);
  }

  private static Layer tags(Cursor in, @Nullable Reception out, Layer next) {
    int length = 0;
    int at = HEADER;
    while (in.has(at + 1) && in.u8(at) != END) {
      int tag = in.u8(at++);
      if (tag == PADDING) {
        continue;
      }
      int size = in.has(at + 1) ? in.u8(at) : 0;
      if (tag == ORIGINAL_LENGTH && size == 2 && in.has(at + 3)) {
        length = in.u16(at + 1);
      } else if (out != null && size == 1 && in.has(at + 2)) {
        describe(tag, in.u8(at + 1), out);
      }
      at += 1 + size;
    }
    Layer after = in.pass(at + 1, next);
    // The sniffer may have cut the frame.
    in.length = Math.max(in.length, length);
    return after;
  }

  private static void describe(int tag, int value, Reception out) {
    switch (tag) {
      case SIGNAL -> out.takeSignal((byte) value);
      // 802.11b's rates may also be written in units of 100 kbit/s.
      case RATE ->
          out.rate.legacy(
              value * (value == 10 || value == 20 || value == 55 || value == 110 ? 100 : 500));
      case FCS_ERROR -> out.corrupt = value != 0;
      default -> {}
    }
  }
}
