package org.venotrace.packet.wlan.key;

import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.cipher.FrameCipher;
import org.venotrace.packet.wlan.cipher.Workspace;
import org.venotrace.packet.wlan.frame.MacHeader;

/** The keys that the user gave, and what to tell the user when none fits. */
final class KeyRing {
  private final List<WlanKey> keys;

  /** Each temporal or WEP key under every cipher that it may be for; made on first need. */
  private @Nullable List<FrameCipher> ciphers;

  KeyRing(List<WlanKey> keys) {
    this.keys = keys;
  }

  /** Those that can open a network of that name and security. */
  List<MasterKey> masterKeys(@Nullable String ssid, Security security) {
    List<MasterKey> masters = new ArrayList<>();
    for (WlanKey key : keys) {
      if (security.obstacle() == null || key.kind() != WlanKey.Kind.PASSPHRASE) {
        masters.addAll(key.masterKeys(ssid));
      }
    }
    return masters;
  }

  /** Decrypts the body with a key that needs no handshake, and returns that key if one fits. */
  @Nullable FrameCipher tryOn(MacHeader header, Cursor body, Workspace work)
      throws GeneralSecurityException {
    if (ciphers == null) {
      ciphers = new ArrayList<>();
      for (WlanKey key : keys) {
        ciphers.addAll(key.ciphers());
      }
    }
    for (int i = 0; i < ciphers.size(); i++) {
      FrameCipher cipher = ciphers.get(i);
      if (cipher.mayFit(header, body, work) && cipher.decrypt(header, body, work)) {
        return cipher;
      }
    }
    return null;
  }

  boolean isEmpty() {
    return keys.isEmpty();
  }

  boolean has(WlanKey.Kind kind) {
    for (int i = 0; i < keys.size(); i++) {
      if (keys.get(i).kind() == kind) {
        return true;
      }
    }
    return false;
  }

  /** Why those master keys did not fit a whole handshake. */
  Obstacle misfit(List<MasterKey> tried, Security security) {
    if (tried.stream().allMatch(key -> security.isFastTransition() && key.ssid == null)) {
      return Obstacle.NO_SSID;
    }
    boolean passphrase = security.obstacle() == null && has(WlanKey.Kind.PASSPHRASE);
    return passphrase ? Obstacle.WRONG_PASSPHRASE : Obstacle.WRONG_PMK;
  }

  /** Why a station without a key has none, under that security if it is known. */
  Obstacle obstacle(@Nullable Security security, @Nullable Obstacle failure) {
    Obstacle suite = security == null ? null : security.obstacle();
    boolean pmk = has(WlanKey.Kind.PMK);
    boolean passphrase = has(WlanKey.Kind.PASSPHRASE);
    if (suite == Obstacle.OTHER_CIPHER) {
      return suite;
    }
    if (has(WlanKey.Kind.TEMPORAL) && !pmk && (!passphrase || suite != null)) {
      return Obstacle.WRONG_TEMPORAL_KEY;
    }
    if (suite != null && (!pmk || suite == Obstacle.OTHER_KEY_MANAGEMENT)) {
      return suite;
    }
    if (!pmk && !passphrase) {
      return Obstacle.NO_KEY;
    }
    return failure == null ? Obstacle.NO_HANDSHAKE : failure;
  }
}
