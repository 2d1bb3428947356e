package org.venotrace.path;

import java.util.Arrays;
import org.venotrace.path.queue.DropModel;
import org.venotrace.path.queue.LossRun;
import org.venotrace.path.queue.StrayLosses;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.LinkReading;
import org.venotrace.path.timing.Spacing;

/** Turns the chances of a leg's runs into accounts, no surer than their kind of evidence allows. */
final class RunAccountant {
  /** The log of the odds at which a leg's losses count as explained. */
  private static final double CLEAR_GAIN = 3;

  /** A queue on a fast, shared link adds no delay that shows, so its drops look random. */
  private static final double MOST_WITHOUT_GAPS = 0.85;

  /** Where the link's rate moves, a gap needs these odds to be more than others' traffic. */
  private static final double CLEAR_STALL = 20;

  /** So many losses in a row need a sign of their cause; that no queue shows is none. */
  private static final int NO_CHANCE_RUN = 5;

  /**
   * So many of others' packets can fill a queue unseen, and then leave a gap as a radio loss does.
   */
  private static final int CROWD = 2;

  private static final double MOST_IN_DOUBT = 0.7;

  private final Leg leg;
  private final Explanation explanation;
  private final LossAccount[] accounts;
  private final double most;

  /**
   * The wait from which others may have filled the queue; NaN if there are none or it never filled.
   */
  private final double crowdedFrom;

  private final boolean steady;
  private final boolean levelsTell;
  private final boolean gapsShowRandomLoss;

  /** Whether the link was seen to lose several packets in a row, more than once. */
  private boolean burstsCrossLink;

  /**
   * Prepares the accounts of one leg.
   *
   * @param ceiling the wait at which the queue dropped, or NaN
   * @param most the highest confidence to give
   */
  RunAccountant(
      Leg leg,
      Spacing spacing,
      DropModel model,
      Explanation explanation,
      LossAccount[] accounts,
      double ceiling,
      double most) {
    crowdedFrom =
        spacing.link().form() == LinkReading.Form.SHARED
            ? ceiling - CROWD * spacing.slot()
            : Double.NaN;
    this.leg = leg;
    this.explanation = explanation;
    this.accounts = accounts;
    this.most = most;
    steady = spacing.isSteady();
    levelsTell = model.gain() > CLEAR_GAIN;
    gapsShowRandomLoss = model.gapsShowRandomLoss();
  }

  void judge(LossRun[] runs) {
    burstsCrossLink =
        Arrays.stream(runs).filter(run -> steady && run.count > 2 && run.usedLink()).count() > 1;
    // Where most of the losses fit no model, the rest of them are not chance by default.
    int unexplained = 0;
    int others = 0;
    for (LossRun run : runs) {
      boolean odd = lacksSign(run) && run.count >= NO_CHANCE_RUN;
      unexplained += odd ? run.count : 0;
      others += odd || run.congestive > 0.5 ? 0 : run.count;
    }
    for (LossRun run : runs) {
      judge(run, unexplained > others ? 1 : NO_CHANCE_RUN);
    }
  }

  private boolean showsRandom(LossRun run) {
    return steady ? run.usedLink() || gapsShowRandomLoss : run.gapOdds() > CLEAR_STALL;
  }

  private boolean lacksSign(LossRun run) {
    return run.congestive <= 0.5 && !showsRandom(run) && !burstsCrossLink;
  }

  private void judge(LossRun run, int leastUnexplained) {
    boolean showsQueue = run.leftNoRoom() || run.marked;
    boolean showsRandom = showsRandom(run);
    // A queue that marks was congested, even if its level did not show.
    run.congestive = Math.max(run.congestive, run.byMarks);
    if (!leg.hasDelays && !(run.congestive > 0.5 ? showsQueue || levelsTell : showsRandom)) {
      assign(run, LossAccount.unexplained("no timestamps, and the spacing does not tell"));
      return;
    }
    if (lacksSign(run) && run.count >= leastUnexplained) {
      assign(run, LossAccount.unexplained(explanation.ofUnexplained(run)));
      return;
    }
    double unsure = Math.min(most, MOST_WITHOUT_GAPS);
    double mostCongestive = leg.hasDelays || showsQueue ? most : unsure;
    double mostRandom = showsRandom ? most : unsure;
    // One gap is too little to go by for a long run, which a stalled queue would leave too.
    boolean lone = run.count >= NO_CHANCE_RUN && !burstsCrossLink;
    mostRandom = run.wait > crowdedFrom || lone ? Math.min(mostRandom, MOST_IN_DOUBT) : mostRandom;
    double congestive = Math.max(1 - mostRandom, Math.min(mostCongestive, run.congestive));
    assign(run, LossAccount.ofQueue(congestive, explanation.of(run)));
    boolean lastInGap = run.gap.after() == run.first + run.count || run.gap.runs() == 1;
    if (lastInGap && congestive > 0.5 && run.strayChance > 0.5 && leg.hasDelays) {
      judgeStrays(run);
    }
  }

  private void assign(LossRun run, LossAccount account) {
    for (int i = run.first; i < run.first + run.count; i++) {
      accounts[leg.loss[i]] = account;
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
