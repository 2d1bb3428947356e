package org.venotrace.packet.wlan.key;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.CaptureException;
import org.venotrace.packet.wlan.cipher.CipherSuite;
import org.venotrace.packet.wlan.cipher.FrameCipher;

/** The secret of a Wi-Fi network. No message and no public method shows it. */
public final class WlanKey {
  private static final int MAX_FILE_BYTES = 1 << 20;
  private static final int MAX_CACHED = 1024;

  /** Of 256, 384 or 512 bits. Logs write the bytes with spaces between. */
  private static final Pattern PMK =
      Pattern.compile("(?:[ :]?\\p{XDigit}{2}){32}(?:(?:[ :]?\\p{XDigit}{2}){16}){0,2}");

  private static final Pattern PREFIX =
      Pattern.compile("(?is)(tk|wep|msk|pmk|wpa-psk|wpa-pwd):(.*)");
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  /** A line of Wireshark's own file, 80211_keys. */
  private static final Pattern WIRESHARK_LINE =
      Pattern.compile("\"(tk|wep|msk|wpa-psk|wpa-pwd)\",\"(.*)\"");

  /** What a key is. */
  enum Kind {
    PASSPHRASE,
    PMK,
    TEMPORAL,
    WEP
  }

  private final Kind kind;

  /** Empty for a passphrase. */
  private final byte[] secret;

  /** The network that a PMK was given for. */
  private final @Nullable String ssid;

  /** The ways to read the text. A handshake shows which one was meant. */
  private final Set<Reading> readings = new LinkedHashSet<>();

  private final Map<Reading, byte[]> derived = new HashMap<>();

  /** Both hold one byte in each character. An empty SSID stands for the one in the capture. */
  private record Reading(String passphrase, String ssid) {}

  private WlanKey(Kind kind, byte[] secret, @Nullable String ssid) {
    this.kind = kind;
    this.secret = secret;
    this.ssid = ssid;
  }

  private WlanKey(String passphrase) {
    this(Kind.PASSPHRASE, new byte[0], null);
    String bytes = asBytes(passphrase);
    for (int colon = bytes.indexOf(':'); colon >= 0; colon = bytes.indexOf(':', colon + 1)) {
      consider(bytes.substring(0, colon), bytes.substring(colon + 1));
    }
    if (bytes.indexOf(':') < 0 || !readings.isEmpty()) {
      consider(bytes, "");
    }
  }

  private void consider(String passphrase, String ssid) {
    for (Reading reading :
        List.of(
            new Reading(unescaped(passphrase), unescaped(ssid)), new Reading(passphrase, ssid))) {
      int length = reading.passphrase().length();
      if (length >= 8 && length <= 63 && reading.ssid().length() <= 32) {
        readings.add(reading);
      }
    }
  }

