package org.venotrace.sender;

/**
 * Ha and Rhee, "Taming the elephants: New TCP slow start" (2011): two signs that the path is full
 * before anything is lost. The rise in delay has the bounds of RFC 9406. Times are nanoseconds.
 */
final class HyStart {
  private static final int SMALLEST_WINDOW = 16;
  private static final int SAMPLES = 8;
  private static final long TRAIN_GAP = 2_000_000;
  private static final long LEAST_RISE = 4_000_000;
  private static final long MOST_RISE = 16_000_000;

  /** How long a sender with offload may hold back a burst, which stretches a train. */
  private static final long BURST_WAIT = 1_000_000;

  private final RoundOfAcks round = new RoundOfAcks();
  private long trainBegan;
  private long trainEnd;
  private boolean found;

  /** Takes an ACK of slow start that measured a round trip. It finds the path full only once. */
  boolean findsPathFull(Window window, Ack ack, long leastRtt) {
    if (found || window.segments() < SMALLEST_WINDOW) {
      return false;
    }
    if (round.isOver(window)) {
      round.begin(window);
      trainBegan = ack.now();
      trainEnd = ack.now();
    }
    round.add(ack.rtt());
    if (ack.now() - trainEnd < TRAIN_GAP) {
      trainEnd = ack.now();
    }
    found = trainFillsPath(window, leastRtt) || delayHasRisen(leastRtt);
    return found;
  }

  /** Closely spaced ACKs for as long as the way there takes. Pacing alone spreads them that far. */
  private boolean trainFillsPath(Window window, long leastRtt) {
    return trainEnd - trainBegan > (leastRtt + BURST_WAIT) / (window.isPaced() ? 1 : 2);
  }

  /** Even the quickest of a round's first ACKs met a queue. */
  private boolean delayHasRisen(long leastRtt) {
    long rise = Math.min(Math.max(leastRtt / 8, LEAST_RISE), MOST_RISE);
    return round.samples() >= SAMPLES && round.leastRtt() > (double) (leastRtt + rise);
  }
}
