package org.venotrace.packet.wlan.key;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.venotrace.packet.wlan.key.KeyDerivation.join;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.cipher.CipherSuite;

/**
 * The key hierarchy of 802.11r (IEEE 802.11, 12.7.1.6), from the elements of one message. A roam
 * has no four-way handshake: each of its last three frames holds all that the new key is made from.
 */
final class FastTransition {
  private static final int NONCE = 32;
  private static final int NAME = 16;
  private static final int ACCESS_POINTS_HOLDER = 1;
  private static final int DOMAINS_HOLDER = 3;

  private final KeyDerivation method;
  private final byte[] keyName;
  private final byte[] domain;
  private final byte[] domainsHolder;
  private final byte[] accessPointsHolder;

  /** The station's and then the access point's; zeros in a four-way handshake. */
  final byte[] nonces;

  private FastTransition(
      KeyDerivation method, byte[] keyName, byte[] domain, Cursor element, int nonces) {
    this.method = method;
    this.keyName = keyName;
    this.domain = domain;
    int holders = nonces + 2 * NONCE;
    domainsHolder = subelement(element, holders, DOMAINS_HOLDER);
    accessPointsHolder = subelement(element, holders, ACCESS_POINTS_HOLDER);
    this.nonces =
        join(
            Elements.copy(element, nonces + NONCE, holders),
            Elements.copy(element, nonces, nonces + NONCE));
  }

  /** Null unless the elements that start there say all that is needed. */
  static @Nullable FastTransition read(Cursor in, int from, KeyDerivation method) {
    int rsn = Elements.find(in, from, Elements.RSN);
    int domain = Elements.find(in, from, Elements.MOBILITY_DOMAIN);
    int at = Elements.find(in, from, Elements.FAST_TRANSITION);
    int nonces = 4 + method.micBytes;
    if (rsn < 0 || domain < 0 || at < 0 || in.u8(domain + 1) < 2) {
      return null;
    }
    int rsnEnd = Elements.end(in, rsn);
    // After the two lists of suites come the capabilities, and the number of key names.
    int name = Security.listEnd(in, Security.listEnd(in, rsn + 8, rsnEnd), rsnEnd) + 4;
    int length = Elements.end(in, at) - at;
    if (name + NAME > rsnEnd || length < nonces + 2 * NONCE) {
      return null;
    }
    Cursor element = new Cursor();
    element.set(in.data, in.at + at, length, length);
    FastTransition read =
        new FastTransition(
            method,
            Elements.copy(in, name, name + NAME),
            Elements.copy(in, domain + 2, domain + 4),
            element,
            nonces);
    return read.domainsHolder.length > 0 && read.accessPointsHolder.length > 0 ? read : null;
  }

  private static byte[] subelement(Cursor in, int from, int id) {
    int at = Elements.find(in, from, id);
    return at < 0 ? new byte[0] : Elements.copy(in, at + 2, Elements.end(in, at));
  }

  boolean hasNonces() {
    return !Arrays.equals(nonces, NONCE, 2 * NONCE, new byte[NONCE], 0, NONCE);
  }

  /** Null unless the message names a key that comes from this master key. */
  byte @Nullable [] transientKey(
      MasterKey master, byte[] nonces, long accessPoint, long station, CipherSuite cipher)
      throws GeneralSecurityException {
    if (master.ssid == null) {
      return null;
    }
    int size = master.bytes.length;
    byte[] client = KeyDerivation.address(station);
    byte[] network =
        join(counted(master.ssid.getBytes(ISO_8859_1)), domain, counted(domainsHolder), client);
    byte[] salted = method.expand(master.bytes, "FT-R0", network, size + NAME);
    byte[] holders = join(accessPointsHolder, client);
    byte[] domainsName = method.name("FT-R0N", Arrays.copyOfRange(salted, size, size + NAME));
    if (!Arrays.equals(keyName, domainsName)
        && !Arrays.equals(keyName, method.name("FT-R1N", join(domainsName, holders)))) {
      return null;
    }
    return method.expand(
        method.expand(Arrays.copyOf(salted, size), "FT-R1", holders, size),
        "FT-PTK",
        join(nonces, KeyDerivation.address(accessPoint), client),
        method.transientBytes(cipher));
  }

  private static byte[] counted(byte[] bytes) {
    return join(new byte[] {(byte) bytes.length}, bytes);
  }
}
