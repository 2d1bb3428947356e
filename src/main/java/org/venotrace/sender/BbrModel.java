package org.venotrace.sender;

/**
 * What BBR knows of the path, as in section 4.1 of its draft: the bottleneck's rate BtlBw, in
 * segments a second, and the round trip without a queue, RTprop.
 */
final class BbrModel {
  static final double SECOND = 1e9;

  private static final int FILTER_ROUNDS = 10;
  private static final double RTPROP_LIFE = 10 * SECOND;

  /** The pipe is full when the rate has not grown by this factor in so many rounds. */
  private static final double GROWTH = 1.25;

  private static final int FLAT_ROUNDS = 3;

  private final RecentMaximum btlBw = new RecentMaximum(FILTER_ROUNDS);
  private final RecentMaximum extraAcked = new RecentMaximum(FILTER_ROUNDS);

  private long round;

  /** The round ends with the ACK of a segment sent after so many were delivered. */
  private long roundEnd;

  /** Segments sent before so many were delivered were held back by BBR itself. */
  private long heldBackUntil;

  private double rtProp = Double.POSITIVE_INFINITY;
  private long rtPropAt;

  private double plateau;
  private int flatRounds;

  /** Since when ACKs have run ahead of the rate, and the segments that they have reported. */
  private long aheadSince;

  private double ackedSince;

  void start(long handshakeRtt, long now) {
    if (handshakeRtt > 0) {
      rtProp = handshakeRtt / SECOND;
    }
    rtPropAt = now;
  }

  /** Sections 4.1.1.3 to 4.1.1.5: counts rounds, and filters the delivery rate. */
  void updateBtlBw(Ack ack) {
    RateSample sample = ack.rate();
    boolean roundBegan = ack.delivered() > 0 && sample.priorDelivered() >= roundEnd;
    if (roundBegan) {
      round++;
      roundEnd = sample.totalDelivered();
    }
    boolean limited = isLimited(sample);
    if (sample.interval() > 0) {
      double rate =
          (sample.totalDelivered() - sample.priorDelivered()) * SECOND / sample.interval();
      if (!limited || rate >= btlBw()) {
        btlBw.add(round, rate);
      }
    }
    if (roundBegan && !limited && !isPipeFull()) {
      checkFullPipe();
    }
  }

  /** Section 4.3.2.2. */
  private void checkFullPipe() {
    if (btlBw() >= GROWTH * plateau) {
      plateau = btlBw();
      flatRounds = 0;
    } else {
      flatRounds++;
    }
  }

  /** Section 4.1.2.3. Returns whether the estimate had expired. */
  boolean updateRtProp(Ack ack) {
    boolean expired = ack.now() - rtPropAt > RTPROP_LIFE;
    // A tie does not renew it: simulated round trips repeat exactly, and real ones do not.
    if (ack.rtt() > 0 && (expired || ack.rtt() / SECOND < rtProp)) {
      rtProp = ack.rtt() / SECOND;
      rtPropAt = ack.now();
    }
    return expired;
  }

  /** The later drafts' extra_acked: by how many segments ACKs have run ahead of this rate. */
  void updateAggregation(Ack ack, double rate, double window) {
    double expected = rate * (ack.now() - aheadSince) / SECOND;
    if (ackedSince <= expected) {
      restartAggregation(ack.now());
      expected = 0;
    }
    ackedSince += ack.delivered();
    extraAcked.add(round, Math.min(ackedSince - expected, window));
  }

  void restartAggregation(long now) {
    aheadSince = now;
    ackedSince = 0;
  }

  void renewRtProp(long now) {
    rtPropAt = now;
  }

  /** What is now in flight says nothing of how fast the path could go. */
  void holdBack(RateSample sample, int inFlight) {
    heldBackUntil = sample.totalDelivered() + inFlight + 1;
  }

  /** Whether the sender, and not the path, set the pace of this sample. */
  boolean isLimited(RateSample sample) {
    return sample.applicationLimited() || sample.priorDelivered() < heldBackUntil;
  }

  long round() {
    return round;
  }

  double btlBw() {
    return btlBw.value();
  }

  /** Seconds; infinite before the first sample. */
  double rtProp() {
    return rtProp;
  }

  double extraAcked() {
    return extraAcked.value();
  }

  boolean isPipeFull() {
    return flatRounds >= FLAT_ROUNDS;
  }
}
