package org.venotrace.packet.wlan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.venotrace.capture.LinkType.ETHERNET;
import static org.venotrace.capture.LinkType.RAW;
import static org.venotrace.capture.Octets.be16;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.part;
import static org.venotrace.packet.Packets.udp;
import static org.venotrace.packet.wlan.Air.NO_QOS;
import static org.venotrace.packet.wlan.Air.PROTECTED;
import static org.venotrace.packet.wlan.Air.down;
import static org.venotrace.packet.wlan.Air.msdu;
import static org.venotrace.packet.wlan.Air.withFcs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.venotrace.capture.Tshark;
import org.venotrace.packet.Count;
import org.venotrace.packet.Packets;
import org.venotrace.packet.Recording;
import org.venotrace.packet.Recording.Reading;

/** 802.11 frames that reach a capture by way of something else. */
class RemoteCaptureTest {
  private static final String TIME = "0102030405060708";

  private static byte[] frame(int number) {
    return withFcs(down(number).frame(msdu(number)));
  }

  private static byte[] oldPeek(String flags, byte[] frame) {
    byte[] length = be16(frame.length);
    return udp(5000, "c4 a1", length, length, flags, "00", TIME, "6c 06 50 05", frame);
  }

  private static byte[] newPeek(String mcs, String flags, byte[] frame) {
    return udp(
        5000,
        join("00ffabcd 02 00000037 00000006", mcs, "0024 0000143c 00000000", flags),
        join("50 05 c3 a1 c3c3c3c3 a1a1a1a1", be16(frame.length), be16(frame.length)),
        join("00 00", TIME, frame));
  }

  static Recording peekremote() {
    return new Recording(RAW)
        .add(oldPeek("00", frame(1)))
        .add(newPeek("000f", "0000010c", frame(2)))
        .add(newPeek("0009", "00004390", frame(3)));
  }

  static Recording tzsp() {
    return new Recording(RAW).add(udp(37_008, "01 00 0012 0a01c4 00 0c016c 120106 01", frame(1)));
  }

  private static List<String> lines(Reading reading) {
    return reading.segments().stream()
        .map(seen -> seen.sequence() + " " + seen.rateKbps() + " " + seen.signalDbm())
        .toList();
  }

  /** The rates are those of the standard's tables. */
  @Test
  void peekremoteGivesRateAndSignalAsInTshark(@TempDir Path folder) throws IOException {
    Recording recording = peekremote();
    assertEquals(List.of("1 54000 -60", "2 300000 -61", "3 780000 -61"), lines(recording.read()));
    assertEquals(
        List.of("1 -60", "2 -61", "3 -61"),
        Tshark.decodedAs(
            recording.write(folder.resolve("peek"), 999),
            "udp.port==5000,peekremote",
            "tcp.seq_raw peekremote.signal_dbm"));
  }

  @Test
  void aCorruptFrameAndOtherTrafficOnPeekremotesPortAreOnlyCounted() throws IOException {
    Reading reading = new Recording(RAW).add(oldPeek("02", frame(1)), udp(5000, frame(2))).read();
    assertEquals(List.of(), reading.segments());
    assertEquals(1, reading.count(Count.WLAN_BAD_FCS));
    assertEquals(1, reading.count(Count.NOT_TCP));
  }

  @Test
  void tzspsTagsGiveRateAndSignalAsInTshark() throws IOException {
    Recording recording = tzsp();
    assertEquals(List.of("1 54000 -60"), lines(recording.read()));
    assertEquals(List.of("1 -60"), recording.tshark("tcp.seq_raw tzsp.wlan.signal"));
  }

  @Test
  void aFrameThatTheSnifferCutHasItsOriginalLength() throws IOException {
    byte[] frame = Packets.ethernet(Packets.data(1));
    Reading reading =
        new Recording(RAW)
            .add(udp(37_008, "01 00 0001 2902", be16(frame.length), "01", part(frame, 0, 60)))
            .read();
    assertEquals(Packets.PAYLOAD, reading.segments().get(0).payload());
    assertEquals("", reading.warnings());
  }

  @Test
  void pktmonsWifiFramesAreReadAmongEthernetOnesAndAreNotOnTheAir() throws IOException {
    Reading reading =
        new Recording(ETHERNET)
            .add(down(1).qos(NO_QOS).frame(msdu(1)))
            .add(down(2).with(PROTECTED).frame(msdu(2)))
            .add(join("0802 27005302 00005e005301 0800", Packets.data(3)))
            .add(join("8802 27005302 00005e005301 8100 0001 0800", Packets.data(4)))
            .read();
    assertEquals(List.of(1, 2, 3, 4), reading.sequences());
    assertEquals(List.of(), reading.health().air().stations());
  }
}
