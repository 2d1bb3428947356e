package org.venotrace.packet.wlan.cipher;

import java.security.GeneralSecurityException;
import org.venotrace.capture.Bytes;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.frame.MacHeader;

/**
 * TKIP: WEP with a seed that is mixed from the key, the transmitter and the frame's counter (IEEE
 * 802.11, 12.5.2.5). The CRC shows a wrong key, so the Michael MIC is left on the end of the
 * packet.
 */
final class Tkip extends Wep {
  private static final char[] SBOX = sbox();

  Tkip(byte[] key) throws GeneralSecurityException {
    super(key, HEADER);
  }

  /** Each entry is the AES S-box's, times 2 and times 3. */
  private static char[] sbox() {
    int[] powersOfThree = new int[256];
    powersOfThree[0] = 1;
    for (int i = 1; i < 256; i++) {
      powersOfThree[i] = powersOfThree[i - 1] ^ twice(powersOfThree[i - 1]);
    }
    char[] table = new char[256];
    table[0] = entry(0);
    for (int i = 0; i < 255; i++) {
      table[powersOfThree[i]] = entry(powersOfThree[255 - i]);
    }
    return table;
  }

  private static char entry(int inverse) {
    int spread = inverse ^ inverse << 1 ^ inverse << 2 ^ inverse << 3 ^ inverse << 4;
    int aes = (spread ^ spread >> 8 ^ 0x63) & 0xff;
    return (char) (twice(aes) << 8 | (twice(aes) ^ aes));
  }

  private static int twice(int value) {
    return value << 1 ^ (value < 0x80 ? 0 : 0x11b);
  }

  private static char substituted(int word) {
    return (char) (SBOX[word & 0xff] ^ Character.reverseBytes(SBOX[word >> 8 & 0xff]));
  }

  private static char rotated(int word) {
    return (char) ((word & 0xffff) >> 1 | word << 15);
  }

  private int keyWord(int index) {
    return Bytes.u16Le(key, 2 * index);
  }

  @Override
  byte[] seed(MacHeader mac, Cursor body) {
    char[] words = phaseOne(mac, body);
    words[5] = (char) (words[4] + (body.u8(0) << 8 | body.u8(2)));
    for (int i = 0; i < 6; i++) {
      words[i] += substituted(words[(i + 5) % 6] ^ keyWord(i));
    }
    for (int i = 0; i < 6; i++) {
      words[i] += rotated(words[(i + 5) % 6] ^ (i < 2 ? keyWord(6 + i) : 0));
    }
    byte[] seed = new byte[16];
    System.arraycopy(body.data, body.at, seed, 0, 3);
    seed[3] = (byte) ((words[5] ^ keyWord(0)) >> 1);
    for (int i = 0; i < 6; i++) {
      seed[4 + 2 * i] = (byte) words[i];
      seed[5 + 2 * i] = (byte) (words[i] >> 8);
    }
    return seed;
  }

  /** Five words from the transmitter and the counter's upper 32 bits, and room for a sixth. */
  private char[] phaseOne(MacHeader mac, Cursor body) {
    char[] words = {(char) body.u16Le(4), (char) body.u16Le(6), 0, 0, 0, 0};
    for (int i = 0; i < 3; i++) {
      words[2 + i] = Character.reverseBytes((char) (mac.transmitter >> (32 - 16 * i)));
    }
    for (char round = 0; round < 8; round++) {
      for (int i = 0; i < 5; i++) {
        words[i] += substituted(words[(i + 4) % 5] ^ keyWord(2 * i % 8 + round % 2));
      }
      words[4] += round;
    }
    return words;
  }
}
