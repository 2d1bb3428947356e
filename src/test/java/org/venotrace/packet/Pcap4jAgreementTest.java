package org.venotrace.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.capture.Octets.be16;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.padded;
import static org.venotrace.capture.Octets.patched;
import static org.venotrace.capture.Octets.u8;
import static org.venotrace.packet.Packets.MACS;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.pcap4j.packet.EthernetPacket;
import org.pcap4j.packet.IllegalRawDataException;
import org.pcap4j.packet.IpPacket;
import org.pcap4j.packet.IpV4Packet.IpV4Header;
import org.pcap4j.packet.IpV6Packet.IpV6Header;
import org.pcap4j.packet.Packet;
import org.pcap4j.packet.TcpMaximumSegmentSizeOption;
import org.pcap4j.packet.TcpPacket;
import org.pcap4j.packet.TcpSackOption;
import org.pcap4j.packet.TcpSackPermittedOption;
import org.pcap4j.packet.TcpTimestampsOption;
import org.pcap4j.packet.TcpWindowScaleOption;
import org.venotrace.Samples;
import org.venotrace.capture.CaptureFiles;
import org.venotrace.capture.Captures;
import org.venotrace.capture.Frame;
import org.venotrace.capture.LinkType;

/** Holds every field of our decoder against pcap4j's, whose packet classes need no libpcap. */
class Pcap4jAgreementTest {
  private final List<Fields> decoded = new ArrayList<>();

  private record Fields(
      List<Long> addresses, List<Integer> ip, List<Integer> tcp, Options options) {
    static Fields of(Segment s) {
      return new Fields(
          List.of(s.sourceHigh, s.sourceLow, s.destinationHigh, s.destinationLow),
          List.of(s.ipId, s.hopLimit, s.ecn, s.headerBytes + s.payload),
          List.of(
              s.sourcePort,
              s.destinationPort,
              s.sequence,
              s.acknowledgement,
              s.flags,
              s.window,
              s.checksum,
              s.payload),
          new Options(
              s.mss,
              s.windowScale,
              s.sackPermitted,
              s.hasTimestamps ? List.of(s.timestamp, s.timestampEcho) : List.of(),
              Arrays.stream(s.sackEdges, 0, 2 * s.sackBlocks).boxed().toList()));
    }
  }

  private record Options(
      int mss, int scale, boolean sackPermitted, List<Integer> timestamps, List<Integer> edges) {}

  @Test
  void agreesOnALinuxTransfer() throws IOException, IllegalRawDataException {
    try (CaptureFiles files = new CaptureFiles(Captures.of(List.of(Samples.MIXED)), null)) {
      for (Frame frame = files.next(); frame != null; frame = files.next()) {
        byte[] captured =
            Arrays.copyOfRange(frame.data, frame.offset, frame.offset + frame.captured);
        assertAgreement(frame, Arrays.copyOf(captured, frame.length));
      }
    }
    assertTrue(decoded.stream().anyMatch(fields -> !fields.options().edges().isEmpty()));
  }

  @Property(tries = 1000, seed = "1")
  void agreesOnRandomPackets(@ForAll long seed) throws IllegalRawDataException {
    Random random = new Random(seed);
    byte[] ethernet = Packets.ethernet(randomIp(random, randomTcp(random)));
    Frame frame = new Frame();
    frame.data =
        join(
            MACS,
            "8100 0007".repeat(random.nextInt(3)),
            Arrays.copyOfRange(ethernet, 12, ethernet.length));
    frame.captured = frame.data.length;
    frame.length = frame.data.length;
    frame.linkType = LinkType.ETHERNET;
    assertAgreement(frame, frame.data);
  }

  private static byte[] randomIp(Random random, byte[] tcp) {
    if (random.nextBoolean()) {
      byte[] ip =
          random.nextBoolean() ? Packets.ipv6(6, tcp) : Packets.ipv6(60, "0600 0104 00000000", tcp);
      return patched(patched(ip, 1, bytes(random, 3)), 7, bytes(random, 33));
    }
    int words = random.nextInt(3);
    return join(
        u8(0x45 + words),
        bytes(random, 1),
        be16(20 + 4 * words + tcp.length),
        bytes(random, 2),
        random.nextBoolean() ? "4000" : "0000",
        bytes(random, 1),
        "06",
        bytes(random, 10),
        "01010101".repeat(words),
        tcp);
  }

