package org.venotrace.path.bucket;

import org.venotrace.path.Policer;
import org.venotrace.path.timing.Quantiles;

/**
 * A token bucket fitted to a leg's losses.
 *
 * <p>For a trial rate, the delivered packets give the bucket's debt at each moment: the tokens
 * missing from a full one. With a policer's true rate, the losses all come at one debt, its burst,
 * which delivered packets never pass.
 */
final class TokenBucket {
  /** A policer may share the path with other causes, but has to account for most of the losses. */
  private static final double LEAST_SHARE = 0.5;

  /** Bytes each nanosecond. */
  private final double rate;

  /** The debt at each run of losses, in bytes. */
  private final double[] debts;

  private double burst;
  private double tolerance;
  private double share;
  private double exposure;
  private double gain;

  TokenBucket(TokenUsage usage, double rate) {
    int runs = usage.runs();
    this.rate = rate;
    debts = new double[runs];
    int packets = usage.replay(rate, debts);
    burst = Quantiles.select(debts.clone(), runs, runs / 2);
    // Timing errors blur the debt, by an amount that is not known beforehand.
    for (double width = 0.75 * usage.packetBytes; width < burst / 3; width *= 2.5) {
      int hits = 0;
      for (double debt : debts) {
        hits += Math.abs(debt - burst) <= width ? 1 : 0;
      }
      if (hits < LEAST_SHARE * runs) {
        continue;
      }
      int near = hits;
      int beyond = 0;
      for (int i = 0; i < packets; i++) {
        near += usage.debts[i] >= burst - width ? 1 : 0;
        beyond += usage.debts[i] > burst + width ? 1 : 0;
      }
      double hitShare = (hits + 0.5) / (runs + 1);
      double nearShare = (near + 0.5) / (packets + runs + 1);
      double logOdds =
          hits * Math.log(hitShare / nearShare)
              + (runs - hits) * Math.log((1 - hitShare) / (1 - nearShare));
      if (hitShare > nearShare && beyond <= 0.15 * near && logOdds > gain) {
        gain = logOdds;
        tolerance = width;
        share = (double) hits / runs;
        exposure = nearShare;
      }
    }
  }

  double rate() {
    return rate;
  }

  int runs() {
    return debts.length;
  }

  /** The log of how much better than chance it explains the losses; 0 if it does not fit. */
  double gain() {
    return gain;
  }

  Policer policer(int packetBytes) {
    // On average, half a packet's tokens were left when one was refused.
    return new Policer(rate * 8e9, Math.round(burst + packetBytes / 2.0));
  }

  /** How long a real queue would delay the packets that this bucket lets through at once. */
  double burstTime() {
    return burst / rate;
  }

  /** Nanoseconds to earn the tokens for so many bytes. */
  double timeFor(int bytes) {
    return bytes / rate;
  }

  /** The chance that the bucket, and nothing else, dropped a run. */
  double chance(int run) {
    double tokens = Math.max(0, burst - debts[run]);
    double others = Math.max(0.01, 1 - share) / (1 - exposure);
    if (tokens <= tolerance) {
      return Math.max(0.6, 1 - others * exposure / share);
    }
    // The fit drifts, so a bucket that is nearly empty may have been empty.
    return tokens <= Math.max(3 * tolerance, 0.1 * burst) ? 0.7 : 0.2;
  }
}
