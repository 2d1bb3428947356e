package org.venotrace.packet.wlan.retry;

import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Count;
import org.venotrace.packet.Counts;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;
import org.venotrace.packet.SegmentSink;
import org.venotrace.packet.wlan.frame.MacHeader;
import org.venotrace.packet.wlan.monitor.Reception;
import org.venotrace.packet.wlan.station.Stations;

/** Reads ACKs and Block Acks, and reports the segments in the frames that they confirm. */
final class Confirmations {
  private static final int BLOCK_ACK = 9;
  private static final int ACK = 13;

  // The variants of a Block Ack.
  private static final int BASIC = 0;
  private static final int EXTENDED_COMPRESSED = 1;
  private static final int COMPRESSED = 2;
  private static final int MULTI_TID = 3;
  private static final int MULTI_STATION = 11;

  // An entry of a Multi-STA Block Ack.
  private static final int ASSOCIATION_ID = 0x7ff;
  private static final int WITHOUT_BITMAP = 0x800;
  private static final int NOT_ASSOCIATED = 2045;
  private static final int ALL_ACK = 14;

  /** An ACK follows within microseconds, but the host stamps frames when the driver gets to it. */
  private static final long ACK_SLACK = 2_000_000;

  /** The standard's aPPDUMaxTime. */
  private static final long LONGEST_AGGREGATE = 5_484_000;

  private static final int SLOWEST_KBPS = 1000;

  private final Segment confirmation = new Segment();
  private final Radio confirmedRadio = new Radio();
  private final RecentFrames recent;
  private final Reception reception;
  private final Stations stations;
  private final Counts counts;
  private final SegmentSink sink;

  /** The latest frames since the last acknowledgement, as many as one A-MPDU can hold. */
  private final Mpdu[] unanswered = new Mpdu[1024];

  private long unansweredCount;
  private long lastAirtime;

  Confirmations(
      RecentFrames recent,
      Reception reception,
      Stations stations,
      Counts counts,
      SegmentSink sink) {
    this.recent = recent;
    this.reception = reception;
    this.stations = stations;
    this.counts = counts;
    this.sink = sink;
    confirmedRadio.sighting = Radio.Sighting.CONFIRMED;
    confirmation.radio = confirmedRadio;
  }

  /** Takes the attempt that has just been received. */
  void expect(Mpdu frame, int bytes) {
    unanswered[(int) unansweredCount++ & (unanswered.length - 1)] = frame;
    lastAirtime = bytes * 8_000_000L / Math.max(SLOWEST_KBPS, reception.rate.kbps);
  }

  /** Reads a control frame, which came right after that data frame or after none. */
  void read(Cursor in, int subtype, @Nullable Mpdu before) {
    confirmation.time = reception.time;
    confirmation.frame = reception.frame;
    if (subtype == ACK && in.has(10)) {
      acknowledge(in.u48(4), before);
      unansweredCount = 0;
    } else if (subtype == BLOCK_ACK && in.has(20)) {
      // The group bit of a control frame's transmitter signals bandwidth.
      blockAck(in, in.u48(4), in.u48(10) & ~MacHeader.GROUP);
      unansweredCount = 0;
    } else {
      stations.control(reception);
    }
  }

  /** An ACK names no frame. One that comes late answers a frame that the monitor missed. */
  private void acknowledge(long sender, @Nullable Mpdu frame) {
    if (frame != null
        && frame.transmitter == sender
        && reception.time - frame.time <= lastAirtime + ACK_SLACK) {
      stations.answer(frame.receiver, sender, reception);
      confirm(frame);
    } else {
      stations.control(reception);
    }
  }

