package org.venotrace.packet.wlan.key;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.packet.wlan.Scenes.PASSPHRASE;
import static org.venotrace.packet.wlan.Scenes.PMK;
import static org.venotrace.packet.wlan.Scenes.SSID;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.capture.CaptureException;

class WlanKeyTest {
  @TempDir Path folder;

  private static List<String> masterKeys(WlanKey key) {
    return key.masterKeys(null).stream()
        .map(master -> HexFormat.of().formatHex(master.bytes))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PASSPHRASE + ":" + SSID,
        "wpa-pwd:" + PASSPHRASE + ":" + SSID,
        "ThisIsA%50assword:ThisIs%41SSID",
        PMK,
        "wpa-psk:" + PMK,
        "0d c0 d6 eb 90 55 5e d6 41 97 56 b9 a1 5e c3 e3 20 9b 63 df 70 7d d5 08 d1 45 81 f8 98 27 21 af",
        PMK + ":" + SSID
      })
  void everySpellingGivesTheStandardsPmk(String text) {
    assertTrue(masterKeys(WlanKey.parse(text)).contains(PMK));
  }

  /** The keys are those of Python's hashlib.pbkdf2_hmac. */
  @ParameterizedTest
  @CsvSource({
    "pass:word1:net, e21f9beb06abffc666d9cd32be7b1ccf056ebcda717d2fdcb2e1b8f54f9f7267",
    "password1:net:5, 8999761c7b6b6dbb5b7c88923255b49988b7853a115daa63b534a455259fa752",
    "100%25sure:net, 3f2e8ce5e7f01521b43887c696b1c5e421473ac69af026a28329fa710c3dd9c0",
    "pässwörter:café, d677148fb64d6a91068268a861f6786faa024cce6cae43ae1be32eee38367995"
  })
  void colonsPercentSignsAndAccentsNeedNoEscape(String text, String pmk) {
    assertTrue(masterKeys(WlanKey.parse(text)).contains(pmk));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tk:secret",
        "wep:secretsecr",
        "secret:net",
        "secret",
        "secretsecret:123456789012345678901234567890123"
      })
  void anImpossibleKeyIsRefusedWithoutBeingQuoted(String text) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> WlanKey.parse(text)).getMessage();
    assertFalse(message.contains("secret"), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAFileAsEditorsAndWiresharkSaveIt(String charset) throws IOException {
    String text =
        "\uFEFF# home\r\n\r\n%1$s \r\n\"wep\",\"0102030405\"\r\n\"wpa-pwd\",\"%1$s\"\r\n%2$s"
            .formatted(PASSPHRASE + ":" + SSID, PMK);
    List<WlanKey> keys =
        WlanKey.read(Files.writeString(folder.resolve("keys"), text, Charset.forName(charset)));
    assertEquals(WlanKey.Kind.WEP, keys.remove(1).kind());
    assertEquals(3, keys.size());
    keys.forEach(key -> assertTrue(masterKeys(key).contains(PMK)));
  }

  @Test
  void aBadLineIsNamedByItsNumberAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("keys"), PMK + "\nsecret\n", UTF_8);
    String message = assertThrows(CaptureException.class, () -> WlanKey.read(file)).getMessage();
    assertTrue(message.startsWith(file + ", line 2: a WLAN key is"), message);
    assertFalse(message.contains("secret"), message);
  }
}
