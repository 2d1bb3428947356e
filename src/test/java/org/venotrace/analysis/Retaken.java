package org.venotrace.analysis;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.venotrace.capture.CaptureFiles;
import org.venotrace.capture.Captures;
import org.venotrace.capture.Frame;
import org.venotrace.capture.LinkType;
import org.venotrace.capture.PcapWriter;

/** A sample capture of raw IPv4, as it would have been with another clock, a NAT or a firewall. */
final class Retaken {
  private static final int TCP = 20;
  private static final int SENDER_PORT = 5001;
  private static final int SACK = 5;

  private record Packet(long time, ByteBuffer bytes, int length) {
    boolean isFromSender() {
      return bytes.getShort(TCP) == SENDER_PORT;
    }
  }

  private List<Packet> packets = new ArrayList<>();

  Retaken(String sample, String place) throws IOException {
    Path file = Path.of("traces", sample, place + ".pcap.gz");
    try (CaptureFiles frames = new CaptureFiles(Captures.of(List.of(file)), null)) {
      for (Frame frame = frames.next(); frame != null; frame = frames.next()) {
        int skipped = frame.linkType == LinkType.ETHERNET ? 14 : 0;
        int from = frame.offset + skipped;
        byte[] bytes = Arrays.copyOfRange(frame.data, from, frame.offset + frame.captured);
        packets.add(new Packet(frame.time, ByteBuffer.wrap(bytes), frame.length - skipped));
      }
    }
  }

  Retaken clock(double aheadSeconds, double ppm) {
    long start = packets.get(0).time();
    packets.replaceAll(
        packet -> {
          long shift =
              Math.round(aheadSeconds * 1e9 + (double) (packet.time() - start) * ppm / 1e6);
          return new Packet(packet.time() + shift, packet.bytes(), packet.length());
        });
    return this;
  }

  /** The receiver gets another address and port. */
  Retaken behindNat() {
    for (Packet packet : packets) {
      packet.bytes().putInt(packet.isFromSender() ? 16 : 12, 0x0a000007);
      packet.bytes().putShort(TCP + (packet.isFromSender() ? 2 : 0), (short) 7777);
    }
    return this;
  }

  /** The data's sequence numbers move, in the ACKs and their SACK blocks too. */
  Retaken shifted(int by) {
    for (Packet packet : packets) {
      ByteBuffer bytes = packet.bytes();
      add(bytes, TCP + (packet.isFromSender() ? 4 : 8), by);
      int end = TCP + 4 * ((bytes.get(TCP + 12) & 0xff) >> 4);
      for (int at = TCP + 20; at < end; at += bytes.get(at) <= 1 ? 1 : bytes.get(at + 1)) {
        for (int edge = 2; bytes.get(at) == SACK && edge < bytes.get(at + 1); edge += 4) {
          add(bytes, at + edge, by);
        }
      }
    }
    return this;
  }

  /** Another connection, which no other capture has. */
  Retaken asAnother() {
    for (Packet packet : packets) {
      packet.bytes().putShort(4, (short) 0);
      add(packet.bytes(), TCP + (packet.isFromSender() ? 8 : 4), 55_555_555);
    }
    return behindNat().shifted(123_456_789);
  }

  /** Between two shares of its packets. */
  Retaken part(double from, double to) {
    packets =
        new ArrayList<>(
            packets.subList((int) (from * packets.size()), (int) (to * packets.size())));
    return this;
  }

  Retaken plus(Retaken other) {
    packets.addAll(other.packets);
    packets.sort(Comparator.comparingLong(Packet::time));
    return this;
  }

  @SuppressWarnings("ByteBufferBackingArray") // Each wraps a whole array.
  Path write(Path file) throws IOException {
    try (PcapWriter pcap = new PcapWriter(Files.newOutputStream(file), LinkType.RAW, 256)) {
      for (Packet packet : packets) {
        pcap.write(packet.time(), packet.bytes().array(), packet.length());
      }
    }
    return file;
  }

  private static void add(ByteBuffer bytes, int at, int amount) {
    bytes.putInt(at, bytes.getInt(at) + amount);
  }
}
