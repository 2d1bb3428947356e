package org.venotrace.packet.wlan.frame;

import java.util.zip.CRC32;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.monitor.Reception;

/** Takes the frame check sequence off data frames, and finds the bad ones that no flag marks. */
public final class FrameCheck {
  private static final int BYTES = 4;

  private final CRC32 crc = new CRC32();

  /**
   * Matches less mismatches. Simulators, anonymisers and cards that decrypt leave an FCS that never
   * matches, so a mismatch condemns a frame only where most frames match.
   */
  private long trust;

  /** The cursor is at the body. Returns false if the frame is corrupt. */
  public boolean strip(Cursor body, MacHeader header, Reception.Fcs fcs) {
    if (fcs == Reception.Fcs.ABSENT || body.length < BYTES) {
      return true;
    }
    int end = body.length - BYTES;
    boolean checkable = body.has(body.length) && body.i32Le(end) != 0;
    boolean matches = checkable && matches(body, header, end);
    // Under an AVS header, a card that gives no FCS leaves ones in its place.
    boolean placeholder = checkable && header.has(MacHeader.PROTECTED) && body.i32Le(end) == -1;
    if (matches || placeholder || fcs == Reception.Fcs.PRESENT) {
      body.limit(end);
    }
    if (!checkable || fcs == Reception.Fcs.UNKNOWN) {
      return true;
    }
    trust += matches ? 1 : -1;
    return matches || trust < 0;
  }

  /**
   * Whether a whole frame that is known to end in its FCS has a wrong one, where most are right.
   */
  boolean condemns(Cursor frame, Reception.Fcs fcs) {
    int end = frame.length - BYTES;
    if (fcs != Reception.Fcs.PRESENT || trust <= 0 || end < 0 || !frame.has(frame.length)) {
      return false;
    }
    crc.reset();
    crc.update(frame.data, frame.at, end);
    return frame.i32Le(end) != 0 && (int) crc.getValue() != frame.i32Le(end);
  }

  private boolean matches(Cursor body, MacHeader header, int end) {
    crc.reset();
    crc.update(header.data, header.at, header.length());
    crc.update(body.data, body.at, end);
    return (int) crc.getValue() == body.i32Le(end);
  }
}
