package org.venotrace.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The format of Wireshark and dumpcap (draft-ietf-opsawg-pcapng). */
final class PcapngReader implements RecordReader {
  static final int SECTION = 0x0a0d0d0a;
  static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
  static final int INTERFACE = 1;
  static final int SIMPLE_PACKET = 3;
  static final int ENHANCED_PACKET = 6;
  static final int TIME_RESOLUTION_OPTION = 9;

  private static final int OBSOLETE_PACKET = 2;
  private static final int STATISTICS = 5;
  private static final int JOURNAL_ENTRY = 9;
  private static final int CUSTOM = 0x00000bad;
  private static final int CUSTOM_NOT_TO_COPY = 0x40000bad;
  private static final int PACKET_DROPS_OPTION = 4;
  private static final int INTERFACE_DROPS_OPTION = 5;
  private static final int SYSTEM_DROPS_OPTION = 7;
  private static final int TIME_OFFSET_OPTION = 14;
  private static final int MAX_INTERFACES = 65_536;

  /** The type and the length before a block's body, and the length again after it. */
  private static final int FRAMING = 12;

  private static final int PACKET_HEADER = 28;

  private final StreamWindow in;
  private final List<Tap> taps = new ArrayList<>();
  private long dropped;
  private long lastTime;
  private int lastLength;
  private boolean lastWasPacket;

  /** One interface of the current section. */
  private static final class Tap {
    int linkType;
    int snapLength;
    InterfaceClock ticks = InterfaceClock.of(6);
    long offsetNanos;

    /** Two accounts of the same drops: the latest statistics, and the sum of what packets say. */
    long droppedInAll;

    long droppedBetweenPackets;

    long dropped() {
      return Math.max(droppedInAll, droppedBetweenPackets);
    }

    long nanos(long stamp) {
      return ticks.toNanos(stamp) + offsetNanos;
    }
  }

  static boolean recognises(StreamWindow in) {
    return in.i32(0) == SECTION;
  }

