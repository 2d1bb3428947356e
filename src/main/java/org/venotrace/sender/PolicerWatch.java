package org.venotrace.sender;

import org.jspecify.annotations.Nullable;

/**
 * BBR's answer to a token bucket (Cardwell and others, 2016). A bucket is empty at each of its
 * drops, so what is delivered from one loss to a later one shows the rate at which it fills (Flach
 * and others, 2016). Two lossy stretches in a row that show the same rate are taken for a policer.
 */
final class PolicerWatch {
  private static final int SHORTEST_ROUNDS = 4;

  /** A stretch that has not proved lossy by now is no policer's. */
  private static final int LONGEST_ROUNDS = 20;

  private static final double LOST_PER_DELIVERED = 0.2;

  /** Two rates are the same if they differ by no more than this share. */
  private static final double TOLERANCE = 0.1;

  private static final int HOLD_ROUNDS = 48;

  /** The connection's counts at a loss. */
  private record Mark(long time, long round, long delivered, long lost) {
    Mark(Ack ack, long round) {
      this(ack.now(), round, ack.rate().totalDelivered(), ack.rate().totalLost());
    }
  }

  /** Where the current stretch began. */
  private @Nullable Mark start;

  /** Segments a second in the stretch before it, or 0. */
  private double earlierRate;

  private double policedRate;
  private long heldUntilRound;

  /** Takes an ACK. A sender that is short of data does not show a policer's rate. */
  void observe(Ack ack, long round, boolean limited) {
    if (isHolding()) {
      if (round >= heldUntilRound) {
        forget();
      }
    } else if (limited || (start != null && round - start.round() > LONGEST_ROUNDS)) {
      forget();
    } else if (ack.rate().newlyLost() > 0) {
      if (start == null) {
        start = new Mark(ack, round);
      } else if (round - start.round() >= SHORTEST_ROUNDS) {
        judge(start, new Mark(ack, round));
      }
    }
  }

  private void judge(Mark from, Mark to) {
    long delivered = to.delivered() - from.delivered();
    if (to.lost() - from.lost() < LOST_PER_DELIVERED * delivered || to.time() == from.time()) {
      return;
    }
    double rate = delivered * BbrModel.SECOND / (to.time() - from.time());
    if (Math.abs(rate - earlierRate) <= TOLERANCE * earlierRate) {
      policedRate = (rate + earlierRate) / 2;
      heldUntilRound = to.round() + HOLD_ROUNDS;
    }
    earlierRate = rate;
    start = to;
  }

  void forget() {
    start = null;
    earlierRate = 0;
    policedRate = 0;
  }

  boolean isHolding() {
    return policedRate > 0;
  }

  /** Segments a second, while it holds. */
  double rate() {
    return policedRate;
  }
}
