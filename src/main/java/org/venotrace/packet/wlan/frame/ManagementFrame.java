package org.venotrace.packet.wlan.frame;

import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.monitor.Reception;

/** The header of an 802.11 management frame. One instance is filled again and again. */
public final class ManagementFrame {
  public static final int ASSOCIATION_REQUEST = 0;
  public static final int ASSOCIATION_RESPONSE = 1;
  public static final int REASSOCIATION_REQUEST = 2;
  public static final int REASSOCIATION_RESPONSE = 3;
  public static final int PROBE_RESPONSE = 5;
  public static final int BEACON = 8;
  public static final int DISASSOCIATION = 10;
  public static final int AUTHENTICATION = 11;
  public static final int DEAUTHENTICATION = 12;

  public int subtype;
  public long bssid;

  /** The end that is not the access point. */
  public long station;

  public boolean fromAccessPoint;

  /** Where the fixed fields start. */
  public int body;

  private final FrameCheck check;

  public ManagementFrame(FrameCheck check) {
    this.check = check;
  }

  /** Leaves the cursor where it is; false if the frame is corrupt or too short. */
  public boolean read(Cursor in, int control, Reception.Fcs fcs) {
    if (!in.has(MacHeader.SHORTEST) || check.condemns(in, fcs)) {
      return false;
    }
    subtype = MacHeader.subtype(control);
    bssid = in.u48(16);
    fromAccessPoint = in.u48(10) == bssid;
    station = in.u48(fromAccessPoint ? 4 : 10);
    body = MacHeader.SHORTEST + ((control & MacHeader.ORDER) == 0 ? 0 : 4);
    return true;
  }

  /** Where the information elements start, or -1 in a frame whose elements are of no use here. */
  public int elements() {
    return switch (subtype) {
      case ASSOCIATION_REQUEST -> body + 4;
      case ASSOCIATION_RESPONSE, REASSOCIATION_RESPONSE -> body + 6;
      case REASSOCIATION_REQUEST -> body + 10;
      case PROBE_RESPONSE, BEACON -> body + 12;
      default -> -1;
    };
  }

  /** Whether it is the access point's yes to a request to join. */
  public boolean admits(Cursor in) {
    return (subtype == ASSOCIATION_RESPONSE || subtype == REASSOCIATION_RESPONSE)
        && in.has(body + 6)
        && in.u16Le(body + 2) == 0;
  }

  /** Of a frame that {@link #admits}. */
  public int associationId(Cursor in) {
    return in.u16Le(body + 4) & 0x7ff;
  }
}
