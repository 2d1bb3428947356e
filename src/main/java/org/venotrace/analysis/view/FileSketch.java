package org.venotrace.analysis.view;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.Captures;
import org.venotrace.packet.Segment;

/**
 * A bounded sample of one file's packets, by what stays the same along a path: the first ones, and
 * all whose hash is small. A file with the same packets finds them here, whatever its clock.
 */
final class FileSketch {
  /**
   * A packet of the sample.
   *
   * @param time nanoseconds since 1970, by its file's clock
   * @param distinct whether it has a timestamp or an IP ID, which a repeat of it would not share
   */
  record Packet(
      long time,
      long direction,
      long wayBack,
      int sequence,
      int acknowledgement,
      int payload,
      int hopLimit,
      boolean distinct) {
    static Packet of(Segment segment, long start) {
      return new Packet(
          start + segment.time,
          segment.direction(),
          segment.wayBack(),
          segment.sequence,
          segment.acknowledgement,
          segment.payload,
          segment.hopLimit,
          segment.hasTimestamps || segment.ipId > 0);
    }
  }

  final Captures file;
  final String name;
  final long start;
  boolean air;

  private final int room;
  private final Map<Long, Packet> first = new HashMap<>();
  private final Map<Long, Packet> spread = new HashMap<>();

  /** Keys that begin with at least so many zero bits are in the spread sample. */
  private int rarity;

  FileSketch(Captures file, long start, int room) {
    this.file = file;
    this.start = start;
    this.room = room;
    name = file.names().get(0);
  }

  /** A NAT leaves these alone, and so does a card that cuts or joins segments. */
  static long keyByNumbers(Segment segment) {
    long numbers = (long) segment.sequence << 32 ^ Integer.toUnsignedLong(segment.acknowledgement);
    long mark = segment.hasTimestamps ? segment.timestamp : segment.ipId;
    return mixed(numbers, mark << 1 | (segment.payload > 0 ? 1 : 0));
  }

  /** For a firewall that shifts sequence numbers; 0 if the packet has no such key. */
  static long keyByTimestamps(Segment segment) {
    long stamps = (long) segment.timestamp << 32 ^ Integer.toUnsignedLong(segment.timestampEcho);
    return segment.hasTimestamps && (segment.ipId > 0 || segment.has(Segment.SYN))
        ? mixed(stamps, ~((long) segment.ipId << 16 | segment.window))
        : 0;
  }

  private static long mixed(long one, long other) {
    long hash = Segment.mix(Segment.mix(1, one), other);
    return Segment.mix(hash, hash >>> 32);
  }

  boolean hasAllFirst() {
    return first.size() >= room;
  }

  void add(long key, Segment segment) {
    if (!hasAllFirst()) {
      first.putIfAbsent(key, Packet.of(segment, start));
    } else if (Long.numberOfLeadingZeros(key) >= rarity && !first.containsKey(key)) {
      spread.putIfAbsent(key, Packet.of(segment, start));
      if (spread.size() > 2 * room) {
        rarity++;
        spread.keySet().removeIf(kept -> Long.numberOfLeadingZeros(kept) < rarity);
      }
    }
  }

  @Nullable Packet find(long key) {
    Packet packet = first.get(key);
    return packet != null ? packet : spread.get(key);
  }

  int size() {
    return first.size() + spread.size();
  }

  void forEachKey(LongConsumer action) {
    first.keySet().forEach(action::accept);
    spread.keySet().forEach(action::accept);
  }
}
