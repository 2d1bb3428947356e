package org.venotrace.path.queue;

import java.util.Arrays;
import org.venotrace.path.timing.Gap;
import org.venotrace.path.timing.Spacing;

/** Consecutive lost packets of a leg, and how well each cause explains the gap that they left. */
public final class LossRun {
  private static final RandomKind[] KINDS = RandomKind.values();

  /** The chance that a packet among a queue's drops was let in and then lost at random. */
  private static final double STRAY = 0.01;

  /** Random losses may come in bursts. */
  private static final double NEXT_STRAY = 0.6;

  private static final double MOST_STRAYS = 16;

  /** Stalls spread evenly over the orders of magnitude from here to a hundred times as long. */
  private static final double LEAST_STALL_SLOTS = 3;

  private static final double STALL_RANGE = 4.6;

  /** The share of a crowded queue's drops that others' packets follow, and how many at most. */
  private static final double FOLLOWED_BY_OTHERS = 0.85;

  private static final double MOST_OTHERS = 32;

  /** One gap may be a hiccup of a clock or a host, however regular the others are. */
  private static final double MOST_ODDS = 300;

  public final int first;
  public final int count;
  public final Gap gap;

  /** By kind, the likelihood of the gap if the losses were random, against 1 for a queue's. */
  final double[] ifRandom = new double[KINDS.length];

  /** The same for a {@link QueueKind#CROWDED} queue. */
  double ifCrowded = 1;

  /** The likelihood that the next packet got through, if the queue was full; see {@link Bursts}. */
  double ifFull = 1;

  /** If a queue overflowed here: how many of the run crossed the link even so, and how surely. */
  public int strays;

  public double strayChance;

  /** Whether packets around it carried ECN marks. */
  public boolean marked;

  /** The likelihood of its length and of the ECN marks around it, if the losses were random. */
  double contextIfRandom = 1;

  /** The chance of a queue by the marks alone; 0 with none near. */
  public double byMarks;

  public double wait;
  public double ahead;

  /** The wait against the mean of all packets; 1 in a leg without delays. */
  double relativeWait;

  /** The chance that a queue overflowed here; {@link DropModel} sets it. */
  public double congestive;

  /** The chance that a policer dropped it; {@link PolicerFinder} sets it. */
  public double policed;

  public LossRun(int first, int count, Gap gap, Spacing spacing) {
    this.first = first;
    this.count = count;
    this.gap = gap;
    if (Double.isNaN(gap.slack())) {
      Arrays.fill(ifRandom, 1);
    } else {
      weighGap(spacing);
    }
  }

  /** Whether the gap is much likelier if the lost packets had used the link. */
  public boolean usedLink() {
    return gapOdds() > 2;
  }

  /** How much likelier the gap is if the lost packets had used or stalled the link. */
  public double gapOdds() {
    double oneSlot = ifRandom[RandomKind.AFTER_BOTTLENECK.ordinal()];
    return Math.max(oneSlot, ifRandom[RandomKind.FADING.ordinal()]);
  }

  /** Whether the gap is too short for the lost packets to have used the link. */
  public boolean leftNoRoom() {
    return gap.tells()
        && gap.slack() < gap.lost() - 0.5
        && ifRandom[RandomKind.AFTER_BOTTLENECK.ordinal()] < 0.5;
  }

  /** The share of stalls that would have ended while the link had nothing to send. */
  double hiddenStalls() {
    return gap.idle() > LEAST_STALL_SLOTS
        ? Math.min(1, Math.log(gap.idle() / LEAST_STALL_SLOTS) / STALL_RANGE)
        : 0;
  }

  /** Adds the odds of a fade by the delay's jump and by the wait; see {@link Fades}. */
  void weighFade(double byJump, double byWait) {
    int fading = RandomKind.FADING.ordinal();
    // The gap and the jump show the same stall in part, so the gap now counts by half.
    ifRandom[fading] = Math.sqrt(ifRandom[fading]) * share(byJump) * byWait;
  }

  private void weighGap(Spacing spacing) {
    boolean loose = spacing.isLooseAt(first);
    double noneCrossed = spacing.density(gap.slack(), loose);
    double allCrossed = noneCrossed;
    double overflow = noneCrossed;
    if (!spacing.isBatched()) {
      allCrossed = spacing.density(gap.slackBeyond(gap.lost()), loose);
      // Where others share the link, one of their packets often takes the place that opens next.
      double shared = spacing.isSteady() ? Math.min(0.4, 2 * spacing.looseShare()) : 0;
      overflow += shared * allCrossed;
      overflow += weighStrays(spacing, loose);
      strayChance = spacing.isSteady() ? strayChance / overflow : 0;
    }
    double byOthers = Math.min(MOST_ODDS, filledByOthers() / overflow);
    ifCrowded = share(1 - FOLLOWED_BY_OTHERS + FOLLOWED_BY_OTHERS * byOthers);
    double stalled = stalled(noneCrossed);
    for (RandomKind kind : KINDS) {
      boolean hidden = kind == RandomKind.UNSEEN || spacing.isBatched() || !gap.tells();
      double noGap = hidden ? kind.noGap : kind.noGap / gap.lost();
      double density = kind.oneSlot * allCrossed + kind.stall * stalled + noGap * noneCrossed;
      ifRandom[kind.ordinal()] = share(Math.min(MOST_ODDS, density / overflow));
    }
  }

  /** The runs in one gap share its evidence. */
  private double share(double odds) {
    return gap.runs() == 1 ? odds : Math.pow(odds, 1.0 / gap.runs());
  }

  /**
   * The density of the slack after a stall, which the link's idle time may hide in part or whole.
   */
  private double stalled(double noneCrossed) {
    double slots = gap.slack() + gap.idle();
    double shown = slots > LEAST_STALL_SLOTS && gap.slack() > 0.5 ? 1 / (STALL_RANGE * slots) : 0;
    return shown + noneCrossed * hiddenStalls();
  }

  /** The density of the slack if others made it. They had only the span in which to arrive. */
  private double filledByOthers() {
    double most = Math.min(1.5 * gap.span(), MOST_OTHERS) + 1;
    return gap.slack() > 1.5 && gap.slack() < most ? 1 / most : 0;
  }

  /** Finds the likeliest number of strays, and returns the likelihood that there were any. */
  private double weighStrays(Spacing spacing, boolean loose) {
    double sum = 0;
    double prior = STRAY * gap.lost();
    int most = (int) Math.min(gap.lost(), Math.min(MOST_STRAYS, Math.ceil(gap.slack() + 2)));
    for (int crossed = 1; crossed < most; crossed++) {
      double some = prior * spacing.density(gap.slackBeyond(crossed), loose);
      sum += some;
      if (some > strayChance) {
        strayChance = some;
        strays = crossed;
      }
      prior *= NEXT_STRAY;
    }
    return sum;
  }
}
