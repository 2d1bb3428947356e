package org.venotrace.path.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.venotrace.path.queue.Ceilings.Ceiling;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Spacing;

/**
 * Learns from a whole stretch at what level its queue drops packets, and so gives each run of
 * losses its chance of being congestive.
 *
 * <p>Random loss strikes at every level as often as packets meet that level. A queue drops only
 * near or above some ceiling. The ceiling, the kind of queue, the share of losses that it caused
 * and the way random losses show in the spacing are all unknown, so the model averages over them,
 * each weighted by how well it explains the losses.
 */
public final class DropModel {
  private static final RandomKind[] RANDOM_KINDS = RandomKind.values();
  private static final DropRule[] QUEUE_KINDS = DropRule.values();
  private static final double[] QUEUE_SHARES = {0.01, 0.04, 0.15, 0.4, 0.7, 0.9, 0.99};
  private static final double[] QUEUE_SHARE_PRIORS = {0.07, 0.08, 0.12, 0.15, 0.15, 0.15, 0.28};
  private static final double NEVER_FILLED_PRIOR = 0.5;

  private static final double MOST_JITTER = 3e6;
  private static final double CODEL_PRIOR = 0.2;
  private static final double PIE_PRIOR = 0.04;

  /** How seldom a manager drops two packets in a row. */
  private static final double SCHEDULED_RUNS = 0.05;

  /** A full account of the losses, with the log of its prior times its likelihood. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays are shared on purpose.
  private record Model(double share, double[] ifDropped, RandomKind random, double log) {}

  private record Kinds(DropRule queue, RandomKind random, double log) {}

  private final LossRun[] runs;
  private final double[][] ifRandom;
  private final double[] earlyLift;
  private final double[] ifCrowded;
  private final List<Model> models = new ArrayList<>();
  private double lossBefore;
  private double best = Double.NEGATIVE_INFINITY;
  private double neverFilled = Double.NEGATIVE_INFINITY;

  /** Sets {@link LossRun#congestive} in each run. */
  public DropModel(Leg leg, Spacing spacing, QueueLevels levels, LossRun[] runs) {
    this.runs = runs;
    ifRandom = new double[RANDOM_KINDS.length][runs.length];
    earlyLift = new double[runs.length];
    ifCrowded = new double[runs.length];
    List<Ceiling> ceilings = ceilings(leg, spacing, levels);
    for (RandomKind kind : RANDOM_KINDS) {
      double[] odds = ifRandom[kind.ordinal()];
      add(0, odds, kind, kind.prior * NEVER_FILLED_PRIOR);
    }
    neverFilled = best;
    if (!ceilings.isEmpty()) {
      for (Kinds kinds : likelyKinds(ceilings.get(0), leg, spacing)) {
        for (Ceiling ceiling : ceilings) {
          addShares(kinds, ceiling);
        }
      }
    }
    if (leg.hasDelays && !leg.hasMarks && runs.length > 0 && spacing.isSteady()) {
      int[] firsts = Arrays.stream(runs).mapToInt(run -> run.first).toArray();
      double target = CodelSchedule.target(spacing.slot());
      addSchedule(CodelSchedule.of(leg, levels.wait, target, spacing.blur(), firsts), CODEL_PRIOR);
      addSchedule(PieSchedule.of(leg, levels.wait, firsts), PIE_PRIOR);
    }
    average();
  }

  /** A manager that keeps a schedule drops single packets, and about as many as that demands. */
  private void addSchedule(Schedule schedule, double prior) {
    double[] ifDropped = new double[runs.length];
    for (int run = 0; run < runs.length; run++) {
      ifDropped[run] = schedule.lift()[run] * (runs[run].count > 1 ? SCHEDULED_RUNS : 1);
    }
    for (int s = 0; s < QUEUE_SHARES.length && schedule.expected() * schedule.credit() > 0; s++) {
      double ratio = (QUEUE_SHARES[s] * runs.length + 1) / (schedule.expected() + 1);
      double plausible = Math.min(1, 2 * Math.min(ratio, 1 / ratio));
      double weight = prior * schedule.credit() * QUEUE_SHARE_PRIORS[s] * plausible * plausible;
      for (RandomKind kind : RANDOM_KINDS) {
        add(QUEUE_SHARES[s], ifDropped, kind, weight * kind.prior);
      }
    }
  }

