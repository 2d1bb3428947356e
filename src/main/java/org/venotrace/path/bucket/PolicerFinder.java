package org.venotrace.path.bucket;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Trace;
import org.venotrace.path.Policer;
import org.venotrace.path.queue.LossRun;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Quantiles;
import org.venotrace.path.timing.Spacing;

/** Looks for a token bucket behind a leg's losses, and tells it from a full queue. */
public final class PolicerFinder {
  private static final int LEAST_RUNS = 4;

  /** The log of how much better than chance a bucket must explain the losses. */
  private static final double LEAST_GAIN = 7;

  /** Rates are first tried on the packets up to so many runs, as most flows meet no policer. */
  private static final int TRIAL_RUNS = 16;

  /** The losses of one burst show the size of a bucket, but it takes several to show its rate. */
  private static final int TRIAL_ROUNDS = 5;

  private static final double LEAST_ROUND = 15e6;

  /** Busy hosts delay packets by up to this many nanoseconds, with no queue in the path. */
  private static final double HOST_DELAY = 2e6;

  /** A bucket that is nearly as fast as the link cannot be told from it. */
  private static final double MOST_OF_LINK = 0.8;

  /** A wait of this share of the time that a burst takes at the bucket's rate shows a queue. */
  private static final double LONG_WAIT = 0.4;

  /** The odds of a gap at which its packet has surely crossed the link. */
  private static final double SURELY_CROSSED = 100;

  private static final double FAR_MORE = 1.5;
  private static final double PRESUMED = 0.6;

  /** How far after a hole its repair is looked for, in packets. */
  private static final int FARTHEST_REPAIR = 2000;

  private final Leg leg;
  private final Spacing spacing;
  private final LossRun[] runs;

  public PolicerFinder(Leg leg, Spacing spacing, LossRun[] runs) {

    this.leg = leg;
    this.spacing = spacing;
    this.runs = runs;
  }

  /**
   * Sets {@link LossRun#policed}, and returns the policer if the flow has met one.
   *
   * @param queueGain the log of how much better than chance a queue explains the losses
   * @param earlier the policer of the flow's earlier stretches
   */
  public @Nullable Policer find(double queueGain, @Nullable Policer earlier) {
    TokenBucket bucket = fit(queueGain);
    if (bucket == null) {
      if (earlier != null) {
        presume(earlier);
      }
      return earlier;
    }
    // If its drops leave no gap, it stands before the link, and a loss with a gap got past it.
    long withGap = Arrays.stream(runs).filter(LossRun::usedLink).count();
    boolean beforeLink = spacing.isSteady() && 3 * withGap < runs.length;
    for (int i = 0; i < runs.length; i++) {
      runs[i].policed = beforeLink && runs[i].gapOdds() > SURELY_CROSSED ? 0 : bucket.chance(i);
    }
    // Only the first fit saw the bucket full, so a later one at the same rate finds it too small.
    Policer found = bucket.policer(spacing.fullBytes());
    if (earlier != null && Math.abs(found.rateBps() / earlier.rateBps() - 1) < 0.2) {
      return new Policer(found.rateBps(), Math.max(found.burstBytes(), earlier.burstBytes()));
    }
    return found;
  }

  /** With too few losses for a new fit, those that met no queue are likelier its than not. */
  private void presume(Policer policer) {
    double burstTime = (double) policer.burstBytes() * 8e9 / policer.rateBps();
    for (LossRun run : runs) {
      boolean explained = run.wait > LONG_WAIT * burstTime || run.gapOdds() > SURELY_CROSSED;
      run.policed = explained ? 0 : PRESUMED;
    }
  }

  private @Nullable TokenBucket fit(double queueGain) {
    if (runs.length < LEAST_RUNS || mostlyAtLongQueue()) {
      return null;
    }
    TokenUsage trial = usage(trialRuns());
    TokenBucket guess = scan(trial, fastestRate());
    if (guess == null || guess.gain() < LEAST_GAIN / 2 || makesBurstsWait(guess)) {
      return null;
    }
    TokenBucket bucket = refine(usage(runs.length), guess.rate());
    if (bucket.gain() < LEAST_GAIN
        || bucket.rate() > fastestRate()
        || isExceededLater(bucket)
        || makesBurstsWait(bucket)) {
      return null;
    }
    double wait = leg.hasDelays ? waitAtDrops(bucket) : 0;
    // A wait that the hosts could have made speaks less for a queue.
    double needed = wait > HOST_DELAY + leg.resolution ? 0.5 : 1;
    boolean queued =
        wait > 1.5 * bucket.timeFor(spacing.fullBytes()) && queueGain > needed * bucket.gain();
    return queued ? null : bucket;
  }

