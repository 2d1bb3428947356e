package org.venotrace;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.venotrace.capture.PcapWriter;
import org.venotrace.packet.Segment;

/**
 * Writes a capture of a client and a server, packet by packet. Times are in milliseconds and
 * sequence numbers are relative. A packet carries its end's next bytes and acknowledges all that
 * was written for the other end, unless it is told otherwise.
 */
public final class Dialogue {
  public static final int MSS = 1400;
  public static final int CWR = 0x80;

  private static final int RAW_IP = 101;

  public final End client;
  public final End server;

  private final List<Line> lines;

  public Dialogue() {
    this(new ArrayList<>(), 40_000);
  }

  private Dialogue(List<Line> lines, int clientPort) {
    this.lines = lines;
    client = new End(0x0a000001, clientPort, 500);
    server = new End(0xc0000201, 80, 7000);
  }

  /** Another connection in the same capture. */
  public Dialogue another() {
    return new Dialogue(lines, 40_001 + lines.size());
  }

  /** A handshake from that time, seen at the server. */
  public Dialogue openAtServer(double time, double rtt) {
    return open(time, 0.02, rtt - 0.02, server);
  }

  public Dialogue openAtClient(double time, double rtt) {
    return open(time, rtt - 0.02, 0.02, client);
  }

  private Dialogue open(double time, double toServer, double toClient, End local) {
    local.hopLimit = 64;
    client.syn(time);
    server.syn(time + toServer);
    client.ack(time + toServer + toClient);
    return this;
  }

  public Path write(Path folder) throws IOException {
    Path file = folder.resolve("dialogue.pcap");
    lines.sort(Comparator.comparingDouble(line -> line.time));
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file));
        PcapWriter pcap = new PcapWriter(out, RAW_IP, 80)) {
      for (Line line : lines) {
        byte[] headers = line.headers();
        pcap.write(Math.round(line.time * 1e6), headers, headers.length + line.payload);
      }
    }
    return file;
  }

  /** One of the two hosts. */
  public final class End {
    public int window = 65_535;
    public int hopLimit = 57;

    /** Whether its packets carry timestamps, of one tick a millisecond. */
    public boolean stamps;

    /** The next byte that it has not sent. */
    public long next = 1;

    private final int address;
    private final int port;
    private final int origin;
    private int id = 100;

    private End(int address, int port, int origin) {
      this.address = address;
      this.port = port;
      this.origin = origin;
    }

    private End peer() {
      return this == client ? server : client;
    }

    public Line syn(double time) {
      Line line = ack(time).at(0);
      line.flags = this == client ? Segment.SYN : Segment.SYN | Segment.ACK;
      return line;
    }

    public Line ack(double time) {
      return data(time, 0);
    }

    public Line ack(double time, long upTo) {
      return ack(time).acking(upTo);
    }

    public Line data(double time, int bytes) {
      Line line = new Line(this, time, bytes);
      lines.add(line);
      next += bytes;
      return line;
    }

    /** The end of a write. */
    public Line write(double time, int bytes) {
      return data(time, bytes).with(Segment.PSH);
    }

    public Line resend(double time, long seq, int bytes) {
      Line line = data(time, bytes).at(seq);
      next -= bytes;
      return line;
    }

    public Line reset(double time) {
      return ack(time).with(Segment.RST);
    }

    /** It sends packets that the capture does not show. */
    public void skipIds(int packets) {
      id += packets;
    }
  }

  /** One packet, which may be amended until the capture is written. */
  public static final class Line {
    private final End from;
    private final double time;
    private final int payload;
    private final int id;
    private final int hopLimit;
    private long seq;
    private long ack;
    private int flags = Segment.ACK;
    private int window;
    private double sent;
    private long[] sack = {};

    private Line(End from, double time, int payload) {
      this.from = from;
      this.time = time;
      this.payload = payload;
      id = from.id++;
      hopLimit = from.hopLimit;
      seq = from.next;
      ack = from.peer().next;
      window = from.window;
      sent = time;
    }

    public Line at(long other) {
      seq = other;
      return this;
    }

    public Line acking(long upTo) {
      ack = upTo;
      return this;
    }

    public Line with(int more) {
      flags |= more;
      return this;
    }

    public Line window(int bytes) {
      window = bytes;
      return this;
    }

    public Line sack(long left, long right) {
      sack = new long[] {left, right};
      return this;
    }

    /** When it left its host, for its timestamp. */
    public Line sentAt(double when) {
      sent = when;
      return this;
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffers are allocated here.
    private byte[] headers() {
      End to = from.peer();
      ByteBuffer options = ByteBuffer.allocate(40);
      if ((flags & Segment.SYN) != 0) {
        options.putInt(0x0204_0000 | (MSS + (from.stamps ? 12 : 0))).putInt(0x0101_0402);
      }
      if (from.stamps) {
        options.putInt(0x0101_080a).putInt(1000 + (int) sent).putInt(0);
      }
      if (sack.length > 0) {
        options
            .putInt(0x0101_050a)
            .putInt(to.origin + (int) sack[0])
            .putInt(to.origin + (int) sack[1]);
      }
      int length = 40 + options.position();
      return ByteBuffer.allocate(length)
          .putInt(0x4500_0000 | (length + payload))
          .putInt(id << 16)
          .putInt(hopLimit << 24 | 6 << 16)
          .putInt(from.address)
          .putInt(to.address)
          .putInt(from.port << 16 | to.port)
          .putInt(from.origin + (int) seq)
          .putInt(to.origin + (int) ack)
          .putInt(((length - 20) / 4) << 28 | flags << 16 | window)
          .putInt(0)
          .put(Arrays.copyOf(options.array(), options.position()))
          .array();
    }
  }
}
