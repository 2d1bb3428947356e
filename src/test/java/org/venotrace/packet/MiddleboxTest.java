package org.venotrace.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.capture.LinkType.RAW;
import static org.venotrace.capture.Octets.be16;
import static org.venotrace.capture.Octets.be32;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.patched;
import static org.venotrace.capture.Octets.u8;
import static org.venotrace.packet.Segment.ACK;
import static org.venotrace.packet.Segment.SYN;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.venotrace.packet.Recording.Reading;

/**
 * Connections that are captured on both sides of a NAT or a firewall, or twice by a mirror port.
 */
class MiddleboxTest {
  private static final int CLIENT = 0x1000_0000;
  private static final int SERVER = 0xffff_ff80;

  @TempDir Path folder;

  /** A packet from the server unless {@code up}; an ID of 0 makes it IPv6. */
  private record Packet(
      boolean up, int port, int hops, int id, int flags, int seq, int ack, int payload, int sack) {
    byte[] bytes() {
      byte[] options = sack == 0 ? join() : join("0101050a", be32(sack), be32(sack + 100));
      byte[] tcp =
          join(
              up ? join(be16(port), "1389") : join("1389", be16(port)),
              join(be32(seq), be32(ack), u8((20 + options.length) << 2), u8(flags)),
              join("ffff 0000 0000", options, new byte[payload]));
      if (id == 0) {
        byte[] ip = Packets.ipv6(6, tcp);
        return up ? patched(ip, 8, Packets.V6_DESTINATION + Packets.V6_SOURCE) : ip;
      }
      byte[] ip = patched(patched(Packets.ipv4(6, tcp), 4, be16(id)), 8, u8(64 - hops));
      return up ? patched(ip, 12, "c0000202 c0000201") : ip;
    }

    Packet beyond(int newPort, int moreHops, int clientShift, int serverShift, int sackShift) {
      int ackShift = (flags & ACK) == 0 ? 0 : up ? serverShift : clientShift;
      int newSeq = seq + (up ? clientShift : serverShift);
      int newSack = sack == 0 ? 0 : sack + sackShift;
      return new Packet(
          up, newPort, hops + moreHops, id, flags, newSeq, ack + ackShift, payload, newSack);
    }

    Packet inIpv6() {
      return new Packet(up, port, hops, 0, flags, seq, ack, payload, sack);
    }
  }

  /** Its numbers wrap; the second segment is lost, draws two equal ACKs, and is sent again. */
  private static List<Packet> transfer() {
    return List.of(
        new Packet(true, 40_000, 0, 1, SYN, CLIENT, 0, 0, 0),
        new Packet(false, 40_000, 0, 501, SYN | ACK, SERVER, CLIENT + 1, 0, 0),
        new Packet(true, 40_000, 0, 2, ACK, CLIENT + 1, SERVER + 1, 0, 0),
        data(502, 1),
        data(503, 101),
        data(504, 201),
        new Packet(true, 40_000, 0, 3, ACK, CLIENT + 1, SERVER + 101, 0, SERVER + 201),
        new Packet(true, 40_000, 0, 4, ACK, CLIENT + 1, SERVER + 101, 0, SERVER + 201),
        data(505, 101),
        new Packet(true, 40_000, 0, 5, ACK, CLIENT + 1, SERVER + 301, 0, 0));
  }

  private static Packet data(int id, int offset) {
    return new Packet(false, 40_000, 0, id, ACK, SERVER + offset, CLIENT + 1, 100, 0);
  }

  /** The client is on the near side, so the server's packets come first on the far one. */
  private static List<Packet> onBothSides(List<Packet> packets, UnaryOperator<Packet> box) {
    return packets.stream()
        .flatMap(one -> one.up() ? Stream.of(one, box.apply(one)) : Stream.of(box.apply(one), one))
        .toList();
  }

  private static Recording recording(List<Packet> packets) {
    return new Recording(RAW).add(packets.stream().map(Packet::bytes).toArray(byte[][]::new));
  }

