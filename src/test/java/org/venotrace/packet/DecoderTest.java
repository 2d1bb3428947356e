package org.venotrace.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.capture.LinkType.ETHERNET;
import static org.venotrace.capture.LinkType.RAW;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.patched;
import static org.venotrace.packet.Packets.MACS;
import static org.venotrace.packet.Packets.PAYLOAD;
import static org.venotrace.packet.Packets.SNAP;
import static org.venotrace.packet.Packets.data;
import static org.venotrace.packet.Packets.ethernet;
import static org.venotrace.packet.Packets.ipv4;
import static org.venotrace.packet.Packets.ipv6;
import static org.venotrace.packet.Packets.tcp;
import static org.venotrace.packet.Packets.udp;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.venotrace.packet.Recording.Reading;
import org.venotrace.packet.Recording.Seen;

class DecoderTest {
  private static final String V4 = "0:ffffc0000201 5001 > 0:ffffc0000202 40000";
  private static final String V6 = "20010db800000000:1 5001 > 20010db800000000:2 40000";

  private static Reading raw(byte[]... packets) throws IOException {
    return new Recording(RAW).add(packets).read();
  }

  @ParameterizedTest
  @MethodSource("org.venotrace.packet.Wrapping#all")
  void findsTheInnermostSegmentFromItsHeadersAlone(Wrapping wrapping) throws IOException {
    byte[] frame = wrapping.frame(1234);
    Recording recording = new Recording(wrapping.linkType()).add(frame);
    String endpoints = wrapping.v6() ? V6 : V4;
    Seen expected =
        new Seen(1, endpoints, 1234, PAYLOAD, Radio.Sighting.FIRST, false, 0, Radio.NO_SIGNAL);
    assertEquals(List.of(expected), recording.read().segments());
    assertEquals(List.of(expected), recording.read(frame.length - PAYLOAD, null).segments());

    Reading cut = recording.read(frame.length - PAYLOAD - 10, null);
    assertEquals(List.of(), cut.segments());
    assertEquals(1, cut.count(Count.HEADERS_CUT));
  }

  @Test
  void tsharkDecodesEveryWrappingTheSameWay() throws IOException {
    Recording recording = Wrapping.recording();
    Reading reading = recording.read();
    assertEquals(Wrapping.all().size(), reading.segments().size());
    recording.assertTsharkAgrees(reading);
  }

  @Test
  void capwapAlsoCarries80211InItsStandardByteOrder() throws IOException {
    String header = "0801 0000 020000000001 020000000002 020000000003 1000";
    assertEquals(
        List.of(5), raw(udp(5247, "00100300 00000000", header, SNAP, "0800", data(5))).sequences());
  }

  @Test
  void l2tpVersion3IsReadWhateverCookieAndSublayerItsEndsAgreedOn() throws IOException {
    Reading reading =
        raw(
            ipv4(115, "00000007", ethernet(data(1))),
            ipv4(115, "00000007 1122334455667788 40000001", ethernet(data(2))),
            udp(1701, "0003 0000 00000007 00000000", ethernet(data(3))),
            udp(1701, "c803 0014 00000000 0000 0000", ethernet(data(4))));
    assertEquals(List.of(1, 2, 3), reading.sequences());
  }

  @Test
  void tunnelsThatCannotBeReadAreCountedAndNamed() throws IOException {
    byte[] wireGuard = udp(40_123, "04000000", new byte[92]);
    Reading reading =
        raw(wireGuard, wireGuard, ipv4(50, new byte[40]), ipv4(47, "0000 1234", data(1)), data(2));
    assertEquals(4, reading.count(Count.UNREADABLE_TUNNEL));
    assertTrue(
        reading.warnings().contains("WireGuard (2), GRE with protocol 0x1234 (1), IPsec ESP (1)."),
        reading.warnings());
  }

  @Test
  void aCaptureWithoutTcpSaysWhatItHas() throws IOException {
    assertEquals(
        "Most packets are not TCP. The commonest of those: UDP port 5201 (2), ICMP (1).",
        raw(udp(5201, "00"), udp(5201, "00"), ipv4(1, "0800 0000")).warnings());
  }

  @Test
  void tcpQuotedInAnIcmpErrorIsNoSegment() throws IOException {
    Reading reading =
        raw(
            ipv4(1, "0304 0000 0000 0578", data(1)),
            ipv6(58, "0200 0000 00000500", ipv6(6, tcp(1))));
    assertEquals(List.of(), reading.segments());
    assertEquals(Map.of("not_tcp", 2L), reading.health().counts());
  }

  @Test
  void ethernetPaddingIsNoPayload() throws IOException {
    byte[] frame = join(ethernet(ipv4(6, tcp(1, Segment.ACK, "", 0))), new byte[6]);
    assertEquals(0, new Recording(ETHERNET).add(frame).read().segments().get(0).payload());
  }

  @Test
  void anOffloadedSegmentOver64KibTakesTheLengthOfItsFrame() throws IOException {
    byte[] giant = tcp(1, Segment.ACK, "", 180_000);
    Reading reading =
        new Recording(RAW)
            .add(patched(ipv4(6, giant), 2, "0000"))
            .add(patched(ipv6(0, "0600 c204 0002bf3c", giant), 4, "0000"))
            .read(128, null);
    assertEquals(
        List.of(180_000, 180_000), reading.segments().stream().map(Seen::payload).toList());
  }

  @Test
  void theIpLengthWinsOverAShortFrameExceptOnASyn() throws IOException {
    Reading reading =
        raw(patched(data(1), 2, "05dc"), patched(ipv4(6, tcp(1, Segment.SYN, "", 0)), 2, "003c"));
    assertEquals(List.of(1460, 0), reading.segments().stream().map(Seen::payload).toList());
    assertEquals(2, reading.count(Count.LONGER_THAN_FRAME));
  }

  @Test
  void headersThatContradictThemselvesAreCountedAndSkipped() throws IOException {
    Reading reading =
        raw(
            patched(data(1), 0, "44"),
            patched(data(1), 2, "0013"),
            patched(data(1), 2, "0020"),
            patched(data(1), 32, "40"),
            data(2));
    assertEquals(List.of(2), reading.sequences());
    assertEquals("Skipped 4 packets with malformed headers.", reading.warnings());
  }

  @Test
  void thirtyTwoHeadersMayStandBeforeTcp() throws IOException {
    Reading reading =
        new Recording(ETHERNET)
            .add(join(MACS, "8100 0001".repeat(30), "0800", data(30)))
            .add(join(MACS, "8100 0001".repeat(30), "86dd", ipv6(6, tcp(30))))
            .add(join(MACS, "8100 0001".repeat(31), "0800", data(31)))
            .add(join(MACS, "8100 0001".repeat(31), "86dd", ipv6(6, tcp(31))))
            .read();
    assertEquals(List.of(30, 30), reading.sequences());
    assertTrue(reading.warnings().startsWith("Skipped 2 packets with more than 32 headers"));
  }
}
