package org.venotrace.sim.linux;

/**
 * How the sending host is set up.
 *
 * @param ecn whether the connection uses ECN (RFC 3168)
 * @param offload whether segments leave in bursts of about a millisecond's worth. Linux does so
 *     even where the network card cannot, and a capture shows no giant packets
 * @param fairQueue whether the fq discipline paces every sender, and not only one that asks
 * @param sendBuffer the most segments that may be unacknowledged
 */
public record SenderHabits(boolean ecn, boolean offload, boolean fairQueue, int sendBuffer) {
  /** Linux as it comes. */
  public static final SenderHabits PLAIN = new SenderHabits(false, true, false, Integer.MAX_VALUE);

  public SenderHabits withEcn(boolean on) {
    return new SenderHabits(on, offload, fairQueue, sendBuffer);
  }

  public SenderHabits withFairQueue(boolean on) {
    return new SenderHabits(ecn, offload, on, sendBuffer);
  }

  public SenderHabits withSendBuffer(int segments) {
    return new SenderHabits(ecn, offload, fairQueue, Math.max(1, segments));
  }
}
