package org.venotrace.packet.wlan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.venotrace.capture.CaptureFiles;
import org.venotrace.capture.Captures;
import org.venotrace.capture.LinkType;
import org.venotrace.capture.Octets;
import org.venotrace.capture.TimeOrder;
import org.venotrace.packet.CaptureHealth;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.Radio;
import org.venotrace.packet.ReadOptions;
import org.venotrace.packet.Recording;
import org.venotrace.packet.wlan.key.WlanKey;

/**
 * Excerpts of sessions between hostapd and wpa_supplicant, with the keys that the latter logged.
 */
class LinuxSessionsTest {
  static final String PMK = "6bceece6d53eac8dae9b30c3282d47c8f6e0c529b8c1338c87573a6faa2a3792";
  private static final String BEFORE_ROAM = "tk:826ee149c5797302f863117af305d935";
  private static final String AFTER_ROAM = "tk:33b1fd117443a95fd67e6f6e03c527fd";

  private final List<Integer> payloads = new ArrayList<>();

  private static Path file(String name) {
    return Path.of("src/test/resources/org/venotrace/packet/wlan", name + ".pcap");
  }

  static Recording recording(String name) {
    Recording recording = new Recording(LinkType.RADIOTAP);
    try (CaptureFiles files = new CaptureFiles(Captures.of(List.of(file(name))), null)) {
      new TimeOrder(files)
          .forEach(
              frame ->
                  recording.add(
                      Octets.part(frame.data, frame.offset, frame.offset + frame.captured)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return recording;
  }

  private CaptureHealth read(String name, String keys) throws IOException {
    List<WlanKey> parsed = Arrays.stream(keys.split(" ", -1)).map(WlanKey::parse).toList();
    return CaptureReader.read(
        List.of(file(name)),
        new ReadOptions(parsed, null, null),
        segment -> {
          if (segment.radio != null && segment.radio.sighting == Radio.Sighting.FIRST) {
            payloads.add(segment.payload);
          }
        });
  }

  /** The payloads are those that tshark finds. */
  @ParameterizedTest
  @CsvSource({
    "tkip, correct-horse, '[0, 0, 0, 1448]'",
    "tkip, tk:adfe2cd0e9956a42f942cf1256af4d94, '[0, 0, 0, 1448]'",
    "gcmp-256, correct-horse:lab, '[0, 0, 0, 1448]'",
    "gcmp-256, tk:46a9793fc4d10e0a93dcfb921332fca045f19448fb23bf999a35b30f003c669d, '[0, 0, 0, 1448]'",
    "fast-transition, correct-horse, '[1448, 1448]'",
    "fast-transition, " + PMK + ", '[1448, 1448]'",
    "fast-transition, " + BEFORE_ROAM + " " + AFTER_ROAM + ", '[1448, 1448]'"
  })
  void eachKindOfKeyOpensItsSession(String name, String keys, String expected) throws IOException {
    assertEquals(List.of(), read(name, keys).warnings());
    assertEquals(expected, payloads.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "tkip, wrong-horse, Check the passphrase",
    "fast-transition, wrong-horse:lab, Check the passphrase",
    "gcmp-256, 46a9793fc4d10e0a93dcfb921332fca045f19448fb23bf999a35b30f003c669d, needs tk: in front",
    "fast-transition, " + BEFORE_ROAM + ", 'whenever it joins, roams or rekeys'"
  })
  void saysWhyAKeyDoesNotFit(String name, String keys, String words) throws IOException {
    List<String> warnings = read(name, keys).warnings();
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains(words), warnings.get(0));
  }
}