  /** The log of how much better the queue's level explains the losses than chance does. */
  public double gain() {
    return best - neverFilled;
  }

  /** The chance that random losses strike before the bottleneck, where they use none of it. */
  public double lossBefore() {
    return lossBefore;
  }

  /** Whether the losses, taken together, left the gaps of packets that crossed the link. */
  public boolean gapsShowRandomLoss() {
    return neverFilled > 3;
  }

  private List<Ceiling> ceilings(Leg leg, Spacing spacing, QueueLevels levels) {
    double least = leg.hasDelays ? leastCeiling(leg, spacing) : 0;
    double[] otherwise = new double[runs.length];
    double[] waits = new double[runs.length];
    double[] aheads = new double[runs.length];
    takeRuns(least, waits, aheads, otherwise);
    Ceilings ceilings = new Ceilings(leg.size - leg.losses + runs.length, otherwise);
    if (leg.hasDelays) {
      ceilings.propose(new LevelBins(leg, levels.wait, waits), least, true);
    }
    ceilings.propose(new LevelBins(leg, levels.ahead, aheads), 2, leg.hasDelays);
    return ceilings.best();
  }

  /** Also gives each run's levels, and its likelihood under the prior if no ceiling caused it. */
  private void takeRuns(double least, double[] waits, double[] aheads, double[] otherwise) {
    for (int i = 0; i < runs.length; i++) {
      LossRun run = runs[i];
      waits[i] = run.wait;
      if (run.wait >= least) {
        aheads[i] = run.ahead;
        earlyLift[i] = run.relativeWait;
      }
      // Others' packets cannot have filled a queue in which there was hardly any wait.
      ifCrowded[i] = run.wait <= 3 * least ? Math.min(1, run.ifCrowded) : run.ifCrowded;
      otherwise[i] = DropRule.DROP_TAIL.early * earlyLift[i];
      for (int kind = 0; kind < RANDOM_KINDS.length; kind++) {
        ifRandom[kind][i] = run.ifRandom[kind] * run.contextIfRandom;
        otherwise[i] += RANDOM_KINDS[kind].prior * ifRandom[kind][i];
      }
    }
  }

  /** A shorter wait is jitter, not a queue. Only a clear, steady spacing resolves a short one. */
  private static double leastCeiling(Leg leg, Spacing spacing) {
    double jitter =
        spacing.isSteady()
            ? 2 * spacing.link().jitter()
            : Math.min(MOST_JITTER, leg.roundTrip / 20);
    double packet = spacing.isKnown() ? 1.5 * spacing.slot() : 1e6;
    return Math.max(Math.max(packet, jitter), 2 * leg.resolution);
  }

  /** Sifts the kinds with the best ceiling alone, which saves most of the work. */
  private List<Kinds> likelyKinds(Ceiling ceiling, Leg leg, Spacing spacing) {
    List<Kinds> all = new ArrayList<>();
    double most = Double.NEGATIVE_INFINITY;
    for (DropRule queue : QUEUE_KINDS) {
      if (isWorthTrying(queue, leg, spacing)) {
        double[] ifDropped = ifDropped(queue, ceiling);
        for (RandomKind random : RANDOM_KINDS) {
          double[] odds = ifRandom[random.ordinal()];
          double log = LogProduct.ofMixture(likelyShare(ifDropped, odds), ifDropped, odds);
          log += Math.log(queue.prior * random.prior);
          all.add(new Kinds(queue, random, log));
          most = Math.max(most, log);
        }
      }
    }
    List<Kinds> likely = new ArrayList<>();
    for (Kinds kinds : all) {
      if (kinds.log() > most - LogProduct.NEGLIGIBLE) {
        likely.add(kinds);
      }
    }
    return likely;
  }