  /** Each segment's ports and numbers, counted from the first that each end used. */
  private List<String> read(List<Packet> packets) throws IOException {
    List<String> lines = new ArrayList<>();
    List<Integer> firsts = new ArrayList<>();
    CaptureReader.read(
        List.of(recording(packets).write(folder.resolve("capture"), 128)),
        ReadOptions.DEFAULT,
        s -> {
          // Flow tracking knows a copy that differs in nothing by its IP ID.
          if (s.has(SYN) && s.ipId > 0 && firsts.contains(s.sequence)) {
            return;
          }
          if (s.has(SYN)) {
            firsts.add(s.sequence);
          }
          int end = s.sourcePort == 5001 ? 1 : 0;
          lines.add(
              "%d>%d %d %s %s"
                  .formatted(
                      s.sourcePort,
                      s.destinationPort,
                      s.sequence - firsts.get(end),
                      s.has(ACK) ? s.acknowledgement - firsts.get(1 - end) : "",
                      s.sackBlocks > 0 ? s.sackEdges[0] - firsts.get(1 - end) : ""));
        });
    return lines;
  }

  @ParameterizedTest
  @CsvSource({
    "61000, 1, 0, 0",
    "40000, 1, 0, 1500000000",
    "40000, 0, 700000000, 1500000000",
    "61000, 1, 0, 1500000000"
  })
  void bothSidesGiveWhatOneSideDoes(int port, int hops, int clientShift, int serverShift)
      throws IOException {
    UnaryOperator<Packet> box =
        one -> one.beyond(port, hops, clientShift, serverShift, serverShift);
    assertEquals(read(transfer()), read(onBothSides(transfer(), box)));
    Reading reading = recording(onBothSides(transfer(), box)).read();
    assertTrue(reading.warnings().contains("other side of a NAT or a firewall"));
  }

  @Test
  void sackBlocksThatAFirewallLeavesUnshiftedStayWrong() throws IOException {
    List<String> lines =
        read(onBothSides(transfer(), one -> one.beyond(40_000, 0, 700_000_000, 900_000_000, 0)));
    assertEquals("40000>5001 1 101 " + (201 - 900_000_000), lines.get(7));
  }

  @Test
  void aNatIsFoundWithoutTheHandshake() throws IOException {
    List<Packet> late = transfer().subList(2, 10);
    Reading reading = recording(onBothSides(late, one -> one.beyond(61_000, 1, 0, 0, 0))).read();
    assertEquals(recording(late).read().sequences(), reading.sequences());
  }

  @Test
  void clonesOnOnePathAreNoCopies() throws IOException {
    List<Packet> clones = onBothSides(transfer(), one -> one.beyond(40_001, 0, 0, 0, 0));
    assertEquals(20, recording(clones).read().segments().size());
  }

  @Test
  void aSimulatorsConnectionsAreNoCopies() throws IOException {
    List<Packet> fromZero =
        transfer().stream().map(one -> one.beyond(40_000, 0, -CLIENT, -SERVER, -SERVER)).toList();
    List<Packet> two = onBothSides(fromZero, one -> one.beyond(40_001, 2, 0, 0, 0));
    assertEquals(20, recording(two).read().segments().size());
  }

  @Test
  void theNatsPortMayServeAnotherConnectionLater() throws IOException {
    List<Packet> packets =
        new ArrayList<>(onBothSides(transfer(), one -> one.beyond(61_000, 1, 0, 0, 0)));
    packets.add(new Packet(true, 61_000, 1, 77, SYN, 0x5555_0000, 0, 0, 0));
    assertTrue(recording(packets).read().segments().get(10).endpoints().contains(" 61000 >"));
  }

  @ParameterizedTest
  @CsvSource({"1", "2", "5"})
  void aMirrorsCopiesOfIpv6GoWhileEqualAcksAndResendsStay(int times) throws IOException {
    List<Packet> once = transfer().stream().map(Packet::inIpv6).toList();
    List<Packet> mirrored =
        once.stream().flatMap(one -> Stream.generate(() -> one).limit(times)).toList();
    assertEquals(read(transfer()), read(mirrored));
    assertEquals(10L * (times - 1), recording(mirrored).read().count(Count.MIRRORED_TWICE));
  }

  @Test
  void aBurstOfIdenticalResendsIsNoMirror() throws IOException {
    List<Packet> packets = new ArrayList<>(transfer().subList(0, 3));
    for (int i = 0; i < 12; i++) {
      packets.add(data(1, 1 + 100 * (i % 6)));
    }
    assertEquals(15, read(packets.stream().map(Packet::inIpv6).toList()).size());
  }
}
