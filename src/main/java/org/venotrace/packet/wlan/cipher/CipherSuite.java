package org.venotrace.packet.wlan.cipher;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The ciphers of IEEE 802.11, clause 12. */
public enum CipherSuite {
  CCMP(4, 16),
  GCMP(8, 16),
  CCMP_256(10, 32),
  GCMP_256(9, 32),
  /** The second half of its key is for the Michael MIC. */
  TKIP(2, 32),
  WEP(1, 0);

  private final int type;
  private final int keyBytes;

  CipherSuite(int type, int keyBytes) {
    this.type = type;
    this.keyBytes = keyBytes;
  }

  /** By the last byte of its selector. */
  public static @Nullable CipherSuite of(int type) {
    return Arrays.stream(values()).filter(suite -> suite.type == type).findAny().orElse(null);
  }

  /** Of its temporal key. */
  public int keyBytes() {
    return keyBytes;
  }

  /** Whether a temporal key of that size may be this cipher's. */
  public boolean takes(int bytes) {
    return bytes == keyBytes || (this == TKIP && bytes == keyBytes / 2);
  }

  public FrameCipher with(byte[] key) throws GeneralSecurityException {
    return switch (this) {
      case CCMP, CCMP_256 -> new Ccmp(key);
      case GCMP, GCMP_256 -> new Gcmp(key);
      case TKIP -> new Tkip(key);
      case WEP -> new Wep(key);
    };
  }
}
