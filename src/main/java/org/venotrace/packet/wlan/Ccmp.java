package org.venotrace.packet.wlan;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.frame.MacHeader;

/**
 * Decrypts CCMP-128 under one temporal key: AES in the CCM mode of RFC 3610. The mode is put
 * together here from the JDK's AES, because a frame that the snap length cut has no MIC to check.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer is allocated here.
final class Ccmp {
  static final int HEADER = 8;
  static final int MIC = 8;

  private static final int BLOCK = 16;

  /** Above the longest MPDU, of 11,454 bytes. */
  private static final int MAX_BODY = 12 << 10;

  /** The first block and two of authenticated header stand before the plaintext. */
  private static final int PLAINTEXT = 3 * BLOCK;

  /** What a retry or the power state may change: the subtype's low bits and three flags. */
  private static final int MUTABLE_CONTROL = 0x3870;

  private final byte[] key;
  private final Cipher blocks;
  private final Cipher chain;

  /** Room to work in, which all keys of a capture share. */
  static final class Workspace {
    private final ByteBuffer counters = ByteBuffer.allocate(BLOCK + MAX_BODY);
    private final ByteBuffer message = ByteBuffer.allocate(PLAINTEXT + MAX_BODY);
    private final byte[] keyStream = new byte[BLOCK + MAX_BODY];
    private final byte[] chained = new byte[PLAINTEXT + MAX_BODY];
  }

  Ccmp(byte[] key) throws GeneralSecurityException {
    this.key = key;
    blocks = singleBlocks(key);
    chain = chaining(key);
  }

  @SuppressWarnings("InsecureCryptoUsage") // It encrypts counters, which is how CCM is defined.
  private static Cipher singleBlocks(byte[] key) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/ECB/NoPadding");
    cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"));
    return cipher;
  }

  /** CBC from zero, whose last block is the CBC-MAC. */
  static Cipher chaining(byte[] key) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/CBC/NoPadding");
    cipher.init(
        Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(new byte[BLOCK]));
    return cipher;
  }

  static int wholeBlocks(int bytes) {
    return (bytes + BLOCK - 1) & -BLOCK;
  }

  boolean hasKey(byte[] other) {
    return Arrays.equals(key, other);
  }

  /** If this key fits the body at the cursor, points the cursor at its plaintext. */
  boolean decrypt(MacHeader header, Cursor body, Workspace work) throws GeneralSecurityException {
    int length = body.length - HEADER - MIC;
    int captured = Math.min(length, body.captured - HEADER);
    if (captured <= 0 || length > MAX_BODY) {
      return false;
    }
    long nonceHigh = 0x01L << 56 | (long) (header.trafficClass & 15) << 48 | header.transmitter;
    long nonceLow = packetNumber(body) << 16;
    ByteBuffer counters = work.counters.clear();
    for (int block = 0; block * BLOCK < BLOCK + captured; block++) {
      counters.putLong(nonceHigh).putLong(nonceLow | block);
    }
    blocks.doFinal(counters.array(), 0, counters.position(), work.keyStream);
    byte[] plain = work.message.array();
    for (int i = 0; i < captured; i++) {
      plain[PLAINTEXT + i] = (byte) (body.data[body.at + HEADER + i] ^ work.keyStream[BLOCK + i]);
    }
    work.message.clear().putLong(0x58L << 56 | nonceHigh).putLong(nonceLow | length);
    boolean fits =
        body.has(body.length)
            ? isAuthentic(header, body, work, length)
            : looksPlain(header, work.message, captured);
    if (fits) {
      body.set(plain, PLAINTEXT, captured, length);
    }
    return fits;
  }

  private static long packetNumber(Cursor body) {
    return Integer.toUnsignedLong(body.i32Le(4)) << 16 | body.u16Le(0);
  }

  private boolean isAuthentic(MacHeader header, Cursor body, Workspace work, int length)
      throws GeneralSecurityException {
    putAuthenticatedHeader(header, work.message);
    int end = PLAINTEXT + wholeBlocks(length);
    Arrays.fill(work.message.array(), work.message.position(), PLAINTEXT, (byte) 0);
    Arrays.fill(work.message.array(), PLAINTEXT + length, end, (byte) 0);
    chain.doFinal(work.message.array(), 0, end, work.chained);
    int difference = 0;
    for (int i = 0; i < MIC; i++) {
      difference |=
          work.chained[end - BLOCK + i] ^ work.keyStream[i] ^ body.u8(HEADER + length + i);
    }
    return (difference & 0xff) == 0;
  }

  private static void putAuthenticatedHeader(MacHeader header, ByteBuffer out) {
    boolean qos = header.has(MacHeader.QOS);
    int control = header.control & ~MUTABLE_CONTROL & ~(qos ? MacHeader.ORDER : 0);
    int fourthAddress = header.addressesEnd() - MacHeader.SHORTEST;
    out.putShort((short) (22 + fourthAddress + (qos ? 2 : 0)));
    out.putShort(Short.reverseBytes((short) control)).put(header.data, header.at + 4, 18);
    out.put((byte) header.fragment).put((byte) 0);
    out.put(header.data, header.at + MacHeader.SHORTEST, fourthAddress);
    if (qos) {
      out.put((byte) header.trafficClass).put((byte) 0);
    }
  }

  /** Without the MIC, the LLC header shows that the key was right. A later fragment has none. */
  private static boolean looksPlain(MacHeader header, ByteBuffer message, int captured) {
    int llc = header.aggregate ? 14 : 0;
    return header.fragment != 0
        || (captured >= llc + 4 && message.getInt(PLAINTEXT + llc) == Cursor.SNAP);
  }
}
