package org.venotrace.cause.twopoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Verdict;
import org.venotrace.cause.twopoint.delay.PassingTimes;
import org.venotrace.packet.Segment;

/**
 * One flow at the second capture point: the range of sequence numbers that it covered, the holes
 * that opened in it, and the segments that came after higher ones. Sequence numbers are relative.
 */
final class Passage {
  /** No segment is longer, even after offload has joined many (Linux's BIG TCP). */
  private static final int LONGEST_SEGMENT = 1 << 19;

  /** A range that the flow skipped; {@code frame} is the one after it. */
  record Hole(long from, long to, long frame) {}

  /** A segment that began below the highest byte seen before it. */
  record Latecomer(
      long from, long to, long time, long frame, long timestamp, int ipId, AckWatch.Need need) {}

  private final int initialSequence;
  private final boolean opened;
  private final long firstFrame;
  private final PassingTimes times = new PassingTimes();
  private final AckWatch acks = new AckWatch();
  private final @Nullable Passage earlier;
  private @Nullable TreeMap<Long, Hole> holes;
  private @Nullable TreeMap<Long, List<Latecomer>> latecomers;
  private @Nullable Map<Long, List<Verdict>> ownVerdicts;
  private boolean claimed;
  private boolean air;
  private int longestLatecomer;
  private long high = 1;
  private long lastFrom;
  private int lastTimestamp;
  private int lastIpId;
  private long lastTime;

  Passage(int initialSequence, boolean opened, long firstFrame, @Nullable Passage earlier) {
    this.initialSequence = initialSequence;
    this.opened = opened;
    this.firstFrame = firstFrame;
    this.earlier = earlier;
  }

  int initialSequence() {
    return initialSequence;
  }

  /** Whether its SYN was seen. */
  boolean opened() {
    return opened;
  }

  /** The connection that had the same addresses and ports before this one. */
  @Nullable Passage earlier() {
    return earlier;
  }

  long firstFrame() {
    return firstFrame;
  }

  /** In the air, a packet that was seen was only attempted, and one that was not may be a miss. */
  boolean isInTheAir() {
    return air;
  }

  boolean hasData() {
    return high > 1;
  }

  /** The byte after the highest one seen. */
  long high() {
    return high;
  }

  PassingTimes times() {
    return times;
  }

  /** Whether another capture's flow has been counted for it. */
  boolean isClaimed() {
    return claimed;
  }

  void claim() {
    claimed = true;
  }

  void addOwnVerdict(long seq, Verdict verdict) {
    if (ownVerdicts == null) {
      ownVerdicts = new HashMap<>();
    }
    ownVerdicts.computeIfAbsent(seq, key -> new ArrayList<>(1)).add(verdict);
  }

  List<Verdict> ownVerdicts(long seq) {
    return ownVerdicts == null ? List.of() : ownVerdicts.getOrDefault(seq, List.of());
  }

  void add(Segment segment) {
    int sequence = segment.sequence + (segment.has(Segment.SYN) ? 1 : 0);
    long from = high + (sequence - initialSequence - (int) high);
    long to = from + segment.payload;
    air = segment.radio != null;
    if (isCopyOfLast(segment, from)) {
      return;
    }
    if (from > high) {
      if (holes == null) {
        holes = new TreeMap<>();
      }
      holes.put(high, new Hole(high, from, segment.frame));
    } else if (from < high) {
      if (latecomers == null) {
        latecomers = new TreeMap<>();
      }
      long timestamp = segment.hasTimestamps ? Integer.toUnsignedLong(segment.timestamp) : 0;
      latecomers
          .computeIfAbsent(from, key -> new ArrayList<>(1))
          .add(
              new Latecomer(
                  from,
                  Math.min(to, high),
                  segment.time,
                  segment.frame,
                  timestamp,
                  segment.ipId,
                  acks.need(from, segment.time - lastTime)));
      longestLatecomer = Math.min(LONGEST_SEGMENT, Math.max(longestLatecomer, segment.payload));
    }
    if (from >= high) {
      times.addData(to, segment.time);
    } else if (air || !acks.sawSack()) {
      times.forgetWaiting();
    }
    high = Math.max(high, to);
    lastFrom = from;
    lastTimestamp = segment.timestamp;
    lastIpId = segment.ipId;
    lastTime = segment.time;
  }

  void addAck(Segment segment) {
    if (hasData()) {
      long news =
          acks.add(segment, high + (segment.acknowledgement - initialSequence - (int) high));
      // An attempt that the monitor missed may have been the one that got through.
      if (news > 0 && (segment.radio == null || !segment.radio.retry)) {
        times.addAck(news, segment.time);
      }
    }
  }

  /** A mirror port or a second interface shows a packet twice, sooner than TCP could resend it. */
  private boolean isCopyOfLast(Segment segment, long from) {
    return from == lastFrom
        && segment.ipId == lastIpId
        && (!segment.hasTimestamps || segment.timestamp == lastTimestamp)
        && segment.time - lastTime < 1_000_000;
  }

  /** Whether the capture was running when this byte was due. */
  boolean covers(long seq) {
    return seq >= 1 && seq < high;
  }

  @Nullable Hole holeAt(long seq) {
    Map.Entry<Long, Hole> entry = holes == null ? null : holes.floorEntry(seq);
    return entry != null && seq < entry.getValue().to() ? entry.getValue() : null;
  }

  /** The latecomers that hold this byte, oldest first. */
  List<Latecomer> latecomersAt(long seq) {
    List<Latecomer> found = new ArrayList<>(2);
    if (latecomers != null) {
      for (List<Latecomer> same :
          latecomers.subMap(seq - longestLatecomer, false, seq, true).values()) {
        for (Latecomer latecomer : same) {
          if (seq < latecomer.to()) {
            found.add(latecomer);
          }
        }
      }
      found.sort((a, b) -> Long.compare(a.frame(), b.frame()));
    }
    return found;
  }
}
