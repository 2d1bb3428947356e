package org.venotrace.packet.wlan.cipher;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.frame.MacHeader;

/** CCMP-128 and CCMP-256: AES in the CCM mode of RFC 3610, with a MIC of half the key's size. */
final class Ccmp extends CounterCipher {
  private static final int HAS_HEADER = 0x40;

  private final Cipher chain;

  Ccmp(byte[] key) throws GeneralSecurityException {
    super(key, key.length / 2);
    chain = Aes.chaining(key);
  }

  @Override
  long counterHigh(MacHeader mac, long packetNumber) {
    return 0x01L << 56 | (long) (mac.trafficClass & 15) << 48 | mac.transmitter;
  }

  @Override
  long counterLow(long packetNumber) {
    return packetNumber << 16;
  }

  @Override
  boolean isAuthentic(MacHeader mac, Cursor body, int length, Workspace work)
      throws GeneralSecurityException {
    int micBytes = key.length / 2;
    long flags = HAS_HEADER | ((micBytes - 2) / 2) << 3;
    long number = packetNumber(body);
    ByteBuffer message = work.message.clear();
    message.putLong(flags << 56 | counterHigh(mac, number)).putLong(counterLow(number) | length);
    putAuthenticatedHeader(mac, message.putShort((short) 0));
    message.putShort(Aes.BLOCK, (short) (message.position() - Aes.BLOCK - 2));
    int end = Workspace.PLAINTEXT + Aes.wholeBlocks(length);
    Arrays.fill(work.plain, message.position(), Workspace.PLAINTEXT, (byte) 0);
    Arrays.fill(work.plain, Workspace.PLAINTEXT + length, end, (byte) 0);
    chain.doFinal(work.plain, 0, end, work.discarded);
    int difference = 0;
    for (int i = 0; i < micBytes; i++) {
      difference |=
          work.discarded[end - Aes.BLOCK + i] ^ work.keyStream[i] ^ body.u8(HEADER + length + i);
    }
    return (difference & 0xff) == 0;
  }
}