  private static boolean isWorthTrying(DropRule queue, Leg leg, Spacing spacing) {
    return switch (queue) {
      case DROP_TAIL, CROWDED -> true;
      // Where the link's rate moves, early drops would explain any loss.
      case MANAGED -> spacing.isSteady();
      // Only bursts tell it from a drop-tail queue.
      case THINNING -> !leg.upstream && spacing.isUneven();
    };
  }

  /** One step of expectation maximization from an even share. */
  private static double likelyShare(double[] ifDropped, double[] ifRandom) {
    double sum = 0;
    for (int run = 0; run < ifDropped.length; run++) {
      sum += ifDropped[run] / (ifDropped[run] + ifRandom[run]);
    }
    return (sum + 0.5) / (ifDropped.length + 1);
  }

  private double[] ifDropped(DropRule queue, Ceiling ceiling) {
    double[] odds = new double[earlyLift.length];
    for (int run = 0; run < odds.length; run++) {
      double atCeiling = ceiling.lift[run] * (queue.dropsWhenFull ? runs[run].ifFull : 1);
      odds[run] = (1 - queue.early) * atCeiling + queue.early * earlyLift[run];
      odds[run] *= queue == DropRule.CROWDED ? ifCrowded[run] : 1;
    }
    return odds;
  }

  private void addShares(Kinds kinds, Ceiling ceiling) {
    double[] ifDropped = ifDropped(kinds.queue(), ceiling);
    double prior =
        (1 - NEVER_FILLED_PRIOR) * kinds.queue().prior * kinds.random().prior * ceiling.prior;
    double dropRate = (1 - kinds.queue().early) * runs.length / ceiling.exposed;
    // A ceiling that few packets met can have caused only a small share of the losses.
    double possible = 0;
    for (int s = 0; s < QUEUE_SHARES.length; s++) {
      possible += QUEUE_SHARE_PRIORS[s] * plausibility(Math.max(1, QUEUE_SHARES[s] * dropRate));
    }
    prior /= Math.max(QUEUE_SHARE_PRIORS[0], possible);
    for (int s = 0; s < QUEUE_SHARES.length; s++) {
      double share = QUEUE_SHARES[s];
      double weight = prior * QUEUE_SHARE_PRIORS[s] * plausibility(share * dropRate);
      add(share, ifDropped, kinds.random(), weight);
    }
  }

  /** A queue drops no more than every packet; one that seldom drops at its ceiling is unusual. */
  private static double plausibility(double dropRate) {
    return dropRate > 1
        ? 1 / (dropRate * dropRate * dropRate)
        : Math.sqrt(Math.min(1, 10 * dropRate));
  }

  private void add(double share, double[] ifDropped, RandomKind random, double prior) {
    double log =
        Math.log(prior) + LogProduct.ofMixture(share, ifDropped, ifRandom[random.ordinal()]);
    if (log > best - LogProduct.NEGLIGIBLE) {
      best = Math.max(best, log);
      models.add(new Model(share, ifDropped, random, log));
    }
  }

  private void average() {
    double total = 0;
    double[] congestive = new double[runs.length];
    for (Model model : models) {
      if (model.log() > best - LogProduct.NEGLIGIBLE) {
        double weight = Math.exp(model.log() - best);
        total += weight;
        lossBefore += model.random() == RandomKind.UNSEEN ? weight : 0;
        addChances(model, weight, congestive);
      }
    }
    lossBefore /= total;
    passOn(congestive, total);
  }

  private void passOn(double[] congestive, double total) {
    for (int run = 0; run < congestive.length; run++) {
      runs[run].congestive = congestive[run] / total;
    }
  }

  private void addChances(Model model, double weight, double[] congestive) {
    double share = model.share();
    double[] ifDropped = model.ifDropped();
    double[] otherwise = ifRandom[model.random().ordinal()];
    for (int run = 0; run < congestive.length; run++) {
      double queue = share * ifDropped[run];
      congestive[run] += weight * queue / (queue + (1 - share) * otherwise[run]);
    }
  }
}
