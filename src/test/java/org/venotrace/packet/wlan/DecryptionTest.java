package org.venotrace.packet.wlan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.capture.LinkType.AVS;
import static org.venotrace.capture.LinkType.IEEE802_11;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.part;
import static org.venotrace.capture.Octets.patched;
import static org.venotrace.packet.wlan.Air.AMSDU;
import static org.venotrace.packet.wlan.Air.HT_CONTROL;
import static org.venotrace.packet.wlan.Air.MORE_FRAGMENTS;
import static org.venotrace.packet.wlan.Air.NO_QOS;
import static org.venotrace.packet.wlan.Air.OTHER_STATION;
import static org.venotrace.packet.wlan.Air.PROTECTED;
import static org.venotrace.packet.wlan.Air.RETRY;
import static org.venotrace.packet.wlan.Air.STATION;
import static org.venotrace.packet.wlan.Air.TO_DS;
import static org.venotrace.packet.wlan.Air.amsdu;
import static org.venotrace.packet.wlan.Air.down;
import static org.venotrace.packet.wlan.Air.msdu;
import static org.venotrace.packet.wlan.Air.up;
import static org.venotrace.packet.wlan.Station.CCMP;
import static org.venotrace.packet.wlan.Station.PASSPHRASE;
import static org.venotrace.packet.wlan.Station.PMK;
import static org.venotrace.packet.wlan.Station.PSK;
import static org.venotrace.packet.wlan.Station.SSID;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.Venotrace;
import org.venotrace.packet.Count;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.Recording;
import org.venotrace.packet.Recording.Reading;
import org.venotrace.packet.wlan.cipher.Aes;
import org.venotrace.packet.wlan.cipher.CipherSuite;
import org.venotrace.packet.wlan.cipher.FrameCipher;
import org.venotrace.packet.wlan.cipher.Workspace;
import org.venotrace.packet.wlan.frame.MacHeader;

class DecryptionTest {
  private static final String KEY = PASSPHRASE + ":" + SSID;
  private static final List<Integer> ALL =
      IntStream.rangeClosed(1, 14).map(i -> 1000 * i).boxed().toList();

  private final Recording recording = new Recording(IEEE802_11);
  private final Station station = new Station(STATION, CCMP, PSK);

  /** Segments 1000 to 14000: two stations, two rekeys, and every form of frame. */
  static Recording session() {
    Station one = new Station(STATION, CCMP, PSK);
    Station two = new Station(OTHER_STATION, CCMP, Station.PSK_SHA256);
    return new Recording(IEEE802_11)
        .add(Station.beacon(SSID, CCMP, PSK))
        .add(one.handshake())
        .add(one.send(down(101), msdu(1000)))
        .add(two.handshake())
        .add(two.send(down(OTHER_STATION, 102), msdu(2000)))
        .add(one.send(up(STATION, 103).qos(6).with(RETRY), msdu(3000)))
        .add(one.send(down(104).qos(NO_QOS), msdu(4000)))
        .add(one.send(down(105).with(HT_CONTROL), msdu(5000)))
        .add(one.send(down(106).qos(AMSDU), amsdu(msdu(6000), msdu(7000))))
        .add(one.send(down(107).with(MORE_FRAGMENTS), part(msdu(8000), 0, 64)))
        .add(one.send(down(107).fragment(1), part(msdu(8000), 64, 148)))
        .add(one.handshake())
        .add(one.send(down(108), msdu(9000)))
        .add(two.send(up(OTHER_STATION, 109), msdu(10_000)))
        .add(one.handshake())
        .add(two.handshake())
        .add(one.send(down(110), msdu(11_000)))
        .add(two.send(down(OTHER_STATION, 111), msdu(12_000)))
        .add(one.send(up(STATION, 112), msdu(13_000)))
        .add(two.send(up(OTHER_STATION, 113), msdu(14_000)));
  }

  private static void assertHidden(Reading reading, int frames, String words) {
    assertEquals(frames, reading.count(Count.WLAN_NOT_DECRYPTED));
    assertTrue(
        reading.warnings().matches(frames + " encrypted 802.11 frame.*" + words + ".*"),
        reading.warnings());
  }

  @ParameterizedTest
  @ValueSource(strings = {KEY, PASSPHRASE, PMK, PASSPHRASE + ":mistyped"})
  void followsSeveralStationsAcrossRekeys(String key) throws IOException {
    Reading reading = session().read("00".repeat(32), key);
    assertEquals(ALL, reading.sequences());
    assertEquals("", reading.warnings());
  }

  @Test
  void theLibraryTakesAKey(@TempDir Path folder) throws IOException {
    Path capture = session().write(folder.resolve("air.pcap"), 65_535);
    assertEquals(0, Venotrace.of(capture).analyze().flowCount());
    assertNotEquals(0, Venotrace.of(capture).wlanKey(KEY).analyze().flowCount());
  }