  PcapngReader(StreamWindow in) throws IOException {
    this.in = in;
    if (!in.has(FRAMING)) {
      throw Damage.cutOffInHeader(in.available());
    }
    lastLength = load();
    section(lastLength);
    in.position += lastLength;
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    frame.numbersBefore = 0;
    while (nextBlock(frame)) {
      if (lastWasPacket) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void passRun(Frame frame, long until, FrameSink sink) {
    StreamWindow in = this.in;
    Tap tap = taps.get(frame.interfaceId);
    int limit = in.position + in.available();
    int at = in.position;
    while (limit - at > PACKET_HEADER) {
      long head = in.pairAt(at);
      int length = (int) (head >> 32);
      long lengths = in.pairAt(at + 20);
      int captured = (int) lengths;
      long time = tap.nanos(Long.rotateLeft(in.pairAt(at + 12), 32));
      boolean ordinary =
          (int) head == ENHANCED_PACKET
              && (int) in.pairAt(at + 8) == frame.interfaceId
              && length > PACKET_HEADER
              && length <= Math.min(limit - at, MAX_RECORD_BYTES)
              && length % 4 == 0
              && in.pairAt(at + length - 8) >> 32 == length
              && fits(captured, length);
      if (!ordinary || time > until) {
        break;
      }
      if (length > PACKET_HEADER + captured + FRAMING) {
        in.position = at;
        packetDrops(tap, captured, length);
      }
      lastTime = time;
      frame.follow(at + PACKET_HEADER, captured, (int) (lengths >> 32), time);
      sink.accept(frame);
      at += length;
    }
    in.position = at;
  }

  private static boolean fits(int captured, int blockLength) {
    return captured >= 0 && captured <= blockLength - PACKET_HEADER - 4;
  }

  /** Reads one block of any kind, and fills the frame if it holds a packet. */
  boolean nextBlock(Frame frame) throws IOException {
    if (!in.has(FRAMING)) {
      return in.end();
    }
    int length = load();
    int type = in.i32(0);
    lastWasPacket =
        type == ENHANCED_PACKET ? packet(frame, length, in.i32(8)) : other(frame, type, length);
    lastLength = length;
    in.position += length;
    return true;
  }

  boolean lastWasPacket() {
    return lastWasPacket;
  }

  /** A copy of the block read last, in its section's byte order. */
  ByteBuffer lastBlock() {
    return ByteBuffer.wrap(Arrays.copyOfRange(in.data, in.position - lastLength, in.position))
        .order(in.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public long dropped() {
    return dropped;
  }

  /** Brings the whole block into the window, and gives its length. */
  private int load() throws IOException {
    if (in.i32(0) == SECTION && !in.adoptOrder(8, BYTE_ORDER_MAGIC)) {
      throw Damage.at(in.offset(), "a section has no byte order mark");
    }
    int length = in.i32(4);
    if (length < FRAMING || length > MAX_RECORD_BYTES) {
      throw Damage.impossibleLength(in.offset(), "block", length);
    }
    // Some writers leave the padding out of the count.
    int padded = padded(length);
    if (!in.has(padded)) {
      throw Damage.cutOff(in.offset());
    }
    if (padded(in.i32(padded - 4)) != padded) {
      throw Damage.at(in.offset(), "a block's two lengths differ");
    }
    return padded;
  }

  static int padded(int length) {
    return (length + 3) & ~3;
  }

  private boolean packet(Frame frame, int length, int interfaceId) throws Damage {
    require(length, PACKET_HEADER + 4);
    int captured = in.i32(20);
    if (!fits(captured, length)) {
      throw Damage.at(in.offset(), "a packet is longer than its block");
    }
    Tap tap = tap(interfaceId);
    packetDrops(tap, captured, length);
    lastTime = tap.nanos(in.u32(12) << 32 | in.u32(16));
    frame.data = in.data;
    frame.offset = in.position + PACKET_HEADER;
    frame.captured = captured;
    frame.length = Math.max(captured, in.i32(24));
    frame.time = lastTime;
    frame.linkType = tap.linkType;
    frame.interfaceId = interfaceId;
    frame.interfaces = taps.size();
    return true;
  }

  private void packetDrops(Tap tap, int captured, int length) {
    long before = tap.dropped();
    long count = longOption(PACKET_HEADER + padded(captured), length, PACKET_DROPS_OPTION);
    tap.droppedBetweenPackets += Math.max(0, Math.min(count, Integer.MAX_VALUE));
    dropped += tap.dropped() - before;
  }

  private boolean other(Frame frame, int type, int length) throws Damage {
    switch (type) {
      case SECTION -> section(length);
      case INTERFACE -> describeInterface(length);
      case STATISTICS -> statistics(length);
      case OBSOLETE_PACKET -> packet(frame, length, in.u16(8));
      case SIMPLE_PACKET -> simplePacket(frame, length);
      case JOURNAL_ENTRY, CUSTOM, CUSTOM_NOT_TO_COPY -> frame.numbersBefore++;
      default -> {
        // Names and secrets hold no packet.
      }
    }
    return type == OBSOLETE_PACKET || type == SIMPLE_PACKET;
  }

  private void section(int length) throws Damage {
    require(length, FRAMING + 16);
    if (in.u16(12) != 1) {
      throw Damage.at(in.offset(), "pcapng version " + in.u16(12) + " is unknown");
    }
    taps.clear();
  }

  private void describeInterface(int length) throws Damage {
    require(length, FRAMING + 8);
    if (taps.size() == MAX_INTERFACES) {
      throw Damage.at(in.offset(), "more than " + MAX_INTERFACES + " interfaces");
    }
    Tap tap = new Tap();
    tap.linkType = in.u16(8);
    tap.snapLength = in.i32(12);
    int resolution = option(16, length, TIME_RESOLUTION_OPTION, 1);
    if (resolution > 0) {
      tap.ticks = InterfaceClock.of(in.data[in.position + resolution]);
    }
    tap.offsetNanos = longOption(16, length, TIME_OFFSET_OPTION) * 1_000_000_000L;
    taps.add(tap);
  }

  /** A simple packet has no time, so it takes that of the packet before. */
  private void simplePacket(Frame frame, int length) throws Damage {
    require(length, FRAMING + 4);
    Tap tap = tap(0);
    int room = length - FRAMING - 4;
    frame.data = in.data;
    frame.offset = in.position + 12;
    frame.length = Math.max(0, in.i32(8));
    frame.captured =
        Math.min(frame.length, tap.snapLength > 0 ? Math.min(room, tap.snapLength) : room);
    frame.time = lastTime;
    frame.linkType = tap.linkType;
    frame.interfaceId = 0;
    frame.interfaces = taps.size();
  }

  /** The counts run from the start of the capture, so a later block replaces an earlier one. */
  private void statistics(int length) throws Damage {
    require(length, FRAMING + 12);
    Tap tap = tap(in.i32(8));
    long total =
        Math.max(0, longOption(20, length, INTERFACE_DROPS_OPTION))
            + Math.max(0, longOption(20, length, SYSTEM_DROPS_OPTION));
    long before = tap.dropped();
    tap.droppedInAll = Math.max(tap.droppedInAll, total);
    dropped += tap.dropped() - before;
  }

  private long longOption(int from, int length, int code) {
    int at = option(from, length, code, Long.BYTES);
    return at > 0 ? in.i64(at) : 0;
  }

  /** Where in the block the value of that option is, or 0. */
  private int option(int from, int length, int code, int size) {
    for (int at = from; at + 4 + size <= length - 4; at += 4 + padded(in.u16(at + 2))) {
      if (in.u16(at) == code && in.u16(at + 2) == size) {
        return at + 4;
      }
    }
    return 0;
  }

  private Tap tap(int id) throws Damage {
    if (id < 0 || id >= taps.size()) {
      throw Damage.at(in.offset(), "a block names an interface that was not described");
    }
    return taps.get(id);
  }

  private void require(int length, int least) throws Damage {
    if (length < least) {
      throw Damage.at(in.offset(), "a block is too short for its kind");
    }
  }
}
