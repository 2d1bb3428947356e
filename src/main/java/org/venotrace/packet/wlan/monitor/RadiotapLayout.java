package org.venotrace.packet.wlan.monitor;

import java.util.Arrays;
import org.venotrace.packet.Cursor;

/** Where a radiotap header's fields lie: after its presence bitmaps, each naturally aligned. */
final class RadiotapLayout {
  private static final int TLVS = 1 << 28;
  private static final int NEXT_IS_RADIOTAP = 1 << 29;
  private static final int NEXT_IS_VENDOR = 1 << 30;
  private static final int KEPT_BITMAPS = 16;

  private static final byte[] ALIGNMENT = {
    8, 1, 1, 2, 2, 1, 1, 2, 2, 2, 1, 1, 1, 1, 2, 2, 1, 1, 4, 1, 4, 2, 8, 2, 2, 2, 1, 2
  };
  private static final byte[] SIZE = {
    8, 1, 1, 4, 2, 1, 1, 2, 2, 2, 1, 1, 1, 1, 2, 2, 1, 1, 8, 3, 8, 12, 12, 12, 12, 6, 1, 4
  };

  private final int[] offsets = new int[SIZE.length];
  private final int[] bitmaps = new int[KEPT_BITMAPS];
  private int bitmapCount;
  private int length;

  /** A vendor's data has a length of its own, so the bitmaps alone do not give the layout. */
  private boolean reusable;

  /** Of the field's first occurrence, or 0. Later ones describe single antennas. */
  int offset(int field) {
    return offsets[field];
  }

  /** Whether the header at the cursor, which has that length, is laid out like the last. */
  boolean fits(Cursor in, int length) {
    boolean same = reusable && length == this.length;
    for (int i = 0; same && i < bitmapCount; i++) {
      same = in.i32Le(4 + 4 * i) == bitmaps[i];
    }
    return same;
  }

  /** Takes the layout of the header at the cursor; false if its bitmaps never end. */
  boolean learn(Cursor in, int length) {
    this.length = length;
    reusable = false;
    // The top bit of a bitmap says that another follows.
    for (bitmapCount = 1; in.i32Le(4 * bitmapCount) < 0; bitmapCount++) {
      if (8 + 4 * bitmapCount > length) {
        return false;
      }
    }
    reusable = bitmapCount <= KEPT_BITMAPS;
    for (int i = 0; reusable && i < bitmapCount; i++) {
      bitmaps[i] = in.i32Le(4 + 4 * i);
    }
    Arrays.fill(offsets, 0);
    namespaces(in);
    return true;
  }

  /** Stops at the first field of unknown size; the header's length still leads to the frame. */
  private void namespaces(Cursor in) {
    int at = 4 + 4 * bitmapCount;
    int previous = NEXT_IS_RADIOTAP;
    boolean vendor = false;
    for (int i = 0; i < bitmapCount && at < length; i++) {
      int present = in.i32Le(4 + 4 * i);
      if ((previous & NEXT_IS_RADIOTAP) != 0) {
        vendor = false;
        at = fields(present, at);
      } else if (!vendor && (present & (NEXT_IS_RADIOTAP - 1)) != 0) {
        return;
      }
      if ((present & NEXT_IS_VENDOR) != 0) {
        vendor = true;
        reusable = false;
        at = aligned(at, 2) + 6;
        at += at <= length ? in.u16Le(at - 2) : 0;
      }
      previous = present;
    }
  }

  /** Notes the fields of one bitmap, and gives the offset after them. */
  private int fields(int present, int from) {
    int at = from;
    for (int left = present & (TLVS - 1); left != 0; left &= left - 1) {
      int field = Integer.numberOfTrailingZeros(left);
      at = aligned(at, ALIGNMENT[field]);
      if (at + SIZE[field] > length) {
        return length;
      }
      offsets[field] = offsets[field] == 0 ? at : offsets[field];
      at += SIZE[field];
    }
    return (present & TLVS) == 0 ? at : length;
  }

  private static int aligned(int at, int alignment) {
    return (at + alignment - 1) & -alignment;
  }
}
