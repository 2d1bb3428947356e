package org.venotrace.packet.wlan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.venotrace.capture.Octets.be16;
import static org.venotrace.capture.Octets.be32;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.le16;
import static org.venotrace.capture.Octets.part;
import static org.venotrace.capture.Octets.patched;
import static org.venotrace.capture.Octets.u8;
import static org.venotrace.packet.wlan.Air.ACCESS_POINT;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.venotrace.packet.Packets;
import org.venotrace.packet.wlan.Air.Header;
import org.venotrace.packet.wlan.cipher.Aes;

/** The sending side of WPA2 between a station and its access point, from clause 12 of 802.11. */
final class Station {
  // The second passphrase of the standard's test vectors (annex J.4.2), and its PMK.
  static final String PASSPHRASE = "ThisIsAPassword";
  static final String SSID = "ThisIsASSID";
  static final String PMK = "0dc0d6eb90555ed6419756b9a15ec3e3209b63df707dd508d14581f8982721af";

  // Suite types.
  static final int CCMP = 4;
  static final int GCMP = 8;
  static final int GCMP_256 = 9;
  static final int CCMP_256 = 10;
  static final int PSK = 2;
  static final int PSK_SHA256 = 6;
  static final int SAE = 8;
  static final int SUITE_B_192 = 12;
  static final int OWE = 18;

  /** For the suite that hashes with SHA-384. */
  static final String LONG_PMK = PMK + "c4".repeat(16);

  private static final byte[] LABEL = "Pairwise key expansion".getBytes(UTF_8);

  private final String address;
  private final int cipher;
  private final int management;
  private byte[] temporalKey = {};
  private int handshakes;
  private int packetNumber;

  Station(String address, int cipher, int management) {
    this.address = address;
    this.cipher = cipher;
    this.management = management;
  }

  static byte[] beacon(String ssid, int cipher, int management) {
    byte[] name = ssid.getBytes(UTF_8);
    return join(
        "8000 0000 ffffffffffff" + ACCESS_POINT + ACCESS_POINT + "0000",
        "0000000000000000 6400 1100 00",
        u8(name.length),
        name,
        rsn(cipher, management));
  }

  private static byte[] rsn(int cipher, int management) {
    return join(
        "3014 0100 000fac04 0100 000fac", u8(cipher), "0100 000fac", u8(management), "0000");
  }

  /** The four messages, under the old key if there is one. The new key is in use after them. */
  byte[][] handshake() {
    int counter = 2 * ++handshakes;
    byte[] theirs = join(("5" + handshakes).repeat(32));
    byte[] ours = join(((handshakes % 2 == 0 ? "1" : "e") + handshakes).repeat(32));
    byte[] key =
        transientKey(join(sorted(join(ACCESS_POINT), join(address)), sorted(theirs, ours)));
    byte[][] messages = {
      send(Air.down(address, counter), message(0x0088, counter, theirs, join(), key)),
      send(Air.up(address, counter), message(0x0108, counter, ours, rsn(cipher, management), key)),
      send(Air.down(address, counter + 1), message(0x13c8, counter + 1, theirs, new byte[56], key)),
      send(Air.up(address, counter + 1), message(0x0308, counter + 1, new byte[32], join(), key))
    };
    temporalKey = part(key, handshakeKeyBytes(), handshakeKeyBytes() + keyBytes());
    return messages;
  }

  private static byte[] sorted(byte[] a, byte[] b) {
    return Arrays.compareUnsigned(a, b) < 0 ? join(a, b) : join(b, a);
  }

  /** The keys that confirm the handshake and wrap group keys. */
  private int handshakeKeyBytes() {
    return management == SUITE_B_192 ? 24 + 32 : 16 + 16;
  }

  private int keyBytes() {
    return cipher == GCMP_256 || cipher == CCMP_256 ? 32 : 16;
  }

  String temporalKey() {
    return "tk:" + HexFormat.of().formatHex(temporalKey);
  }

  private int version() {
    return switch (management) {
      case PSK_SHA256 -> 3;
      case SAE, OWE, SUITE_B_192 -> 0;
      default -> 2;
    };
  }

  private byte[] transientKey(byte[] context) {
    boolean wide = management == SUITE_B_192;
    byte[] key = {};
    for (int i = 0; i < 4; i++) {
      byte[] block =
          version() == 2
              ? hmac("HmacSHA1", join(PMK), join(LABEL, "00", context, u8(i)))
              : hmac(
                  wide ? "HmacSHA384" : "HmacSHA256",
                  join(wide ? LONG_PMK : PMK),
                  join(le16(i + 1), LABEL, context, le16(8 * (handshakeKeyBytes() + keyBytes()))));
      key = join(key, block);
    }
    return key;
  }

