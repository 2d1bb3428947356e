package org.venotrace.path;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.path.bucket.PolicerFinder;
import org.venotrace.path.bucket.ShaperFinder;
import org.venotrace.path.queue.BurstTails;
import org.venotrace.path.queue.DropModel;
import org.venotrace.path.queue.EcnMarks;
import org.venotrace.path.queue.Fades;
import org.venotrace.path.queue.LossRun;
import org.venotrace.path.queue.QueueLevels;
import org.venotrace.path.queue.RuleFinder;
import org.venotrace.path.queue.RunLengths;
import org.venotrace.path.timing.Departures;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Quantiles;
import org.venotrace.path.timing.Spacing;

/**
 * Fits a link, a queue and a policer to the delays and losses of a leg. Reused from flow to flow.
 */
final class LegFitter {
  /** With fewer timed packets there is nothing to compare a loss with. */
  private static final int LEAST_TIMED = 6;

  /** Beside a policer, a loss that its fit leaves out may still be its doing. */
  private static final double MOST_BESIDE_POLICER = 0.7;

  /** To be filled before each call of {@link #fit}. */
  final Leg leg = new Leg();

  private final Spacing spacing = new Spacing();
  private final Departures departures = new Departures(leg, spacing);
  private final QueueLevels levels = new QueueLevels();

  /** Fits the link alone. */
  LegFit fitLink() {
    spacing.measure(leg);
    return withQueue(Double.NaN, List.of(), 0, null);
  }

  /**
   * Fits all, and accounts for the leg's losses.
   *
   * @param earlier the policer of earlier stretches
   */
  LegFit fit(@Nullable Policer earlier, LossAccount[] accounts) {
    spacing.measure(leg);
    if ((leg.losses == 0 && !leg.hasMarks)
        || spacing.timed() < LEAST_TIMED
        || !(leg.hasDelays || spacing.isKnown())) {
      return withQueue(Double.NaN, List.of(), 0, earlier);
    }
    LossRun[] runs = departures.measure();
    levels.measure(leg, spacing, departures.left, runs);
    weighSigns(runs);
    DropModel model = new DropModel(leg, spacing, levels, runs);
    Policer policer = new PolicerFinder(leg, spacing, runs).find(model.gain(), earlier);
    if (policer != null) {
      runs = judgePoliced(runs, policer, accounts);
      model = new DropModel(leg, spacing, levels, runs);
    }
    double ceiling = ceiling(runs);
    Explanation explanation = new Explanation(leg, ceiling, spacing.longestWait());
    // The fewer packets there are, the less they show of the path.
    double most = policer != null ? MOST_BESIDE_POLICER : 1 - 4.0 / (8 + spacing.timed());
    new RunAccountant(leg, spacing, model, explanation, accounts, ceiling, most).judge(runs);
    List<QueueModel> queues =
        leg.hasDelays
            ? new RuleFinder(leg, spacing, levels, shaperBurst() > 0).weigh(runs)
            : List.of();
    return withQueue(ceiling, queues, model.lossBefore(), policer);
  }

  /** The ceiling is NaN if the queue dropped nothing. */
  private LegFit withQueue(
      double ceiling, List<QueueModel> queues, double lossBefore, @Nullable Policer policer) {
    boolean filled = leg.hasDelays && !Double.isNaN(ceiling);
    double longest = leg.hasDelays ? spacing.longestWait() : Double.NaN;
    return new LegFit(
        spacing.link(),
        spacing.isShared(),
        Math.min(1, spacing.busyTime() / leg.duration()),
        filled ? ceiling : longest,
        filled,
        queues,
        policer != null ? 0 : shaperBurst(),
        lossBefore,
        policer);
  }

  private long shaperBurst() {
    return ShaperFinder.burst(leg, spacing.link(), spacing.fullBytes());
  }

  private void weighSigns(LossRun[] runs) {
    // A host's batches make a wire look uneven, but no fade comes with them.
    boolean inBatches = spacing.link().jitter() > 0;
    if (spacing.isSteady() || inBatches) {
      RunLengths.weigh(runs);
    }
    if (leg.hasDelays && spacing.isUneven() && !inBatches) {
      Fades.weigh(leg, runs);
    }
    if (leg.hasDelays && !leg.upstream && (spacing.isUneven() || inBatches)) {
      BurstTails.weigh(leg, spacing.slot(), runs);
    }
    if (leg.hasMarks) {
      EcnMarks.weigh(leg, runs);
    }
  }

  /** Returns the runs that the policer does not explain. */
  private LossRun[] judgePoliced(LossRun[] runs, Policer policer, LossAccount[] accounts) {
    String reason = Explanation.of(policer);
    LossRun[] others = new LossRun[runs.length];
    int count = 0;
    for (LossRun run : runs) {
      if (run.policed > 0.5) {
        LossAccount account = new LossAccount(0, run.policed, reason);
        for (int i = run.first; i < run.first + run.count; i++) {
          accounts[leg.loss[i]] = account;
        }
      } else {
        others[count++] = run;
      }
    }
    return Arrays.copyOf(others, count);
  }

  /** The median wait at the queue's drops, or NaN if it made none. */
  private static double ceiling(LossRun[] runs) {
    double[] waits = new double[runs.length];
    int n = 0;
    for (LossRun run : runs) {
      if (run.congestive > 0.5) {
        waits[n++] = run.wait;
      }
    }
    return n == 0 ? Double.NaN : Quantiles.select(waits, n, n / 2);
  }
}
