package org.venotrace.packet.wlan.cipher;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.frame.MacHeader;

/** GCMP-128 and GCMP-256: AES in GCM, whose nonce is the transmitter and the packet number. */
final class Gcmp extends CounterCipher {
  private static final int MIC = 16;
  private static final int NONCE = 12;

  private final Cipher gcm = Cipher.getInstance("AES/GCM/NoPadding");
  private final SecretKeySpec spec;

  Gcmp(byte[] key) throws GeneralSecurityException {
    super(key, MIC);
    spec = new SecretKeySpec(key, "AES");
  }

  @Override
  long counterHigh(MacHeader mac, long packetNumber) {
    return mac.transmitter << 16 | packetNumber >>> 32;
  }

  @Override
  long counterLow(long packetNumber) {
    return packetNumber << 32 | 1;
  }

  @Override
  boolean isAuthentic(MacHeader mac, Cursor body, int length, Workspace work)
      throws GeneralSecurityException {
    ByteBuffer header = work.message.clear();
    putAuthenticatedHeader(mac, header);
    gcm.init(Cipher.DECRYPT_MODE, spec, new GCMParameterSpec(8 * MIC, work.counters, 0, NONCE));
    gcm.updateAAD(work.plain, 0, header.position());
    try {
      gcm.doFinal(body.data, body.at + HEADER, length + MIC, work.discarded);
      return true;
    } catch (AEADBadTagException wrongKeyOrCorrupt) {
      return false;
    }
  }
}
