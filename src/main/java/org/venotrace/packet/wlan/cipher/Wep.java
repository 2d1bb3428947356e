package org.venotrace.packet.wlan.cipher;

import java.security.GeneralSecurityException;
import java.util.zip.CRC32;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.venotrace.capture.Bytes;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.frame.MacHeader;

/** WEP: RC4 under a seed for each frame, with a CRC inside. */
class Wep extends FrameCipher {
  private static final int IV = 3;
  private static final int CHECK = 4;

  private final Cipher rc4 = Cipher.getInstance("ARCFOUR");
  private final CRC32 crc = new CRC32();
  private final int header;

  Wep(byte[] key) throws GeneralSecurityException {
    this(key, IV + 1);
  }

  Wep(byte[] key, int header) throws GeneralSecurityException {
    super(key, header, CHECK);
    this.header = header;
  }

  byte[] seed(MacHeader mac, Cursor body) {
    byte[] seed = new byte[IV + key.length];
    System.arraycopy(body.data, body.at, seed, 0, IV);
    System.arraycopy(key, 0, seed, IV, key.length);
    return seed;
  }

  @Override
  void decipher(MacHeader mac, Cursor body, int bytes, Workspace work)
      throws GeneralSecurityException {
    int withCheck = Math.min(bytes + CHECK, body.captured - header);
    rc4.init(Cipher.DECRYPT_MODE, new SecretKeySpec(seed(mac, body), "ARCFOUR"));
    rc4.doFinal(body.data, body.at + header, withCheck, work.plain, Workspace.PLAINTEXT);
  }

  @Override
  boolean isAuthentic(MacHeader mac, Cursor body, int length, Workspace work) {
    crc.reset();
    crc.update(work.plain, Workspace.PLAINTEXT, length);
    return (int) crc.getValue() == Bytes.i32Le(work.plain, Workspace.PLAINTEXT + length);
  }
}
