package org.venotrace.path;

import org.venotrace.path.queue.DropModel;
import org.venotrace.path.queue.LossRun;
import org.venotrace.path.queue.StrayLosses;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Spacing;

/** Turns the chances of a leg's runs into accounts, no surer than their kind of evidence allows. */
final class RunAccountant {
  /** The log of the odds at which a leg's losses count as explained. */
  private static final double CLEAR_GAIN = 3;

  /** A queue on a fast, shared link adds no delay that shows, so its drops look random. */
  private static final double MOST_WITHOUT_GAPS = 0.85;

  /** Where the link's rate moves, a gap needs these odds to be more than others' traffic. */
  private static final double CLEAR_STALL = 20;

  private final Leg leg;
  private final Explanation explanation;
  private final LossAccount[] accounts;
  private final double most;
  private final boolean steady;
  private final boolean levelsTell;
  private final boolean gapsShowRandomLoss;

  /**
   * Prepares the accounts of one leg.
   *
   * @param most the highest confidence to give
   */
  RunAccountant(
      Leg leg,
      Spacing spacing,
      DropModel model,
      Explanation explanation,
      LossAccount[] accounts,
      double most) {
    this.leg = leg;
    this.explanation = explanation;
    this.accounts = accounts;
    this.most = most;
    steady = spacing.isSteady();
    levelsTell = model.gain() > CLEAR_GAIN;
    gapsShowRandomLoss = model.gapsShowRandomLoss();
  }

  void judge(LossRun[] runs) {
    for (LossRun run : runs) {
      judge(run);
    }
  }

  private void judge(LossRun run) {
    boolean showsQueue = run.leftNoRoom() || run.marked;
    boolean showsRandom =
        steady ? run.usedLink() || gapsShowRandomLoss : run.gapOdds() > CLEAR_STALL;
    // A queue that marks was congested, even if its level did not show.
    run.congestive = Math.max(run.congestive, run.byMarks);
    if (!leg.hasDelays && !(run.congestive > 0.5 ? showsQueue || levelsTell : showsRandom)) {
      for (int i = run.first; i < run.first + run.count; i++) {
        accounts[leg.loss[i]] =
            LossAccount.unexplained("no timestamps, and the spacing does not tell");
      }
      return;
    }
    double unsure = Math.min(most, MOST_WITHOUT_GAPS);
    double mostCongestive = leg.hasDelays || showsQueue ? most : unsure;
    double mostRandom = showsRandom ? most : unsure;
    double congestive = Math.max(1 - mostRandom, Math.min(mostCongestive, run.congestive));
    LossAccount account = LossAccount.ofQueue(congestive, explanation.of(run));
    for (int i = run.first; i < run.first + run.count; i++) {
      accounts[leg.loss[i]] = account;
    }
    boolean lastInGap = run.gap.after() == run.first + run.count || run.gap.runs() == 1;
    if (lastInGap && congestive > 0.5 && run.strayChance > 0.5 && leg.hasDelays) {
      judgeStrays(run);
    }
  }

  /** Which of the losses crossed the link is less sure than that some did. */
  private void judgeStrays(LossRun run) {
    double rightPick = Math.min(most, run.gap.lost() == 2 ? 0.9 : 0.75);
    String reason = explanation.ofStray(run);
    for (int stray : StrayLosses.among(leg, run.gap, run.strays)) {
      accounts[leg.loss[stray]] = LossAccount.ofQueue(1 - rightPick * run.strayChance, reason);
    }
  }
}
