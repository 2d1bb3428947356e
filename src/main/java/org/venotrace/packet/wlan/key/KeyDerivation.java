package org.venotrace.packet.wlan.key;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;
import org.venotrace.packet.wlan.cipher.Aes;
import org.venotrace.packet.wlan.cipher.CipherSuite;

/** The forms of the pairwise key hierarchy (IEEE 802.11, 12.7.1): how keys expand, and the MIC. */
enum KeyDerivation {
  /** The first WPA, and TKIP under WPA2. */
  SHA1_WITH_MD5("SHA1", 16, 16),
  /** WPA2 as first defined. */
  SHA1("SHA1", 16, 16),
  /** With protected management frames or fast transition, and in WPA3. */
  SHA256_WITH_CMAC("SHA256", 16, 16),
  /** Enhanced Open (RFC 8110), and the suites whose hash follows the master key's size. */
  SHA256("SHA256", 16, 16),
  SHA384("SHA384", 24, 32),
  SHA512("SHA512", 32, 32);

  private final String hash;

  /** Of the MIC, and of the key that makes it. */
  final int micBytes;

  private final int wrappingKeyBytes;

  KeyDerivation(String hash, int micBytes, int wrappingKeyBytes) {
    this.hash = hash;
    this.micBytes = micBytes;
    this.wrappingKeyBytes = wrappingKeyBytes;
  }

  /** The forms that a handshake with that key descriptor version may use for such a master key. */
  static List<KeyDerivation> of(int version, byte[] masterKey) {
    return switch (masterKey.length) {
      case 48 -> List.of(SHA384);
      case 64 -> List.of(SHA512);
      default ->
          version == 1
              ? List.of(SHA1_WITH_MD5)
              : version == 2 ? List.of(SHA1) : List.of(SHA256_WITH_CMAC, SHA256);
    };
  }

  static byte[] masterKey(byte[] passphrase, byte[] ssid) {
    try {
      // The JDK takes characters, and encodes them as UTF-8 again.
      PBEKeySpec spec =
          new PBEKeySpec(new String(passphrase, UTF_8).toCharArray(), ssid, 4096, 256);
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA1").generateSecret(spec).getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no PBKDF2", e);
    }
  }

  /** Of the keys that confirm the handshake, wrap group keys, and encrypt frames. */
  int transientBytes(CipherSuite cipher) {
    return micBytes + wrappingKeyBytes + cipher.keyBytes();
  }

  byte[] temporalKey(byte[] transientKey) {
    return Arrays.copyOfRange(transientKey, micBytes + wrappingKeyBytes, transientKey.length);
  }

  /** The standard's PRF on SHA-1, or its KDF on the other hashes. */
  byte[] expand(byte[] key, String label, byte[] context, int bytes)
      throws GeneralSecurityException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] name = label.getBytes(US_ASCII);
    for (int round = 0; out.size() < bytes; round++) {
      byte[] input =
          hash.equals("SHA1")
              ? join(name, new byte[1], context, new byte[] {(byte) round})
              : join(le16(round + 1), name, context, le16(8 * bytes));
      out.writeBytes(hmac(hash, key, input));
    }
    return Arrays.copyOf(out.toByteArray(), bytes);
  }

  /** The MIC of a handshake message whose own MIC field is zero. */
  byte[] mic(byte[] transientKey, byte[] message) throws GeneralSecurityException {
    byte[] key = Arrays.copyOf(transientKey, micBytes);
    return this == SHA256_WITH_CMAC
        ? Aes.cmac(key, message)
        : Arrays.copyOf(hmac(this == SHA1_WITH_MD5 ? "MD5" : hash, key, message), micBytes);
  }

  /** The 128 bits by which fast transition names a key. */
  byte[] name(String label, byte[] context) throws GeneralSecurityException {
    MessageDigest digest = MessageDigest.getInstance(hash.replace("SHA", "SHA-"));
    return Arrays.copyOf(digest.digest(join(label.getBytes(US_ASCII), context)), 16);
  }

  private static byte[] hmac(String hash, byte[] key, byte[] message)
      throws GeneralSecurityException {
    Mac mac = Mac.getInstance("Hmac" + hash);
    mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
    return mac.doFinal(message);
  }

  private static byte[] le16(int value) {
    return new byte[] {(byte) value, (byte) (value >> 8)};
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      out.writeBytes(part);
    }
    return out.toByteArray();
  }

  static byte[] address(long address) {
    byte[] bytes = new byte[6];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (address >> (40 - 8 * i));
    }
    return bytes;
  }
}
