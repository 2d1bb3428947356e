package org.venotrace.packet.wlan.cipher;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** The JDK's AES, in the forms from which the modes that it lacks are put together. */
public final class Aes {
  static final int BLOCK = 16;

  private Aes() {}

  @SuppressWarnings("InsecureCryptoUsage") // It encrypts counters, as CCM and GCM are defined.
  static Cipher singleBlocks(byte[] key) throws GeneralSecurityException {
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

  /** RFC 4493. The message is not empty. */
  public static byte[] cmac(byte[] key, byte[] message) throws GeneralSecurityException {
    Cipher chain = chaining(key);
    byte[] subkey = doubled(chain.doFinal(new byte[BLOCK]));
    byte[] padded = Arrays.copyOf(message, wholeBlocks(message.length));
    if (padded.length > message.length) {
      padded[message.length] = (byte) 0x80;
      subkey = doubled(subkey);
    }
    int last = padded.length - BLOCK;
    for (int i = 0; i < BLOCK; i++) {
      padded[last + i] ^= subkey[i];
    }
    return Arrays.copyOfRange(chain.doFinal(padded), last, padded.length);
  }

  private static byte[] doubled(byte[] block) {
    ByteBuffer in = ByteBuffer.wrap(block);
    long high = in.getLong();
    long low = in.getLong();
    byte[] doubled = new byte[BLOCK];
    ByteBuffer.wrap(doubled)
        .putLong(high << 1 | low >>> 63)
        .putLong(low << 1 ^ (high < 0 ? 0x87 : 0));
    return doubled;
  }
}
