package org.venotrace.packet.wlan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.capture.LinkType.IEEE802_11;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.part;
import static org.venotrace.capture.Octets.patched;
import static org.venotrace.packet.Radio.Sighting.REPEAT;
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
import static org.venotrace.packet.wlan.Air.withFcs;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.packet.Count;
import org.venotrace.packet.Packets;
import org.venotrace.packet.Recording;
import org.venotrace.packet.Recording.Reading;
import org.venotrace.packet.wlan.Air.Header;

class WlanDecoderTest {
  private final Recording recording = new Recording(IEEE802_11);

  /** Segments 1000 to 12000, in every form of data frame. */
  static Recording forms() {
    byte[] arp = join(Packets.SNAP, "0806", new byte[29]);
    return new Recording(IEEE802_11)
        .add(down(1).qos(NO_QOS).frame(msdu(1000)))
        .add(up(STATION, 2).qos(5).frame(msdu(2000)))
        .add(down(3).with(TO_DS).frame(msdu(3000)))
        .add(down(4).with(HT_CONTROL).frame(msdu(4000)))
        .add(down(5).with(TO_DS | HT_CONTROL).frame(msdu(5000)))
        // Without QoS, that bit asks for strict order and adds no field.
        .add(down(6).qos(NO_QOS).with(HT_CONTROL).frame(msdu(6000)))
        .add(down(7).qos(AMSDU).frame(amsdu(msdu(7000), arp, msdu(8000), msdu(9000))))
        .add(down(8).with(TO_DS).qos(0x100).frame("00 1f 01000000", msdu(10_000)))
        .add(fragment(down(9), 11_000, 0), fragment(down(OTHER_STATION, 10), 12_000, 0))
        .add(fragment(down(9), 11_000, 1), fragment(down(9), 11_000, 2))
        .add(fragment(down(OTHER_STATION, 10), 12_000, 1))
        .add(fragment(down(OTHER_STATION, 10), 12_000, 2));
  }

  /** One of three, of which the first ends within the IP header. */
  private static byte[] fragment(Header header, int tcpSequence, int number) {
    int[] edges = {0, 20, 80, 148};
    return header
        .fragment(number)
        .with(number < 2 ? MORE_FRAGMENTS : 0)
        .frame(part(msdu(tcpSequence), edges[number], edges[number + 1]));
  }

  @Test
  void everyFormOfDataFrameGivesItsSegmentsAsInTshark() throws IOException {
    Reading reading = forms().read();
    assertEquals(
        List.of(1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 9000, 10_000, 11_000, 12_000),
        reading.sequences());
    assertEquals("", reading.warnings());
    forms().assertTsharkAgrees(reading);
  }

  @Test
  void retriesOfFragmentsAddNoBytes() throws IOException {
    for (int number = 0; number < 3; number++) {
      recording.add(withFcs(fragment(down(1), 7, number)));
      recording.add(withFcs(fragment(down(1).with(RETRY), 7, number)));
    }
    Reading reading = recording.read();
    assertEquals(List.of(7), reading.sequences());
    assertEquals(List.of(7), reading.sequences(REPEAT));
    assertEquals("", reading.warnings());
  }

  @Test
  void aFrameWithAMissingFragmentIsCountedAndSkipped() throws IOException {
    Reading reading =
        recording
            .add(fragment(down(1), 1, 0), fragment(down(1), 1, 2))
            .add(fragment(down(2), 2, 1), fragment(down(2), 2, 2))
            .read();
    assertEquals(List.of(), reading.segments());
    assertEquals(2, reading.count(Count.WLAN_INCOMPLETE_FRAMES));
  }

  @Test
  void anAggregateThatTheSnapLengthCutIsNamed() throws IOException {
    Reading reading =
        recording.add(down(1).qos(AMSDU).frame(amsdu(msdu(1), msdu(2)))).read(128, null);
    assertEquals(List.of(1), reading.sequences());
    assertTrue(reading.warnings().contains("(A-MSDU)"), reading.warnings());
  }

  @Test
  void aSubframeLongerThanItsAggregateIsMalformed() throws IOException {
    byte[] body = patched(amsdu(msdu(1), msdu(2)), 164 + 12, "0fff");
    Reading reading = recording.add(down(1).qos(AMSDU).frame(body)).read();
    assertEquals(List.of(1), reading.sequences());
    assertEquals(1, reading.count(Count.MALFORMED));
  }

  /**
   * The length is the standard's, or leaves the mesh control field out, or is also little-endian.
   */
  @ParameterizedTest
  @ValueSource(strings = {"009a", "0094", "9400"})
  void aMeshAggregateIsReadInEachFormOfItsLengths(String length) throws IOException {
    byte[] head = join(STATION, Air.ACCESS_POINT, length, "00 1f 01000000");
    recording.add(down(1).with(TO_DS).qos(0x100 | AMSDU).frame(head, msdu(1), head, msdu(101)));
    assertEquals(List.of(1, 101), recording.read().sequences());
    assertEquals("", recording.read().warnings());
  }

  @Test
  void flagsThatACardLeftSetAfterDoingTheWorkAreSeenThrough() throws IOException {
    Reading reading =
        recording
            .add(down(1).qos(AMSDU).frame(msdu(1)))
            .add(down(2).with(PROTECTED).frame(msdu(2)))
            .add(down(3).with(PROTECTED).frame("0100 0020 00000000", msdu(3), new byte[8]))
            .read();
    assertEquals(List.of(1, 2, 3), reading.sequences());
  }

  @Test
  void framesWithoutDataAreOnlyCounted() throws IOException {
    byte[] qosNull = patched(up(STATION, 1).frame(), 0, "c8");
    Reading reading = recording.add(qosNull, Air.ack(STATION), Station.beacon("x", 4, 2)).read();
    assertEquals(3, reading.count(Count.NOT_TCP));
  }

  @Test
  void wlanInsideWlanIsRefused() throws IOException {
    byte[] capwap = Packets.udp(5247, "00100300 00000000", down(1).frame(msdu(1)));
    Reading reading = recording.add(down(2).frame(Packets.SNAP, "0800", capwap)).read();
    assertEquals(1, reading.count(Count.NESTED_TOO_DEEP));
  }
}
