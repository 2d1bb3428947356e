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
import org.venotrace.packet.wlan.station.AirLink;
import org.venotrace.packet.wlan.station.Stations;

/** Tells a data frame's first attempt from its retries, and a packet's first hop from the next. */
public final class Attempts {
  /** Longer than access points keep trying a frame, also for a station that sleeps. */
  static final long LIFETIME = 10_000_000_000L;

  /** No attempt can follow another sooner, so a copy within this time is the capture's own. */
  private static final long SHORTEST_RETRY = 40_000;

  /** Half of the sequence numbers. After that many frames, the same number is another frame's. */
  private static final int MOST_OVERTAKERS = 2048;

  /** Enough to reach the end of the TCP header in an A-MSDU with IPv6. */
  private static final int FINGERPRINT_BYTES = 88;

  private final RecentFrames recent = new RecentFrames();
  private final Relays relays = new Relays();
  private final Confirmations confirmations;
  private final Reception reception;
  private final Counts counts;

  /** The entry of the frame being decoded; during a control frame, of the frame before it. */
  private @Nullable Mpdu current;

  private boolean repeat;

  /** Shares the decoder's reception. Confirmations go to the sink from here. */
  public Attempts(Reception reception, Stations stations, Counts counts, SegmentSink sink) {
    this.reception = reception;
    this.counts = counts;
    confirmations = new Confirmations(recent, reception, stations, counts, sink);
  }

  /** A frame that is no acknowledgement begins, so the one before it can get no plain ACK. */
  public void nextFrame() {
    current = null;
  }

  /** Enters a data frame with that body, which is readable unless it stayed encrypted. */
  public void sight(MacHeader header, Cursor body, boolean readable, @Nullable AirLink link) {
    if (header.has(MacHeader.NO_BODY) || (header.isToGroup() && !readable)) {
      return;
    }
    int number = RecentFrames.number(header.trafficClass, header.sequence);
    long content = readable ? fingerprint(body) : body.length;
    Mpdu frame = earlierAttempt(header, number, content);
    repeat = frame != null;
    if (frame == null) {
      frame = recent.add(header.transmitter, header.receiver, number);
      frame.content = content;
      frame.link = link;
      frame.numbering = link == null ? 0 : link.numbering(header.trafficClass);
      frame.ordinal = link == null ? 0 : link.distinctFrames();
    } else if (link != null) {
      frame.failuresInTheClear = link.failed(frame.time, frame.neededDbm, frame.failuresInTheClear);
    }
    boolean retry = repeat || (header.has(MacHeader.RETRY) && reception.attempts == 1);
    frame.attempts += reception.attempts + (retry && !repeat ? 1 : 0);
    frame.time = reception.time;
    frame.aggregate = reception.aggregate;
    frame.neededDbm = reception.rate.neededDbm;
    if (reception.outcome != Radio.Outcome.UNKNOWN) {
      frame.outcome = reception.outcome;
    }
    if (link != null) {
      link.attempt(reception, repeat, retry);
    }
    confirmations.expect(frame, body.length);
    current = frame;
  }

  /** Of the body's length and its headers. Its last bytes may be an FCS, which a retry changes. */
  private static long fingerprint(Cursor body) {
    long hash = body.length;
    int end = Math.min(FINGERPRINT_BYTES, Math.min(body.captured, body.length - 4));
    for (int at = 0; at + Long.BYTES <= end; at += Long.BYTES) {
      hash = Segment.mix(hash, body.i64(at));
    }
    return hash;
  }

  /**
   * Under a Block Ack agreement a retry need not have the retry bit. But a card that numbers frames
   * in hardware shows all of its own as number 0.
   */
  private @Nullable Mpdu earlierAttempt(MacHeader header, int number, long content) {
    boolean marked = header.has(MacHeader.RETRY);
    if (!marked && (!header.has(MacHeader.QOS) || header.sequence == 0)) {
      return null;
    }
    Mpdu frame = recent.find(header.transmitter, header.receiver, number);
    if (frame == null
        || frame.content != content
        || (frame.link != null && frame.link.distinctFrames() - frame.ordinal > MOST_OVERTAKERS)) {
      return null;
    }
    long sinceLast = reception.time - frame.time;
    return sinceLast < LIFETIME && (marked || sinceLast >= SHORTEST_RETRY) ? frame : null;
  }

  /** Says what the current frame shows of a segment in it. */
  public void describe(MacHeader header, Segment segment, Radio radio) {
    Mpdu frame = current;
    if (frame == null) {
      throw new IllegalStateException("no data frame is being decoded");
    }
    if (repeat && frame.holds(segment)) {
      counts.add(Count.WLAN_RETRIES_FOLDED);
      radio.sighting = Radio.Sighting.REPEAT;
    } else {
      frame.add(segment);
      radio.sighting = Radio.Sighting.FIRST;
      if (relays.isOnward(header, segment)) {
        counts.add(Count.WLAN_RELAYED);
        radio.sighting = Radio.Sighting.RELAYED;
      }
    }
    radio.retry = repeat || (header.has(MacHeader.RETRY) && reception.attempts == 1);
    radio.attempts = reception.attempts;
    radio.outcome = reception.outcome;
    radio.toAccessPoint = header.isToAccessPoint();
    radio.macSequence = header.sequence;
    radio.link = frame.numbering;
    radio.station = frame.link == null ? null : frame.link.station();
    radio.rateKbps = reception.rate.kbps;
    radio.signalDbm = reception.signalDbm;
  }

  /** Reads a control frame. */
  public void control(Cursor in, int subtype) {
    confirmations.read(in, subtype, current);
    current = null;
  }

  public void finish() {
    recent.settleAll();
  }
}