  private static String asBytes(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            hex ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(hex.group(1), 16))));
  }

  /**
   * From {@code PASSPHRASE:SSID}, a passphrase alone, a PMK in hexadecimal, or a key of another
   * kind behind the name that Wireshark has for it, as in {@code tk:HEX}.
   *
   * @throws IllegalArgumentException with a line for the user, which does not quote the key
   */
  public static WlanKey parse(String text) {
    Matcher prefixed = PREFIX.matcher(text);
    String bare = prefixed.matches() ? prefixed.group(2) : text;
    return switch (prefixed.matches() ? prefixed.group(1).toLowerCase(Locale.ROOT) : "") {
      case "tk" -> inHex(Kind.TEMPORAL, bare, "a temporal key has 32 or 64", 16, 32);
      case "wep" -> inHex(Kind.WEP, bare, "a WEP key has 10, 26 or 32", 5, 13, 16);
      case "msk" -> inHex(Kind.PMK, bare, "an MSK has 128", 64);
      default -> pmkOrPassphrase(bare);
    };
  }

  private static WlanKey inHex(Kind kind, String text, String rule, int... sizes) {
    String digits = text.replaceAll("[\\s:]", "");
    if (!digits.matches("\\p{XDigit}*")
        || Arrays.stream(sizes).noneMatch(size -> 2 * size == digits.length())) {
      throw new IllegalArgumentException(rule + " hexadecimal digits");
    }
    return new WlanKey(kind, HexFormat.of().parseHex(digits), null);
  }

  private static WlanKey pmkOrPassphrase(String text) {
    Matcher pmk = PMK.matcher(text.strip());
    String rest = pmk.lookingAt() ? text.strip().substring(pmk.end()) : "no PMK";
    if (rest.isEmpty() || rest.startsWith(":")) {
      byte[] secret = HexFormat.of().parseHex(pmk.group().replaceAll("[ :]", ""));
      return new WlanKey(Kind.PMK, secret, rest.length() < 2 ? null : asBytes(rest.substring(1)));
    }
    WlanKey key = new WlanKey(text);
    if (key.readings.isEmpty()) {
      throw new IllegalArgumentException(
          "a WLAN key is PASSPHRASE:SSID, with 8 to 63 characters before the colon and up to 32"
              + " after it, a PMK of 64, 96 or 128 hexadecimal digits, or tk:HEX");
    }
    return key;
  }

  /** The keys in a text file, one on each line. Blank lines and those with # first are skipped. */
  public static List<WlanKey> read(Path file) throws CaptureException {
    List<WlanKey> keys = new ArrayList<>();
    List<String> lines = text(file).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      Matcher wireshark = WIRESHARK_LINE.matcher(line);
      if (line.isBlank() || line.startsWith("#")) {
        continue;
      }
      try {
        keys.add(
            parse(wireshark.matches() ? wireshark.group(1) + ":" + wireshark.group(2) : line)
                .alsoStripped(line));
      } catch (IllegalArgumentException e) {
        throw new CaptureException(file + ", line " + (i + 1) + ": " + e.getMessage(), e);
      }
    }
    if (keys.isEmpty()) {
      throw new CaptureException(file + " holds no WLAN key");
    }
    return keys;
  }

  /** Spaces around a line may be the editor's or the key's. */
  private WlanKey alsoStripped(String line) {
    if (kind == Kind.PASSPHRASE && !line.equals(line.strip())) {
      readings.addAll(new WlanKey(line.strip()).readings);
    }
    return this;
  }

  /** Windows editors and shells write a byte order mark, and often UTF-16. */
  private static String text(Path file) throws CaptureException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_FILE_BYTES + 1);
    } catch (IOException e) {
      String name = String.valueOf(file.getFileName());
      if (!Files.exists(file) && (name.contains(":") || PMK.matcher(name).matches())) {
        throw new CaptureException(
            "there is no file of keys by that name; a key itself goes to --wlan-key");
      }
      String reason = Files.exists(file) ? "it is no readable file" : "no such file";
      throw new CaptureException("cannot read the keys in " + file + ": " + reason, e);
    }
    if (bytes.length > MAX_FILE_BYTES) {
      throw new CaptureException(file + " is too large for a file of keys; the limit is 1 MiB");
    }
    boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe;
    return new String(bytes, wide ? UTF_16 : UTF_8).replaceFirst("^\uFEFF", "");
  }

  Kind kind() {
    return kind;
  }

  /** A key that needs no handshake, under each cipher that it may be for. */
  List<FrameCipher> ciphers() throws GeneralSecurityException {
    List<FrameCipher> ciphers = new ArrayList<>();
    for (CipherSuite suite : CipherSuite.values()) {
      if (kind == Kind.TEMPORAL
          ? suite.takes(secret.length)
          : kind == Kind.WEP && suite == CipherSuite.WEP) {
        ciphers.add(suite.with(secret));
      }
    }
    return ciphers;
  }

  /** The master keys to try on a network. Its own name is tried too, in case of a slip in ours. */
  synchronized List<MasterKey> masterKeys(@Nullable String network) {
    if (kind == Kind.PMK) {
      return parts().stream()
          .map(pmk -> new MasterKey(pmk, network != null ? network : ssid))
          .toList();
    }
    Set<Reading> tries = new LinkedHashSet<>();
    for (Reading reading : readings) {
      if (!reading.ssid().isEmpty()) {
        tries.add(reading);
      }
      if (network != null && derived.size() < MAX_CACHED) {
        tries.add(new Reading(reading.passphrase(), network));
      }
    }
    return tries.stream()
        .map(one -> new MasterKey(derived.computeIfAbsent(one, WlanKey::derive), one.ssid()))
        .toList();
  }

  /** 512 bits may be 802.1X's MSK, of which each kind of key management takes another part. */
  private List<byte[]> parts() {
    return secret.length < 64
        ? List.of(secret)
        : List.of(
            secret,
            Arrays.copyOf(secret, 32),
            Arrays.copyOf(secret, 48),
            Arrays.copyOfRange(secret, 32, 64));
  }

  private static byte[] derive(Reading reading) {
    return KeyDerivation.masterKey(
        reading.passphrase().getBytes(ISO_8859_1), reading.ssid().getBytes(ISO_8859_1));
  }

  @Override
  public String toString() {
    return "WlanKey[hidden]";
  }
}