  @Test
  void tsharkDecryptsTheSessionTheSameWay() throws IOException {
    session().assertTsharkAgrees(session().read(KEY), "uat:80211_keys:\"wpa-pwd\",\"" + KEY + "\"");
  }

  @Test
  void aPmkOpensWpa3EnhancedOpenAndEnterpriseAsInTshark() throws IOException {
    for (int management : new int[] {1, Station.SAE, Station.OWE}) {
      String address = "0200000001%02x".formatted(management);
      Station other = new Station(address, CCMP, management);
      recording.add(other.handshake()).add(other.send(down(address, 50), msdu(1000 * management)));
    }
    Reading reading = recording.read(PMK);
    assertEquals(List.of(1000, 8000, 18_000), reading.sequences());
    recording.assertTsharkAgrees(reading, "uat:80211_keys:\"wpa-psk\",\"" + PMK + "\"");
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 2"})
  void twoMessagesOfTheHandshakeAreEnough(int first, int second) throws IOException {
    byte[][] messages = station.handshake();
    recording.add(messages[first], messages[second], station.send(down(9), msdu(1)));
    assertEquals(List.of(1), recording.read(PMK).sequences());
  }

  @Test
  void framesThatTheSnapLengthCutAreDecrypted() throws IOException {
    recording.add(station.handshake()).add(station.send(down(9), join(msdu(1), new byte[500])));
    assertEquals(List.of(1), recording.read(200, null, PMK).sequences());
    assertHidden(recording.read(128, null, PMK), 1, "snap length cut the four-way handshake");
    assertHidden(recording.read(40, null, PMK), 1, "snap length left too little");
  }

  @Test
  void aFourthAddressAndAnFcsOrItsPlaceholderAreAllowedFor() throws IOException {
    recording
        .add(station.handshake())
        .add(station.send(down(1).with(TO_DS), msdu(1)))
        .add(Air.withFcs(station.send(down(2), msdu(2))))
        .on(AVS)
        .add(join(MonitorHeader.avs(), station.send(down(3), msdu(3)), "ffffffff"));
    assertEquals(List.of(1, 2, 3), recording.read(PMK).sequences());
  }

  @Test
  void saysWhetherTheKeyIsMissingOrWrong() throws IOException {
    assertHidden(session().read(), 26, "on \"ThisIsASSID\" could not be read: no key was given");
    assertHidden(session().read("not the passphrase:" + SSID), 26, "the key is wrong");
  }

  @Test
  void aPassphraseAloneNeedsTheNetworksName() throws IOException {
    recording.add(station.handshake()).add(station.send(down(9), msdu(1)));
    assertHidden(recording.read(PASSPHRASE), 1, "does not name the network");
  }

  @Test
  void saysThatAHandshakeWasMissed() throws IOException {
    station.handshake();
    assertHidden(
        recording.add(station.send(down(9), msdu(1))).read(PMK), 1, "missed the station's");
  }

  @Test
  void aMissedRekeyOrACorruptFrameGivesNoFalseSegment() throws IOException {
    recording.add(station.handshake()).add(patched(station.send(down(8), msdu(1)), 66, "55"));
    station.handshake();
    Reading reading = recording.add(station.send(down(9), msdu(2))).read(PMK);
    assertEquals(List.of(), reading.segments());
    assertHidden(reading, 2, "corrupt or the capture missed a rekey");
  }

  @ParameterizedTest
  @CsvSource({"7, 2, their cipher", "4, 8, WPA3", "4, 9, WPA3", "4, 1, Enterprise", "4, 14, FILS"})
  void namesASuiteFromTheBeaconOrTheHandshake(int cipher, int management, String name)
      throws IOException {
    Station other = new Station(STATION, cipher, management);
    byte[][] handshake = other.handshake();
    byte[] frame = other.send(down(9), msdu(1));
    assertHidden(recording.add(handshake).add(frame).read(KEY), 1, name);
    byte[] beacon = Station.beacon(SSID, cipher, management);
    assertHidden(new Recording(IEEE802_11).add(beacon, frame).read(KEY), 1, name);
  }

  @ParameterizedTest
  @ValueSource(ints = {CCMP, Station.CCMP_256, Station.GCMP, Station.GCMP_256})
  void everyAesCipherOpensToEveryKindOfKeyAsInTshark(int cipher) throws IOException {
    Station other = new Station(STATION, cipher, PSK);
    byte[][] handshake = other.handshake();
    byte[][] frames = {
      other.send(down(8), join(msdu(1), new byte[500])), other.send(up(STATION, 9).qos(5), msdu(2))
    };
    Reading reading = recording.add(handshake).add(frames).read(KEY);
    assertEquals(List.of(1, 2), reading.sequences());
    Recording unjoined = new Recording(IEEE802_11).add(frames);
    assertEquals(List.of(1, 2), unjoined.read(200, null, other.temporalKey()).sequences());
    assertHidden(unjoined.read("tk:" + "00".repeat(16)), 2, "no temporal key given fits");
    assertEquals(
        List.of(1, 2),
        unjoined.add(patched(frames[1], 99, "55")).read(other.temporalKey()).sequences());
    recording.assertTsharkAgrees(reading, "uat:80211_keys:\"wpa-psk\",\"" + PMK + "\"");
  }

  @Test
  @SuppressWarnings("InsecureCryptoUsage") // WEP is RC4.
  void wepOpensToItsKeyAsInTshark() throws IOException, GeneralSecurityException {
    Cipher rc4 = Cipher.getInstance("ARCFOUR");
    rc4.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(join("010203 1122334455"), "ARCFOUR"));
    recording.add(down(1).with(PROTECTED).frame("01020300", rc4.doFinal(Air.withFcs(msdu(7)))));
    assertHidden(recording.read(), 1, "they use WEP. Give its key");
    assertHidden(recording.read("wep:1122334456"), 1, "no WEP key given fits");
    Reading reading = recording.read("wep:11:22:33:44:55");
    assertEquals(List.of(7), reading.sequences());
    recording.assertTsharkAgrees(reading, "uat:80211_keys:\"wep\",\"1122334455\"");
  }

