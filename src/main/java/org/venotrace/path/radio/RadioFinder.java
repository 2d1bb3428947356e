package org.venotrace.path.radio;

import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.LossAccount;
import org.venotrace.path.PathModel;
import org.venotrace.path.timing.Leg;

/**
 * Looks for a Wi-Fi hop in one leg of a flow, stretch by stretch. Three tests in turn, each dearer
 * than the last, must point to one: {@link Holdups}, {@link LinkSigns#suggestRadio} and a {@link
 * Forest}. Then a {@link HoleJudge} accounts for the losses.
 */
public final class RadioFinder {
  /** The link is judged on no more than this many packets of a stretch. */
  static final int LINK_PACKETS = 8192;

  static final int LEAST_PACKETS = 48;

  /** From this chance on, the path is said to have a radio. */
  static final double FOUND = 0.7;

  /** Below this chance of a radio, the wired accounts stand as they are. */
  private static final double WORTH_WEIGHING = 0.15;

  /** How much of the evidence of earlier stretches counts in the next. */
  private static final double MEMORY = 0.5;

  /** The log of the odds of a radio, by a whole stretch without a sign of one. */
  private static final double NO_SIGN = -2;

  /** Loaded on first need. */
  private static final class LinkTable {
    static final Forest FOREST = Forest.load("link.forest", LinkSign.values());
  }

  private double logOdds;
  private boolean found;
  private DropRecord drops = DropRecord.NONE;

  /** Whether any stretch so far has shown a radio. */
  public boolean isFound() {
    return found;
  }

  /** Whether a policer that the wired models found would only be the radio's fades. */
  public boolean explainsPolicer() {
    return found && !drops.policed();
  }

  /** The queue in front, as the drops so far show it. */
  public PathModel.Queue revise(PathModel.Queue wired) {
    return drops.queue(wired);
  }

  /** Takes the leg of the next stretch, and revises the accounts of its losses. */
  public void revise(Flow flow, Trace trace, Leg leg, LossAccount[] accounts) {
    boolean monitored = flow.air().frames() > 0;
    found |= monitored;
    if (found ? leg.losses == 0 : leg.size < LEAST_PACKETS) {
      return;
    }
    if (!found && !Holdups.showIn(leg)) {
      logOdds = MEMORY * logOdds + NO_SIGN;
      return;
    }
    boolean stamps = flow.setup().timestamps();
    Arrivals start = Arrivals.of(leg, trace, Math.min(leg.size, LINK_PACKETS), stamps);
    if (start.size < LEAST_PACKETS / 2) {
      return;
    }
    LinkSigns link = new LinkSigns(start);
    double radio = monitored ? 1 : weigh(link);
    found |= radio >= FOUND;
    if (radio > WORTH_WEIGHING && leg.losses > 0) {
      Arrivals all = leg.size > LINK_PACKETS ? Arrivals.of(leg, trace, leg.size, stamps) : start;
      drops = drops.plus(new HoleJudge(trace, leg, all, radio, monitored).revise(link, accounts));
    }
  }

  /** Returns the chance of a radio. One that was found is still there when it is quiet. */
  private double weigh(LinkSigns link) {
    boolean suggested = link.suggestRadio();
    if (suggested) {
      double[] chances = LinkTable.FOREST.chances(link.values());
      logOdds = MEMORY * logOdds + StrictMath.log(chances[1] / chances[0]);
    } else {
      logOdds = MEMORY * logOdds + NO_SIGN;
    }
    double chance = suggested ? 1 / (1 + StrictMath.exp(-logOdds)) : 0;
    return found ? Math.max(FOUND, chance) : chance;
  }
}
