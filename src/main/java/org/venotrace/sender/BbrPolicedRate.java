package org.venotrace.sender;

import org.jspecify.annotations.Nullable;

/**
 * BBR's answer to a token-bucket policer (Cardwell and others, 2016). As Flach and others (2016)
 * observe, a policer shows as heavy loss with the same delivery rate between any two losses. When
 * two stretches in a row look like that, BBR sends at their rate for a time and does not probe.
 */
final class BbrPolicedRate {
  private static final int SHORTEST_ROUNDS = 4;
  private static final int LONGEST_ROUNDS = 16;

  /** Segments lost for each one delivered. */
  private static final double HEAVY_LOSS = 0.2;

  private static final double SAME_RATE = 1.0 / 8;
  private static final int HOLD_ROUNDS = 48;

  /** The connection's counts at a loss. */
  private record Mark(long time, long round, long delivered, long lost) {}

  private @Nullable Mark start;

  /** Segments a second in the stretch before, or 0. */
  private double rate;

  private long heldUntilRound = -1;

  /** Returns whether a hold has just ended. */
  boolean observe(Ack ack, long round, boolean cruising) {
    RateSample now = ack.rate();
    if (isHolding()) {
      boolean over = cruising && round >= heldUntilRound;
      if (over) {
        forget();
      }
      return over;
    }
    if (now.applicationLimited() || (start != null && round - start.round > LONGEST_ROUNDS)) {
      forget();
    } else if (now.newlyLost() > 0 && (start == null || endsLossyStretch(start, ack, round))) {
      start = new Mark(ack.now(), round, now.totalDelivered(), now.totalLost());
    }
    return false;
  }

  private boolean endsLossyStretch(Mark from, Ack ack, long round) {
    long delivered = ack.rate().totalDelivered() - from.delivered;
    long lost = ack.rate().totalLost() - from.lost;
    if (round - from.round < SHORTEST_ROUNDS || lost < HEAVY_LOSS * delivered) {
      return false;
    }
    double measured = delivered * 1e9 / Math.max(1, ack.now() - from.time);
    if (Math.abs(measured - rate) < SAME_RATE * rate) {
      heldUntilRound = round + HOLD_ROUNDS;
      rate = (rate + measured) / 2;
    } else {
      rate = measured;
    }
    return true;
  }

  void forget() {
    start = null;
    rate = 0;
    heldUntilRound = -1;
  }

  boolean isHolding() {
    return heldUntilRound >= 0;
  }

  double rate() {
    return rate;
  }
}
