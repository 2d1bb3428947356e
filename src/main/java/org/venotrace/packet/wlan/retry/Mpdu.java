package org.venotrace.packet.wlan.retry;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;
import org.venotrace.packet.wlan.station.AirLink;

/** A data frame that was seen, with enough of each segment in it to name that segment again. */
final class Mpdu {
  private static final int WORDS = 7;

  long transmitter;
  long receiver;

  /** The traffic class and the sequence number; see {@link RecentFrames#number}. */
  int number;

  /** See {@link Radio#link}. */
  int numbering;

  /** A hash of the body. */
  long content;

  /** The time of the last attempt, and the A-MPDU that it was part of. */
  long time;

  long aggregate;
  int attempts;
  Radio.Outcome outcome = Radio.Outcome.UNKNOWN;
  @Nullable AirLink link;

  /** How many frames the link had carried before this one. */
  long ordinal;

  /** The signal that the last attempt's rate needs, and how many before it had signal to spare. */
  int neededDbm;

  int failuresInTheClear;
  long olderInBucket;

  private long[] segments = new long[WORDS];
  private int used;

  int size() {
    return used / WORDS;
  }

  void clear() {
    used = 0;
    attempts = 0;
    failuresInTheClear = 0;
    outcome = Radio.Outcome.UNKNOWN;
    link = null;
  }

  /** Tells the link how the frame ended, once nothing more can be heard of it. */
  void settle() {
    if (link != null) {
      link.settle(time, attempts, outcome);
      link = null;
    }
  }

  void add(Segment segment) {
    if (used == segments.length) {
      segments = Arrays.copyOf(segments, 2 * used);
    }
    segments[used++] = place(segment);
    segments[used++] = identity(segment);
    segments[used++] = segment.payload;
    segments[used++] = segment.sourceHigh;
    segments[used++] = segment.sourceLow;
    segments[used++] = segment.destinationHigh;
    segments[used++] = segment.destinationLow;
  }

  boolean holds(Segment segment) {
    for (int at = 0; at < used; at += WORDS) {
      if (segments[at] == place(segment) && segments[at + 1] == identity(segment)) {
        return true;
      }
    }
    return false;
  }

  void describe(int index, Segment segment) {
    int at = index * WORDS;
    segment.sourcePort = (int) (segments[at] >>> 48);
    segment.destinationPort = (int) (segments[at] >>> 32) & 0xffff;
    segment.sequence = (int) segments[at];
    segment.payload = (int) segments[at + 2];
    segment.sourceHigh = segments[at + 3];
    segment.sourceLow = segments[at + 4];
    segment.destinationHigh = segments[at + 5];
    segment.destinationLow = segments[at + 6];
  }

  private static long place(Segment segment) {
    return joined(segment.sourcePort << 16 | segment.destinationPort, segment.sequence);
  }

  private static long identity(Segment segment) {
    return joined(segment.ipId << 16 | segment.checksum, segment.acknowledgement);
  }

  private static long joined(int high, int low) {
    return (long) high << 32 | (low & 0xffffffffL);
  }
}
