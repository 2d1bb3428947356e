package org.venotrace.packet.wlan.cipher;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.frame.MacHeader;
import org.venotrace.packet.wlan.frame.Subframes;

/**
 * Decrypts frames under one key. Every 802.11 cipher is a stream cipher, so a frame that the snap
 * length cut is read as far as it goes, though its integrity check is gone.
 */
public abstract class FrameCipher {
  /** The longest header that a cipher puts before the body. */
  public static final int HEADER = 8;

  /** Up to the end of an LLC header in a mesh A-MSDU. */
  private static final int TELLING_BYTES = Subframes.HEADER + 18 + 8;

  final byte[] key;
  private final int header;
  private final int trailer;

  FrameCipher(byte[] key, int header, int trailer) {
    this.key = key;
    this.header = header;
    this.trailer = trailer;
  }

  /** Puts the first so many bytes of the plaintext into the workspace. */
  abstract void decipher(MacHeader mac, Cursor body, int bytes, Workspace work)
      throws GeneralSecurityException;

  /** Of a whole frame, all of whose plaintext of that length has just been deciphered. */
  abstract boolean isAuthentic(MacHeader mac, Cursor body, int length, Workspace work)
      throws GeneralSecurityException;

  public boolean isSameAs(FrameCipher other) {
    return getClass() == other.getClass() && Arrays.equals(key, other.key);
  }

  /** A quick look at the first bytes, for a key that is not known to be this station's. */
  public boolean mayFit(MacHeader mac, Cursor body, Workspace work)
      throws GeneralSecurityException {
    int bytes = Math.min(TELLING_BYTES, captured(body));
    if (bytes <= 0 || mac.fragment != 0) {
      return false;
    }
    decipher(mac, body, bytes, work);
    return looksPlain(mac, bytes, work);
  }

  /** If this key fits the body at the cursor, points the cursor at its plaintext. */
  public boolean decrypt(MacHeader mac, Cursor body, Workspace work)
      throws GeneralSecurityException {
    int length = body.length - header - trailer;
    int captured = captured(body);
    if (captured <= 0 || length > Workspace.MAX_BODY) {
      return false;
    }
    decipher(mac, body, captured, work);
    boolean fits =
        body.has(body.length)
            ? isAuthentic(mac, body, length, work)
            : mac.fragment != 0 || looksPlain(mac, captured, work);
    if (fits) {
      body.set(work.plain, Workspace.PLAINTEXT, captured, length);
    }
    return fits;
  }

  private int captured(Cursor body) {
    return Math.min(body.length - trailer, body.captured) - header;
  }

  /** The LLC header shows that the key was right. A later fragment has none. */
  private static boolean looksPlain(MacHeader mac, int bytes, Workspace work) {
    Cursor plain = work.view;
    plain.set(work.plain, Workspace.PLAINTEXT, bytes, bytes);
    int at = mac.aggregate ? Subframes.HEADER : 0;
    at += Subframes.meshControl(plain, at);
    return plain.has(at + 4) && plain.i32(at) == Cursor.SNAP;
  }
}