  private byte[] message(int information, int counter, byte[] nonce, byte[] data, byte[] key) {
    int micBytes = management == SUITE_B_192 ? 24 : 16;
    byte[] eapol =
        join(
            join(
                "0203",
                be16(79 + micBytes + data.length),
                "02",
                be16(information | version()),
                "0010"),
            join(
                "00000000",
                be32(counter),
                nonce,
                new byte[32 + micBytes],
                be16(data.length),
                data));
    boolean signed = (information & 0x0100) != 0;
    return join(Packets.SNAP, "888e", signed ? patched(eapol, 81, mic(key, eapol)) : eapol);
  }

  private byte[] mic(byte[] transientKey, byte[] eapol) {
    if (management == SUITE_B_192) {
      return part(hmac("HmacSHA384", part(transientKey, 0, 24), eapol), 0, 24);
    }
    byte[] key = part(transientKey, 0, 16);
    if (version() == 2 || management == OWE) {
      return part(hmac(management == OWE ? "HmacSHA256" : "HmacSHA1", key, eapol), 0, 16);
    }
    try {
      return Aes.cmac(key, eapol);
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  /** The frame, encrypted once there has been a handshake. */
  byte[] send(Header header, byte[] body) {
    if (temporalKey.length == 0) {
      return header.frame(body);
    }
    int number = ++packetNumber;
    byte[] sealed =
        cipher == GCMP || cipher == GCMP_256
            ? gcm(header, number, body)
            : ccm(header, number, body);
    return header.with(Air.PROTECTED).frame(le16(number), "00 20 00000000", sealed);
  }

  private byte[] gcm(Header header, int number, byte[] body) {
    try {
      Cipher gcm = Cipher.getInstance("AES/GCM/NoPadding");
      byte[] nonce = join(header.from(), "0000", be32(number));
      gcm.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(temporalKey, "AES"),
          new GCMParameterSpec(128, nonce));
      gcm.updateAAD(associatedData(header));
      return gcm.doFinal(body);
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  private byte[] ccm(Header header, int number, byte[] body) {
    byte[] nonce = join(u8(Math.max(0, header.qos()) & 15), header.from(), "0000", be32(number));
    byte[] associated = associatedData(header);
    byte[] mac = new byte[16];
    byte[] blocks =
        join(
            keyBytes() == 16 ? "59" : "79",
            nonce,
            be16(body.length),
            blocks(be16(associated.length), associated),
            blocks(body));
    for (int at = 0; at < blocks.length; at += 16) {
      mac = aes(xor(mac, part(blocks, at, at + 16)));
    }
    byte[] stream = {};
    for (int i = 0; stream.length < 16 + body.length; i++) {
      stream = join(stream, aes(join("01", nonce, be16(i))));
    }
    return join(
        xor(body, part(stream, 16, stream.length)), xor(part(mac, 0, keyBytes() / 2), stream));
  }

  private static byte[] associatedData(Header header) {
    boolean qos = header.qos() != Air.NO_QOS;
    int flags = (header.flags() | Air.PROTECTED) & ~Air.RETRY & ~(qos ? Air.HT_CONTROL : 0);
    return join(
        qos ? "88" : "08",
        u8(flags),
        header.to() + header.from() + ACCESS_POINT,
        le16(header.fragment()),
        header.fourthAddress(),
        qos ? le16(header.qos() & 15) : "");
  }

  private static byte[] blocks(Object... parts) {
    return Arrays.copyOf(join(parts), (join(parts).length + 15) / 16 * 16);
  }

  private static byte[] xor(byte[] text, byte[] stream) {
    byte[] result = text.clone();
    for (int i = 0; i < result.length; i++) {
      result[i] ^= stream[i];
    }
    return result;
  }

  @SuppressWarnings("InsecureCryptoUsage") // One block at a time, as CCM is defined.
  private byte[] aes(byte[] block) {
    try {
      Cipher aes = Cipher.getInstance("AES/ECB/NoPadding");
      aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(temporalKey, "AES"));
      return aes.doFinal(block);
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  private static byte[] hmac(String algorithm, byte[] key, byte[] message) {
    try {
      Mac mac = Mac.getInstance(algorithm);
      mac.init(new SecretKeySpec(key, algorithm));
      return mac.doFinal(message);
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }
}