  private void blockAck(Cursor in, long sender, long receiver) {
    stations.answer(receiver, sender, reception);
    int control = in.u16Le(16);
    int trafficClass = control >> 12;
    switch (control >> 1 & 15) {
      case BASIC -> bitmap(in, sender, receiver, trafficClass, 18, 0);
      case EXTENDED_COMPRESSED, COMPRESSED ->
          bitmap(in, sender, receiver, trafficClass, 18, bitmapBytes(in.u8(18)));
      case MULTI_TID -> {
        for (int at = 18; at <= 18 + 12 * trafficClass && in.has(at + 12); at += 12) {
          bitmap(in, sender, receiver, in.u16Le(at) >> 12, at + 2, 8);
        }
      }
      case MULTI_STATION -> multiStation(in, sender, receiver);
      default -> {}
    }
  }

  /** Sent to all, it names stations by the IDs that they got when they joined. */
  private void multiStation(Cursor in, long addressee, long receiver) {
    int end = Math.min(in.captured, in.length - (reception.fcs == Reception.Fcs.PRESENT ? 4 : 0));
    for (int at = 18; at + 2 <= end; ) {
      int entry = in.u16Le(at);
      int id = entry & ASSOCIATION_ID;
      long sender = (addressee & MacHeader.GROUP) == 0 ? addressee : stations.find(receiver, id);
      at += 2;
      if (id == NOT_ASSOCIATED) {
        at += 10;
      } else if ((entry & WITHOUT_BITMAP) != 0) {
        lastAggregate(sender, receiver, entry >> 12);
      } else if (at < end) {
        int bytes = bitmapBytes(in.u8(at));
        bitmap(in, sender, receiver, entry >> 12, at, bytes);
        at += 2 + bytes;
      }
    }
  }

  /** Confirms all of the A-MPDU before it, or its one frame of that traffic class. */
  private void lastAggregate(long sender, long receiver, int trafficClass) {
    Mpdu last = null;
    for (long i = unansweredCount - 1; i >= Math.max(0, unansweredCount - unanswered.length); i--) {
      Mpdu frame = unanswered[(int) i & (unanswered.length - 1)];
      if (frame.transmitter != sender || frame.receiver != receiver) {
        continue;
      }
      last = last == null ? frame : last;
      if (frame.aggregate != last.aggregate
          || reception.time - frame.time > LONGEST_AGGREGATE + ACK_SLACK) {
        return;
      }
      if (trafficClass == ALL_ACK) {
        confirm(frame);
      } else if (trafficClass == frame.number >> 12) {
        confirm(frame);
        return;
      }
    }
  }

  /** Since 802.11ax the fragment number of the starting sequence gives the bitmap's size. */
  private static int bitmapBytes(int startingSequence) {
    return switch (startingSequence & 14) {
      case 2 -> 16;
      case 4 -> 32;
      case 6 -> 4;
      case 8 -> 64;
      case 10 -> 128;
      default -> 8;
    };
  }

  /**
   * A size of 0 stands for the basic bitmap, which has a bit for each of a frame's 16 fragments.
   */
  private void bitmap(Cursor in, long sender, long receiver, int trafficClass, int at, int size) {
    int bytes = size == 0 ? 128 : size;
    if (!in.has(at + 2 + bytes)) {
      return;
    }
    int first = in.u16Le(at) >> 4;
    int bitsPerFrame = size == 0 ? 16 : (in.u8(at) & 1) == 0 ? 1 : 4;
    for (int bit = 0; bit < 8 * bytes; bit += bitsPerFrame) {
      if ((in.u8(at + 2 + bit / 8) >> (bit % 8) & 1) != 0) {
        int number = RecentFrames.number(trafficClass, first + bit / bitsPerFrame);
        Mpdu frame = recent.find(sender, receiver, number);
        if (frame != null && reception.time - frame.time < Attempts.LIFETIME) {
          confirm(frame);
        }
      }
    }
  }

  private void confirm(Mpdu frame) {
    if (frame.outcome == Radio.Outcome.CONFIRMED) {
      return;
    }
    frame.outcome = Radio.Outcome.CONFIRMED;
    confirmedRadio.macSequence = frame.number & 0xfff;
    confirmedRadio.link = frame.numbering;
    for (int i = 0; i < frame.size(); i++) {
      frame.describe(i, confirmation);
      counts.add(Count.WLAN_CONFIRMED);
      sink.accept(confirmation);
    }
  }
}
