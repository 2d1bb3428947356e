package org.venotrace.packet.wlan.key;

import org.jspecify.annotations.Nullable;

/** A PMK to try, with the network's name, which fast transition needs too. */
final class MasterKey {
  final byte[] bytes;

  /** With one byte in each character. */
  final @Nullable String ssid;

  MasterKey(byte[] bytes, @Nullable String ssid) {
    this.bytes = bytes;
    this.ssid = ssid;
  }
}
