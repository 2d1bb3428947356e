package org.venotrace.packet.wlan.monitor;

import org.venotrace.packet.Cursor;
import org.venotrace.packet.Layer;
import org.venotrace.packet.Radio;

/** The radiotap header (radiotap.org). */
public final class Radiotap {
  private static final int FLAGS = 1;
  private static final int RATE = 2;
  private static final int CHANNEL = 3;
  private static final int SIGNAL = 5;
  private static final int RX_FLAGS = 14;
  private static final int TX_FLAGS = 15;
  private static final int DATA_RETRIES = 17;
  private static final int MCS = 19;
  private static final int AMPDU = 20;
  private static final int VHT = 21;
  private static final int HE = 23;

  private static final int BAD_PLCP = 0x0002;
  private static final int TX_FAILED = 0x0001;
  private static final int TX_NO_ACK = 0x0008;

  /** For each VHT bandwidth code, the width that the frame took; see {@link PhyRate#ht}. */
  private static final byte[] VHT_WIDTH = {
    0, 1, 0, 0, 2, 1, 1, 0, 0, 0, 0, 3, 2, 2, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0
  };

  /** By the header's length. A driver uses only a few layouts, and working one out is slow. */
  private final RadiotapLayout[] layouts = new RadiotapLayout[64];

  public Radiotap() {
    for (int i = 0; i < layouts.length; i++) {
      layouts[i] = new RadiotapLayout();
    }
  }

  public Layer decode(Cursor in, Reception out) {
    if (!in.has(8)) {
      return in.lacking(8);
    }
    int length = in.u16Le(2);
    if (in.u8(0) != 0 || length < 8) {
      return Layer.MALFORMED;
    }
    if (!in.has(length)) {
      return in.lacking(length);
    }
    RadiotapLayout layout = layouts[length & (layouts.length - 1)];
    if (!layout.fits(in, length) && !layout.learn(in, length)) {
      return Layer.MALFORMED;
    }
    flags(in, layout, out);
    txStatus(in, layout, out);
    rate(in, layout, out);
    if (layout.offset(CHANNEL) > 0) {
      out.megahertz = in.u16Le(layout.offset(CHANNEL));
    }
    if (layout.offset(AMPDU) > 0) {
      out.aggregate = Integer.toUnsignedLong(in.i32Le(layout.offset(AMPDU)));
    }
    if (layout.offset(SIGNAL) > 0) {
      out.takeSignal((byte) in.u8(layout.offset(SIGNAL)));
    }
    in.skip(length);
    return Layer.WLAN;
  }

  private static void flags(Cursor in, RadiotapLayout layout, Reception out) {
    if (layout.offset(FLAGS) > 0) {
      int flags = in.u8(layout.offset(FLAGS));
      out.fcs = (flags & 0x10) != 0 ? Reception.Fcs.PRESENT : Reception.Fcs.ABSENT;
      out.padded = (flags & 0x20) != 0;
      out.corrupt = (flags & 0x40) != 0;
    }
    // Old drivers put the FCS in this field, which shows in the bits that RX flags do not use.
    if (layout.offset(RX_FLAGS) > 0) {
      out.corrupt |= (in.u16Le(layout.offset(RX_FLAGS)) & ~1) == BAD_PLCP;
    }
  }

  /** A transmitter records each of its own frames once, when it knows the outcome. */
  private static void txStatus(Cursor in, RadiotapLayout layout, Reception out) {
    if (layout.offset(TX_FLAGS) == 0) {
      return;
    }
    int flags = in.u16Le(layout.offset(TX_FLAGS));
    if (layout.offset(DATA_RETRIES) > 0) {
      out.attempts += in.u8(layout.offset(DATA_RETRIES));
    }
    if ((flags & TX_FAILED) != 0) {
      out.outcome = Radio.Outcome.GIVEN_UP;
    } else if ((flags & TX_NO_ACK) == 0) {
      out.outcome = Radio.Outcome.CONFIRMED;
    }
  }

  private static void rate(Cursor in, RadiotapLayout layout, Reception out) {
    if (layout.offset(HE) > 0) {
      he(in, layout.offset(HE), out.rate);
    } else if (layout.offset(VHT) > 0) {
      vht(in, layout.offset(VHT), out.rate);
    } else if (layout.offset(MCS) > 0) {
      ht(in, layout.offset(MCS), out.rate);
    } else if (layout.offset(RATE) > 0 && in.u8(layout.offset(RATE)) < 0x80) {
      // Under the top bit, some BSD drivers put an MCS index here.
      out.rate.legacy(in.u8(layout.offset(RATE)) * 500);
    }
  }

  private static void ht(Cursor in, int at, PhyRate rate) {
    int flags = in.u8(at + 1);
    boolean indexKnown = (in.u8(at) & 0x02) != 0;
    if (indexKnown) {
      rate.ht(in.u8(at + 2), (flags & 3) == 1 ? 1 : 0, (flags & 4) != 0);
    }
  }

  private static void vht(Cursor in, int at, PhyRate rate) {
    int bandwidth = in.u8(at + 3);
    int user = in.u8(at + 4);
    if (bandwidth < VHT_WIDTH.length) {
      rate.vht(user >> 4, user & 15, VHT_WIDTH[bandwidth], (in.u8(at + 2) & 4) != 0);
    }
  }

  private static void he(Cursor in, int at, PhyRate rate) {
    int mcsAndWidthKnown = 0x4020;
    if ((in.u16Le(at) & mcsAndWidthKnown) != mcsAndWidthKnown) {
      return;
    }
    int coding = in.u16Le(at + 4);
    int layout = in.u16Le(at + 8);
    // Space-time block coding spends two streams on one, and dual carrier modulation two tones.
    int streams = Math.max(1, (in.u8(at + 10) & 15) >> (coding >> 15));
    rate.he(coding >> 8 & 15, streams, layout & 15, layout >> 4 & 3);
    rate.kbps >>= coding >> 12 & 1;
  }
}
