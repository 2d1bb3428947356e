package org.venotrace.sim.linux;

import java.util.function.Consumer;
import org.venotrace.sim.AckEvent;
import org.venotrace.sim.DeliveryRate;
import org.venotrace.sim.Packet;
import org.venotrace.sim.SmoothedRtt;

/** Works out from each ACK which segments have arrived and how long they took, for all who ask. */
final class ArrivalReader {
  private static final long NO_ECHO = Long.MAX_VALUE;

  private final LinuxStack.Options options;
  private final Outstanding outstanding;
  private final DeliveryRate rate;
  private final SmoothedRtt smoothed;
  private final Rack rack;
  private final NeedlessBackOff needless;
  private final AckEvent ack;
  private final Consumer<Outstanding.Entry> news = this::onArrival;

  private long leastRtt = Long.MAX_VALUE;

  /** Without SACK: the segments beyond the hole that duplicate ACKs stand for. */
  private int duplicates;

  /** Of the ACK being read: its echo, its news, and when those were sent that were sent once. */
  private long echo;

  private int arrived;
  private long firstSentAt;
  private long lastSentAt;
  private boolean coversResend;

  ArrivalReader(BurstSource source, LinuxStack.Options options, long handshakeRtt) {
    this.options = options;
    outstanding = source.outstanding;
    rate = source.rate;
    smoothed = source.smoothed;
    rack = source.rack;
    needless = source.needless;
    ack = new AckEvent(rate);
    if (handshakeRtt > 0) {
      learn(handshakeRtt, handshakeRtt);
    }
  }

  /**
   * Reads an ACK.
   *
   * @param sent the segments outstanding after it
   * @param goingBack whether duplicates may stem from the resends after a timeout
   */
  AckEvent read(Packet packet, long time, int advanced, long sent, boolean goingBack) {
    ack.reset(packet, time);
    ack.advanced = advanced;
    arrived = 0;
    lastSentAt = -1;
    firstSentAt = Long.MAX_VALUE;
    coversResend = false;
    echo = options.timestamps() ? packet.timestamp : NO_ECHO;
    outstanding.acknowledge(packet.seq, news);
    if (coversResend) {
      // Karn's rule: the others may have waited behind the hole that the resend has filled.
      lastSentAt = -1;
      firstSentAt = Long.MAX_VALUE;
    }
    echo = NO_ECHO;
    if (options.sack()) {
      readBlocks(packet, sent);
    } else {
      countDuplicates(sent, goingBack);
    }
    rate.countDelivered(arrived);
    ack.delivered = arrived;
    if (lastSentAt >= 0) {
      ack.rtt = time - lastSentAt;
      learn(time - firstSentAt, ack.rtt);
    } else if (advanced > 0 && options.timestamps()) {
      smoothed.add(time - packet.timestamp);
    }
    return ack;
  }

  private void readBlocks(Packet packet, long sent) {
    long[] edges = packet.sack;
    for (int i = 0; edges != null && i < edges.length; i += 2) {
      outstanding.arrive(edges[i], edges[i + 1], news);
    }
    if (packet.duplicate >= 0) {
      rack.onDuplicateReport(packet.seq, packet.seq + sent);
      needless.onDuplicateReport(packet.duplicate, outstanding.lost() > 0);
    }
  }

  /** RFC 6937, section 2: a duplicate delivers one segment, which its later ACK does not again. */
  private void countDuplicates(long sent, boolean goingBack) {
    int before = duplicates;
    if (ack.advanced > 0) {
      int known = Math.min(duplicates, ack.advanced - 1);
      arrived -= known;
      duplicates -= known;
    } else if (!goingBack) {
      duplicates++;
    }
    duplicates = (int) Math.max(0, Math.min(duplicates, sent - Math.max(1, outstanding.lost())));
    if (ack.advanced == 0) {
      arrived = Math.max(0, duplicates - before);
    }
  }

  private void onArrival(Outstanding.Entry segment) {
    arrived++;
    rate.onArrival(segment);
    rack.onArrival(segment, ack.now(), echo, leastRtt);
    needless.onArrival(segment, echo);
    if (segment.transmissions == 1) {
      firstSentAt = Math.min(firstSentAt, segment.sentAt);
      lastSentAt = Math.max(lastSentAt, segment.sentAt);
    } else {
      coversResend = true;
    }
  }

  /** The timer must allow for the segment that waited longest; the path shows in the quickest. */
  private void learn(long longest, long quickest) {
    smoothed.add(longest);
    leastRtt = Math.min(leastRtt, quickest);
  }

  long leastRtt() {
    return leastRtt;
  }

  int duplicates() {
    return duplicates;
  }

  void forgetDuplicates() {
    duplicates = 0;
  }
}
