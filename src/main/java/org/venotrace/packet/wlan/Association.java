package org.venotrace.packet.wlan;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.frame.MacHeader;

/**
 * One station and its access point: their four-way handshakes, and the keys that came of them.
 * Message 2 gives the station's nonce and a MIC to test a key on; message 1 or 3 the other nonce.
 */
final class Association {
  // Offsets in an EAPOL-Key frame.
  private static final int KEY_INFORMATION = 5;
  private static final int NONCE = 17;
  private static final int MIC = 81;
  private static final int KEY_DATA = 99;

  private static final int EAPOL_KEY = 3;
  private static final int VERSION = 0x0007;
  private static final int PAIRWISE = 0x0008;
  private static final int FROM_ACCESS_POINT = 0x0080;
  private static final int HAS_MIC = 0x0100;
  private static final int REQUEST = 0x0800;
  private static final int NONCE_BYTES = 32;
  private static final int MAX_MESSAGE_BYTES = 1024;

  private final byte[] addresses;

  /** The newest first. The old key stays in use until the handshake that replaces it is over. */
  private final ArrayDeque<Ccmp> keys = new ArrayDeque<>();

  private byte @Nullable [] accessPointNonce;
  private byte @Nullable [] reply;

  /** The replay counters of the last message from the access point, and of the reply. */
  private long askedCounter;

  private long replyCounter;

  /** What the station chose in the handshake, if that keeps a passphrase from working. */
  @Nullable Obstacle suite;

  /** How the last handshake failed. */
  @Nullable Obstacle failure;

  Association(long lesser, long greater) {
    addresses =
        ByteBuffer.allocate(12)
            .putShort((short) (lesser >> 32))
            .putInt((int) lesser)
            .putShort((short) (greater >> 32))
            .putInt((int) greater)
            .array();
  }

  boolean hasKey() {
    return !keys.isEmpty();
  }

  boolean sawHandshake() {
    return reply != null;
  }

  boolean decrypt(MacHeader header, Cursor body, Ccmp.Workspace work)
      throws GeneralSecurityException {
    for (Ccmp key : keys) {
      if (key.decrypt(header, body, work)) {
        return true;
      }
    }
    return false;
  }

  /** Reads an EAPOL frame; true if it brings something new to {@link #derive} a key from. */
  boolean read(Cursor in) {
    if (!in.has(KEY_INFORMATION + 2) || in.u8(1) != EAPOL_KEY) {
      return false;
    }
    int information = in.u16(KEY_INFORMATION);
    int length = 4 + in.u16(2);
    if ((information & (PAIRWISE | REQUEST)) != PAIRWISE || length < KEY_DATA) {
      return false;
    }
    boolean fromAccessPoint = (information & FROM_ACCESS_POINT) != 0;
    if (!in.has(fromAccessPoint ? NONCE + NONCE_BYTES : length)) {
      failure = in.length >= length ? Obstacle.HANDSHAKE_CUT : failure;
      return false;
    }
    byte[] nonce = Arrays.copyOfRange(in.data, in.at + NONCE, in.at + NONCE + NONCE_BYTES);
    if (fromAccessPoint) {
      accessPointNonce = nonce;
      // Message 3 counts one on from the message 1 that was answered.
      askedCounter = in.i64(9) - ((information & HAS_MIC) == 0 ? 0 : 1);
      return (information & HAS_MIC) != 0;
    }
    // Message 4 has no key data.
    if (length == KEY_DATA || length > MAX_MESSAGE_BYTES) {
      return false;
    }
    reply = Arrays.copyOfRange(in.data, in.at, in.at + length);
    replyCounter = in.i64(9);
    suite = (information & VERSION) == 1 ? Obstacle.TKIP : Elements.obstacle(in, KEY_DATA);
    return true;
  }

  /** Looks for the master key under which the reply's MIC is right, and takes up its frame key. */
  void derive(List<byte[]> masterKeys) throws GeneralSecurityException {
    if (reply == null || accessPointNonce == null) {
      return;
    }
    byte[] context = context(accessPointNonce, reply);
    byte[] unsigned = reply.clone();
    Arrays.fill(unsigned, MIC, MIC + KeyDerivation.KEY_BYTES, (byte) 0);
    byte[] mic = Arrays.copyOfRange(reply, MIC, MIC + KeyDerivation.KEY_BYTES);
    for (KeyDerivation method : KeyDerivation.ofVersion(reply[KEY_INFORMATION + 1] & VERSION)) {
      for (byte[] masterKey : masterKeys) {
        byte[] transientKey = method.transientKey(masterKey, context);
        if (Arrays.equals(mic, method.mic(transientKey, unsigned))) {
          install(KeyDerivation.temporalKey(transientKey));
          return;
        }
      }
    }
    // Messages of two different handshakes fail under the right key too.
    if (askedCounter == replyCounter && !hasKey()) {
      failure = masterKeys.isEmpty() ? Obstacle.NO_SSID : Obstacle.WRONG_KEY;
    }
  }

  private byte[] context(byte[] theirs, byte[] reply) {
    byte[] ours = Arrays.copyOfRange(reply, NONCE, NONCE + NONCE_BYTES);
    boolean oursFirst = Arrays.compareUnsigned(ours, theirs) < 0;
    return ByteBuffer.allocate(addresses.length + 2 * NONCE_BYTES)
        .put(addresses)
        .put(oursFirst ? ours : theirs)
        .put(oursFirst ? theirs : ours)
        .array();
  }

  private void install(byte[] key) throws GeneralSecurityException {
    failure = null;
    if (keys.isEmpty() || !keys.getFirst().hasKey(key)) {
      keys.addFirst(new Ccmp(key));
    }
    if (keys.size() > 2) {
      keys.removeLast();
    }
  }
}
