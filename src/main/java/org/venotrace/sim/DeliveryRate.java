package org.venotrace.sim;

import org.venotrace.sender.Ack;
import org.venotrace.sender.RateSample;

/**
 * The estimator of draft-cheng-iccrg-delivery-rate-estimation, section 3: each segment remembers
 * how much had been delivered when it left, and its ACK shows how much more has been since.
 */
public final class DeliveryRate implements RateSample {
  /** The connection's state when a segment was last sent. */
  public static class Stamp {
    public long sentAt;
    private long delivered;
    private long deliveredAt;
    private long flightBegan;
    private boolean applicationLimited;
  }

  private long delivered;
  private long deliveredAt;
  private long lost;

  /** When the segment that was delivered last had been sent. */
  private long flightBegan;

  /** Segments are sent short of data until more than this many are delivered; 0 if they are not. */
  private long limitedUntil;

  /** Of the segments that this ACK reports, the one sent last. */
  private final Stamp newest = new Stamp();

  private boolean sampled;
  private long deliveredBefore;
  private long lostBefore;
  private int newlyLost;
  private int priorInFlight;
  private long interval = Ack.NO_SAMPLE;

  /** A segment is about to leave with nothing in flight, so the pause is no part of any sample. */
  public void restart(long now) {
    flightBegan = now;
    deliveredAt = now;
  }

  public void onSend(Stamp segment, long now) {
    segment.sentAt = now;
    segment.delivered = delivered;
    segment.deliveredAt = deliveredAt;
    segment.flightBegan = flightBegan;
    segment.applicationLimited = limitedUntil > 0;
  }

  /** The window has room, and the application has nothing to send. */
  public void onApplicationLimit(int inFlight) {
    limitedUntil = Math.max(1, delivered + inFlight);
  }

  public void beginAck(int inFlight) {
    priorInFlight = inFlight;
    deliveredBefore = delivered;
    sampled = false;
  }

  public void countDelivered(int segments) {
    delivered += segments;
  }

  public void countLost() {
    lost++;
  }

  /** The ACK is the first to report this segment. */
  public void onArrival(Stamp segment) {
    if (!sampled || segment.sentAt >= newest.sentAt) {
      sampled = true;
      newest.sentAt = segment.sentAt;
      newest.delivered = segment.delivered;
      newest.deliveredAt = segment.deliveredAt;
      newest.flightBegan = segment.flightBegan;
      newest.applicationLimited = segment.applicationLimited;
    }
  }

  /** Completes the sample. One over less than the least round trip would be too high. */
  public void endAck(long now, long leastRtt) {
    newlyLost = (int) (lost - lostBefore);
    lostBefore = lost;
    if (newlyDelivered() > 0) {
      deliveredAt = now;
    }
    if (delivered > limitedUntil) {
      limitedUntil = 0;
    }
    interval = Ack.NO_SAMPLE;
    if (sampled) {
      flightBegan = newest.sentAt;
      // Data cannot arrive faster than it was sent, however the ACKs bunch.
      long longer = Math.max(newest.sentAt - newest.flightBegan, now - newest.deliveredAt);
      interval = longer >= leastRtt ? longer : Ack.NO_SAMPLE;
    }
  }

  /** Losses that a timeout declared are no news of the next ACK. */
  public void onTimeout() {
    lostBefore = lost;
  }

  public int newlyDelivered() {
    return (int) (delivered - deliveredBefore);
  }

  @Override
  public long totalDelivered() {
    return delivered;
  }

  @Override
  public long priorDelivered() {
    return newest.delivered;
  }

  @Override
  public long interval() {
    return interval;
  }

  @Override
  public boolean applicationLimited() {
    return newest.applicationLimited;
  }

  @Override
  public long totalLost() {
    return lost;
  }

  @Override
  public int newlyLost() {
    return newlyLost;
  }

  @Override
  public int priorInFlight() {
    return priorInFlight;
  }
}
