package org.venotrace.packet.wlan.key;

import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.cipher.FrameCipher;
import org.venotrace.packet.wlan.cipher.Workspace;
import org.venotrace.packet.wlan.frame.MacHeader;

/** One station and its access point: what they agreed on, and the keys that came of it. */
final class Association {
  final KeyExchange handshake = new KeyExchange();

  /** What the station chose, if the capture shows it. */
  @Nullable Security security;

  /** Why the last joining gave no key. */
  @Nullable Obstacle failure;

  /** The newest first. The old key stays in use until the handshake that replaces it is over. */
  private final List<FrameCipher> keys = new ArrayList<>(3);

  boolean hasKey() {
    return !keys.isEmpty();
  }

  boolean decrypt(MacHeader header, Cursor body, Workspace work) throws GeneralSecurityException {
    for (int i = 0; i < keys.size(); i++) {
      if (keys.get(i).decrypt(header, body, work)) {
        return true;
      }
    }
    return false;
  }

  void install(FrameCipher key) {
    failure = null;
    keys.removeIf(key::isSameAs);
    keys.add(0, key);
    if (keys.size() > 2) {
      keys.remove(2);
    }
  }
}