  private static byte[] randomTcp(Random random) {
    int flags = random.nextInt(256);
    List<byte[]> choices = new ArrayList<>();
    choices.add(join(random.nextBoolean() ? "0101" : "", "080a", bytes(random, 8)));
    choices.add(join("fd03", bytes(random, 1)));
    if ((flags & Segment.SYN) != 0) {
      choices.addAll(
          List.of(join("0204", bytes(random, 2)), join("0303", bytes(random, 1)), join("0402")));
    } else {
      int size = 8 + 8 * random.nextInt(2);
      choices.add(join("01 05", u8(2 + size), bytes(random, size)));
    }
    Collections.shuffle(choices, random);
    byte[] options = padded(join(choices.subList(0, random.nextInt(choices.size() + 1)).toArray()));
    byte[] tcp = Packets.tcp(0, flags, HexFormat.of().formatHex(options), random.nextInt(1400));
    return patched(patched(tcp, 0, bytes(random, 12)), 14, bytes(random, 6));
  }

  private static byte[] bytes(Random random, int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  /** pcap4j takes lengths from the bytes that it has, so it gets the frame at its full length. */
  private void assertAgreement(Frame frame, byte[] whole) throws IllegalRawDataException {
    int before = decoded.size();
    // A new one, to which no packet is a copy of an earlier one.
    new Decoder(ReadOptions.DEFAULT, null, s -> decoded.add(Fields.of(s))).decode(frame, 0);
    assertEquals(
        List.of(fieldsOf(EthernetPacket.newPacket(whole, 0, whole.length))),
        decoded.subList(before, decoded.size()));
  }

  private static Fields fieldsOf(Packet packet) {
    IpPacket ip = packet.get(IpPacket.class);
    TcpPacket tcp = packet.get(TcpPacket.class);
    TcpPacket.TcpHeader header = tcp.getHeader();
    ByteBuffer addresses =
        ByteBuffer.wrap(
            join(mapped(ip.getHeader().getSrcAddr()), mapped(ip.getHeader().getDstAddr())));
    return new Fields(
        List.of(addresses.getLong(), addresses.getLong(), addresses.getLong(), addresses.getLong()),
        ipFields(ip),
        List.of(
            header.getSrcPort().valueAsInt(),
            header.getDstPort().valueAsInt(),
            header.getSequenceNumber(),
            header.getAcknowledgmentNumber(),
            flags(header),
            header.getWindowAsInt(),
            header.getChecksum() & 0xffff,
            tcp.length() - header.length()),
        options(header));
  }

  private static byte[] mapped(InetAddress address) {
    return join(
        address instanceof Inet4Address ? "00000000000000000000ffff" : "", address.getAddress());
  }

  private static List<Integer> ipFields(IpPacket ip) {
    if (ip.getHeader() instanceof IpV4Header v4) {
      return List.of(
          v4.getIdentificationAsInt(), v4.getTtlAsInt(), v4.getTos().value() & 3, ip.length());
    }
    IpV6Header v6 = (IpV6Header) ip.getHeader();
    return List.of(
        Segment.ABSENT, v6.getHopLimitAsInt(), v6.getTrafficClass().value() & 3, ip.length());
  }

  /** pcap4j counts the two ECN flags among the reserved bits. */
  private static int flags(TcpPacket.TcpHeader header) {
    int flags = header.getReserved() & 3;
    for (boolean flag :
        List.of(
            header.getUrg(),
            header.getAck(),
            header.getPsh(),
            header.getRst(),
            header.getSyn(),
            header.getFin())) {
      flags = flags << 1 | (flag ? 1 : 0);
    }
    return flags;
  }

  private static Options options(TcpPacket.TcpHeader header) {
    int mss = Segment.ABSENT;
    int scale = Segment.ABSENT;
    boolean permitted = false;
    List<Integer> timestamps = List.of();
    List<Integer> edges = new ArrayList<>();
    for (TcpPacket.TcpOption option : header.getOptions()) {
      permitted |= option instanceof TcpSackPermittedOption;
      if (option instanceof TcpMaximumSegmentSizeOption size) {
        mss = size.getMaxSegSizeAsInt();
      } else if (option instanceof TcpWindowScaleOption window) {
        scale = window.getShiftCountAsInt();
      } else if (option instanceof TcpTimestampsOption stamps) {
        timestamps = List.of(stamps.getTsValue(), stamps.getTsEchoReply());
      } else if (option instanceof TcpSackOption sack) {
        ByteBuffer blocks = ByteBuffer.wrap(sack.getRawData()).position(2);
        while (blocks.hasRemaining()) {
          edges.add(blocks.getInt());
        }
      }
    }
    return new Options(mss, scale, permitted, timestamps, edges);
  }
}