  @Test
  void aPmkOf384BitsOpensWpa3EnterpriseAsInTshark() throws IOException {
    Station other = new Station(STATION, Station.GCMP_256, Station.SUITE_B_192);
    recording.add(other.handshake()).add(other.send(down(9), msdu(1)));
    Reading reading = recording.read(Station.LONG_PMK);
    assertEquals(List.of(1), reading.sequences());
    recording.assertTsharkAgrees(
        reading, "uat:80211_keys:\"wpa-psk\",\"" + Station.LONG_PMK + "\"");
  }

  @Test
  void anMskOpensEnterprise() throws IOException {
    Station other = new Station(STATION, CCMP, 1);
    recording.add(other.handshake()).add(other.send(down(9), msdu(1)));
    assertEquals(List.of(1), recording.read("msk:" + PMK + "ab".repeat(32)).sequences());
  }

  @Test
  void oneFrameThatLooksLikeWepDoesNotLabelTheRest() throws IOException {
    station.handshake();
    byte[] frame = station.send(down(9), msdu(1));
    String warnings = recording.add(patched(frame, 29, "00"), frame, frame).read().warnings();
    assertTrue(
        warnings.startsWith("2 encrypted 802.11 frames could not be read: no key"), warnings);
  }

  @Test
  void aNetworksNameCannotSteerTheTerminal() throws IOException {
    station.handshake();
    recording.add(Station.beacon("café\033[2J\n", CCMP, PSK), station.send(down(9), msdu(1)));
    assertHidden(recording.read(), 1, "on \"café\\?\\[2J\\?\"");
  }

  /** IEEE 802.11, annex J.6.4. */
  @Test
  void decryptsTheStandardsTestVector() throws GeneralSecurityException {
    byte[] frame =
        join(
            "0848 c32c 0fd2e128a57c 5030f1844408 abaea5b8fcba 8033 0ce7 0020 769703b5",
            "f3d0a2fe9a3dbf2342a643e43246e80c3c04d019 7845ce0b16f97623");
    Cursor in = new Cursor();
    in.set(frame, 0, frame.length, frame.length);
    MacHeader header = new MacHeader();
    header.control = in.u16Le(0);
    header.read(in);
    in.skip(header.length());
    FrameCipher key = CipherSuite.CCMP.with(join("c97c1f67ce371185514a8a19f2bdd52f"));
    assertTrue(key.decrypt(header, in, new Workspace()));
    assertArrayEquals(
        join("f8ba1a55d02f85ae967bb62fb6cda8eb7e78a050"), part(in.data, in.at, in.at + in.length));
  }

  /** RFC 4493, examples 2 and 3. */
  @ParameterizedTest
  @CsvSource({"16, 070a16b46b4d4144f79bdd9dd04a287c", "40, dfa66747de9ae63030ca32611497c827"})
  void cmacGivesTheRfcsTestVectors(int length, String expected) throws GeneralSecurityException {
    byte[] message =
        join("6bc1bee22e409f96e93d7e117393172a ae2d8a571e03ac9c9eb76fac45af8e51 30c81c46a35ce411");
    assertArrayEquals(
        join(expected),
        Aes.cmac(join("2b7e151628aed2a6abf7158809cf4f3c"), part(message, 0, length)));
  }
}