  /** A policer makes nothing wait, so such losses need no further look. */
  private boolean mostlyAtLongQueue() {
    double longWait = Math.max(8 * spacing.slot(), leg.roundTrip / 4);
    int count = 0;
    for (LossRun run : runs) {
      count += run.congestive > 0.9 && run.wait > longWait ? 1 : 0;
    }
    return 2 * count > runs.length;
  }

  private int trialRuns() {
    double round = Math.max(leg.roundTrip, LEAST_ROUND);
    int count = 0;
    double roundStart = Double.NEGATIVE_INFINITY;
    for (int rounds = 0;
        count < runs.length && (count < TRIAL_RUNS || rounds < TRIAL_ROUNDS);
        count++) {
      int first = runs[count].first;
      double time = (double) leg.trace(first).time(leg.row[first]);
      rounds += time - roundStart > round ? 1 : 0;
      roundStart = time - roundStart > round ? time : roundStart;
    }
    return count;
  }

  private TokenUsage usage(int count) {
    return new TokenUsage(leg, Arrays.copyOf(runs, count), spacing.fullBytes());
  }

  /** In bytes each nanosecond. */
  private double fastestRate() {
    return spacing.isSteady() && spacing.link().shownFor() > 0
        ? MOST_OF_LINK / spacing.pace()
        : Double.POSITIVE_INFINITY;
  }

  /**
   * A small bucket fills up between the sender's bursts, so the flow may stay far below its rate.
   */
  private static @Nullable TokenBucket scan(TokenUsage usage, double fastest) {
    double sustained = usage.sustainedRate();
    // A large bucket never fills, while the losses of one burst mislead the sustained rate.
    double overall = usage.overallRate();
    TokenBucket best = overall > 0 && overall < fastest ? new TokenBucket(usage, overall) : null;
    for (double factor = 1; factor < 40 && sustained * factor < fastest; factor *= 1.5) {
      best = better(best, new TokenBucket(usage, sustained * factor));
    }
    return best;
  }

  private static TokenBucket refine(TokenUsage usage, double rate) {
    TokenBucket best = new TokenBucket(usage, rate);
    for (double step = 0.2; step > 0.01; step /= 2) {
      double centre = best.rate();
      best = better(best, new TokenBucket(usage, centre * (1 + step)));
      best = better(best, new TokenBucket(usage, centre / (1 + step)));
    }
    double sustained = usage.sustainedRate();
    return sustained > 0 ? better(new TokenBucket(usage, sustained), best) : best;
  }

  private static TokenBucket better(@Nullable TokenBucket one, TokenBucket other) {
    return one == null || other.gain() > one.gain() ? other : one;
  }

  /** Whether far more got through after the last loss than the bucket allows. */
  private boolean isExceededLater(TokenBucket bucket) {
    double debt = 0;
    double last = Double.NaN;
    for (int i = runs[runs.length - 1].first; i < leg.size; i++) {
      double now = (double) leg.trace(i).time(leg.row[i]);
      debt = now > last ? Math.max(0, debt - (now - last) * FAR_MORE * bucket.rate()) : debt;
      debt += leg.isLost(i) ? 0 : leg.bytes[i];
      last = now;
      if (debt > 2 * bucket.burstTime() * bucket.rate()) {
        return true;
      }
    }
    return false;
  }

  /** A full queue also lets through a fixed rate and a burst, but the burst has to wait. */
  private boolean makesBurstsWait(TokenBucket bucket) {
    if (leg.hasDelays) {
      return waitAtDrops(bucket) > LONG_WAIT * bucket.burstTime();
    }
    return spacing.slot() >= 0.7 * bucket.timeFor(spacing.fullBytes())
        || leg.roundTrip <= 0
        || waitAtDrops(bucket) > 0.25 * bucket.burstTime();
  }

  /** The lower quartile; a bucket with a gain above 0 has some drops. */
  private double waitAtDrops(TokenBucket bucket) {
    double[] waits = new double[bucket.runs()];
    int n = 0;
    for (int i = 0; i < waits.length; i++) {
      if (bucket.chance(i) > 0.5) {
        LossRun run = runs[i];
        waits[n++] = leg.hasDelays ? run.wait : repairTime(run) - leg.roundTrip;
      }
    }
    return Quantiles.select(waits, n, n / 4);
  }

  /** From the hole to the packet that filled it: a round trip with the queue's wait, or more. */
  private double repairTime(LossRun run) {
    Trace trace = leg.trace(run.first);
    int row = leg.row[run.first];
    for (int later = row + 1; later < Math.min(trace.size(), row + FARTHEST_REPAIR); later++) {
      if (trace.seq(later) == trace.seq(row) && trace.seen(later)) {
        return (double) (trace.time(later) - trace.time(row));
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
