package org.venotrace.packet.wlan.key;

import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.cipher.CipherSuite;

/**
 * The suites that a station chose, or of those that a network offers the easiest to open.
 *
 * @param cipher for frames to one station; null if it is none that is known
 * @param management the type of the key management suite, or 0 for a vendor's own
 */
record Security(@Nullable CipherSuite cipher, int management) {
  private static final int IEEE = 0x000fac;
  private static final int WPA = 0x0050f2;

  /** From the RSN element among those that start there, or else from WPA's forerunner of it. */
  static @Nullable Security read(Cursor in, int from) {
    int at = Elements.find(in, from, Elements.RSN);
    int ciphers = at + 8;
    if (at < 0) {
      at = Elements.findVendors(in, from, WPA << 8 | 1);
      ciphers = at + 12;
    }
    int end = at < 0 ? 0 : Elements.end(in, at);
    int managements = listEnd(in, ciphers, end);
    if (listEnd(in, managements, end) > end) {
      return null;
    }
    CipherSuite cipher = null;
    for (int i = 0; cipher == null && i < in.u16Le(ciphers); i++) {
      cipher = CipherSuite.of(type(in, ciphers + 2 + 4 * i));
    }
    Security easiest = new Security(cipher, 0);
    for (int i = 0; i < in.u16Le(managements); i++) {
      Security offer = new Security(cipher, type(in, managements + 2 + 4 * i));
      easiest = easiest.management == 0 || offer.obstacle() == null ? offer : easiest;
    }
    return easiest;
  }

  /** Past the end if the list of suites there does not fit. */
  static int listEnd(Cursor in, int at, int end) {
    return at + 2 <= end ? at + 2 + 4 * in.u16Le(at) : at + 2;
  }

  private static int type(Cursor in, int at) {
    int owner = in.i32(at) >>> 8;
    return owner == IEEE || owner == WPA ? in.u8(at + 3) : 0;
  }

  /** What keeps a passphrase from working, if anything does. */
  @Nullable Obstacle obstacle() {
    if (cipher == null) {
      return Obstacle.OTHER_CIPHER;
    }
    return switch (management) {
      case 2, 4, 6 -> null;
      case 1, 3, 5, 11, 12, 13, 22, 23 -> Obstacle.ENTERPRISE;
      case 8, 9, 18, 24, 25 -> Obstacle.SAE;
      default -> Obstacle.OTHER_KEY_MANAGEMENT;
    };
  }

  boolean isFastTransition() {
    return switch (management) {
      case 3, 4, 9, 13, 22, 25 -> true;
      default -> false;
    };
  }
}
