package org.venotrace.packet.wlan.frame;

import org.venotrace.packet.Cursor;
import org.venotrace.packet.Layer;

/** Walks the packets of an A-MSDU. */
public final class Subframes {
  /** Two addresses and a length. */
  public static final int HEADER = 14;

  /** Mesh stations write a subframe's length in one of three ways. */
  private enum Form {
    STANDARD,
    WITHOUT_MESH_CONTROL,
    LITTLE_ENDIAN_WITHOUT_MESH_CONTROL;

    int length(Cursor subframe, int meshControl) {
      return switch (this) {
        case STANDARD -> subframe.u16(12);
        case WITHOUT_MESH_CONTROL -> subframe.u16(12) + meshControl;
        case LITTLE_ENDIAN_WITHOUT_MESH_CONTROL -> subframe.u16Le(12) + meshControl;
      };
    }
  }

  private static final Form[] FORMS = Form.values();

  private final Cursor left = new Cursor();
  private Form meshForm = Form.STANDARD;

  /** The size of the field that 802.11s puts before the LLC header, if one starts there, else 0. */
  public static int meshControl(Cursor in, int at) {
    if (!in.has(at + 1) || in.u8(at) > 2) {
      return 0;
    }
    int length = 6 + 6 * in.u8(at);
    return in.startsWithSnap(at + length) ? length : 0;
  }

  public void clear() {
    left.limit(0);
  }

  public void begin(Cursor body) {
    left.set(body.data, body.at, body.captured, body.length);
  }

  public boolean hasNext() {
    return left.length > HEADER;
  }

  /** Points the cursor at the next packet and gives {@link Layer#LLC}, or says why not. */
  public Layer next(Cursor packet) {
    if (!left.has(HEADER)) {
      return end(hasNext() ? Layer.TRUNCATED : Layer.MALFORMED);
    }
    int meshControl = meshControl(left, HEADER);
    int length = (meshControl == 0 ? Form.STANDARD : formOf(meshControl)).length(left, meshControl);
    left.skip(HEADER);
    if (length > left.length) {
      return end(Layer.MALFORMED);
    }
    packet.set(left.data, left.at, Math.min(length, left.captured), length);
    left.skip(length + (-(HEADER + length) & 3));
    return Layer.LLC;
  }

  /** An IP header gives the true length. For other packets, the last form seen holds. */
  private Form formOf(int meshControl) {
    int ip = HEADER + meshControl + 8;
    if (left.has(ip + 6)) {
      int packet = left.u16(ip - 2) == 0x86dd ? 40 + left.u16(ip + 4) : left.u16(ip + 2);
      for (Form form : FORMS) {
        if (form.length(left, meshControl) == meshControl + 8 + packet) {
          meshForm = form;
          break;
        }
      }
    }
    return meshForm;
  }

  private Layer end(Layer reason) {
    clear();
    return reason;
  }
}
