package org.venotrace.packet.wlan.key;

import static org.venotrace.packet.wlan.key.KeyDerivation.join;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.cipher.CipherSuite;
import org.venotrace.packet.wlan.frame.MacHeader;

/**
 * The latest four-way handshake of one station and its access point. Message 2 gives the station's
 * nonce and a MIC to test a key on; message 1 or 3 the other nonce.
 */
final class KeyExchange {
  /** What an EAPOL frame brought. */
  enum News {
    NONE,
    CUT,
    SOMETHING_TO_TRY
  }

  // Offsets in an EAPOL-Key frame.
  private static final int KEY_INFORMATION = 5;
  private static final int REPLAY_COUNTER = 9;
  private static final int NONCE = 17;
  private static final int MIC = 81;

  private static final int EAPOL_KEY = 3;
  private static final int VERSION = 0x0007;
  private static final int PAIRWISE = 0x0008;
  private static final int FROM_ACCESS_POINT = 0x0080;
  private static final int HAS_MIC = 0x0100;
  private static final int REQUEST = 0x0800;
  private static final int NONCE_BYTES = 32;
  private static final int SHORTEST_MIC = 16;
  private static final int LONGEST_MIC = 32;
  private static final int MAX_MESSAGE_BYTES = 1024;

  private final Cursor reply = new Cursor();
  private byte[] accessPointNonce = {};
  private long accessPoint;
  private long station;
  private int micBytes;

  /** The replay counter of the last message from the access point. */
  private long askedCounter;

  boolean hasReply() {
    return reply.length > 0;
  }

  /** Messages of two different handshakes fail under the right key too. */
  boolean isOneExchange() {
    return hasReply() && accessPointNonce.length > 0 && askedCounter == reply.i64(REPLAY_COUNTER);
  }

  /** What the station chose. */
  @Nullable Security security() {
    return hasReply() ? Security.read(reply, MIC + micBytes + 2) : null;
  }

  News read(MacHeader header, Cursor in) {
    if (!in.has(KEY_INFORMATION + 2) || in.u8(1) != EAPOL_KEY) {
      return News.NONE;
    }
    int information = in.u16(KEY_INFORMATION);
    int length = 4 + in.u16(2);
    if ((information & (PAIRWISE | REQUEST)) != PAIRWISE || length < MIC + SHORTEST_MIC + 2) {
      return News.NONE;
    }
    boolean fromAccessPoint = (information & FROM_ACCESS_POINT) != 0;
    if (!in.has(fromAccessPoint ? NONCE + NONCE_BYTES : length)) {
      return in.length >= length ? News.CUT : News.NONE;
    }
    if (fromAccessPoint) {
      accessPointNonce = Elements.copy(in, NONCE, NONCE + NONCE_BYTES);
      boolean third = (information & HAS_MIC) != 0;
      // Message 3 counts one on from the message 1 that was answered.
      askedCounter = in.i64(REPLAY_COUNTER) - (third ? 1 : 0);
      return third ? News.SOMETHING_TO_TRY : News.NONE;
    }
    // No field gives the MIC's size, but the key data's length follows it. Message 4 has none.
    for (int mic = SHORTEST_MIC; mic <= LONGEST_MIC && MIC + mic + 2 < length; mic += 8) {
      if (MIC + mic + 2 + in.u16(MIC + mic) == length && length <= MAX_MESSAGE_BYTES) {
        micBytes = mic;
        station = header.transmitter;
        accessPoint = header.receiver;
        reply.set(Elements.copy(in, 0, length), 0, length, length);
        return News.SOMETHING_TO_TRY;
      }
    }
    return News.NONE;
  }

  /** Null unless the reply's MIC is right under that master key. */
  byte @Nullable [] temporalKey(MasterKey master, CipherSuite cipher, boolean fastTransition)
      throws GeneralSecurityException {
    if (!hasReply() || accessPointNonce.length == 0) {
      return null;
    }
    byte[] unsigned = reply.data.clone();
    Arrays.fill(unsigned, MIC, MIC + micBytes, (byte) 0);
    byte[] mic = Elements.copy(reply, MIC, MIC + micBytes);
    for (KeyDerivation method :
        KeyDerivation.of(reply.u16(KEY_INFORMATION) & VERSION, master.bytes)) {
      byte[] key =
          fastTransition ? transitionKey(method, master, cipher) : plainKey(method, master, cipher);
      if (key != null && Arrays.equals(mic, method.mic(key, unsigned))) {
        return method.temporalKey(key);
      }
    }
    return null;
  }

  private byte @Nullable [] transitionKey(
      KeyDerivation method, MasterKey master, CipherSuite cipher) throws GeneralSecurityException {
    FastTransition transition = FastTransition.read(reply, MIC + micBytes + 2, method);
    byte[] nonces = join(stationNonce(), accessPointNonce);
    return transition == null
        ? null
        : transition.transientKey(master, nonces, accessPoint, station, cipher);
  }

  private byte[] plainKey(KeyDerivation method, MasterKey master, CipherSuite cipher)
      throws GeneralSecurityException {
    byte[] context =
        join(
            sorted(KeyDerivation.address(accessPoint), KeyDerivation.address(station)),
            sorted(accessPointNonce, stationNonce()));
    return method.expand(
        master.bytes, "Pairwise key expansion", context, method.transientBytes(cipher));
  }

  private byte[] stationNonce() {
    return Elements.copy(reply, NONCE, NONCE + NONCE_BYTES);
  }

  private static byte[] sorted(byte[] one, byte[] other) {
    return Arrays.compareUnsigned(one, other) < 0 ? join(one, other) : join(other, one);
  }
}
