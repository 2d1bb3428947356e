package org.venotrace.packet.wlan.cipher;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.frame.MacHeader;

/**
 * What CCMP and GCMP share: AES in counter mode, the packet number and the authenticated header.
 */
abstract class CounterCipher extends FrameCipher {
  /** What a retry or the power state may change: the subtype's low bits and three flags. */
  private static final int MUTABLE_CONTROL = 0x3870;

  private final Cipher blocks;

  CounterCipher(byte[] key, int micBytes) throws GeneralSecurityException {
    super(key, HEADER, micBytes);
    blocks = Aes.singleBlocks(key);
  }

  /** The first half of the frame's counter blocks. */
  abstract long counterHigh(MacHeader mac, long packetNumber);

  /** The second half of the block that encrypts the MIC. Those of the body count on from it. */
  abstract long counterLow(long packetNumber);

  @Override
  void decipher(MacHeader mac, Cursor body, int bytes, Workspace work)
      throws GeneralSecurityException {
    long high = counterHigh(mac, packetNumber(body));
    long low = counterLow(packetNumber(body));
    ByteBuffer counters = work.counterBlocks.clear();
    for (int block = 0; block * Aes.BLOCK < Aes.BLOCK + bytes; block++) {
      counters.putLong(high).putLong(low + block);
    }
    blocks.doFinal(work.counters, 0, counters.position(), work.keyStream);
    for (int i = 0; i < bytes; i++) {
      work.plain[Workspace.PLAINTEXT + i] =
          (byte) (body.data[body.at + HEADER + i] ^ work.keyStream[Aes.BLOCK + i]);
    }
  }

  static long packetNumber(Cursor body) {
    return Integer.toUnsignedLong(body.i32Le(4)) << 16 | body.u16Le(0);
  }

  static void putAuthenticatedHeader(MacHeader mac, ByteBuffer out) {
    boolean qos = mac.has(MacHeader.QOS);
    int control = mac.control & ~MUTABLE_CONTROL & ~(qos ? MacHeader.ORDER : 0);
    out.putShort(Short.reverseBytes((short) control)).put(mac.data, mac.at + 4, 18);
    out.put((byte) mac.fragment).put((byte) 0);
    out.put(mac.data, mac.at + MacHeader.SHORTEST, mac.addressesEnd() - MacHeader.SHORTEST);
    if (qos) {
      out.put((byte) mac.trafficClass).put((byte) 0);
    }
  }
}
