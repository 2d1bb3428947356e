package org.venotrace.packet.wlan.key;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Cursor;

/** Finds information elements: an ID, a length and that many bytes. */
final class Elements {
  static final int RSN = 48;
  static final int MOBILITY_DOMAIN = 54;
  static final int FAST_TRANSITION = 55;

  private static final int SSID = 0;
  private static final int VENDOR = 221;
  private static final int MAX_SSID_BYTES = 32;

  private Elements() {}

  /** With one byte in each character; null if there is none or the network hides it. */
  static @Nullable String ssid(Cursor in, int from) {
    int at = find(in, from, SSID);
    if (at < 0 || in.u8(at + 1) == 0 || in.u8(at + 1) > MAX_SSID_BYTES || in.u8(at + 2) == 0) {
      return null;
    }
    return new String(in.data, in.at + at + 2, in.u8(at + 1), ISO_8859_1);
  }

  /** Where the first whole element of that kind starts, or -1. */
  static int find(Cursor in, int from, int id) {
    for (int at = from; in.has(at + 2) && in.has(end(in, at)); at = end(in, at)) {
      if (in.u8(at) == id) {
        return at;
      }
    }
    return -1;
  }

  /** The same for a vendor's element that begins with those four bytes. */
  static int findVendors(Cursor in, int from, int kind) {
    int at = find(in, from, VENDOR);
    while (at >= 0 && (in.u8(at + 1) < 4 || in.i32(at + 2) != kind)) {
      at = find(in, end(in, at), VENDOR);
    }
    return at;
  }

  static int end(Cursor in, int at) {
    return at + 2 + in.u8(at + 1);
  }

  static byte[] copy(Cursor in, int from, int to) {
    return Arrays.copyOfRange(in.data, in.at + from, in.at + to);
  }
}
