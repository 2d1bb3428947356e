package org.venotrace.path.radio;

import org.venotrace.flow.Trace;
import org.venotrace.path.LossAccount;
import org.venotrace.path.timing.Leg;

/**
 * Accounts for the losses in one stretch of a leg that may have a Wi-Fi hop. A {@link Forest} gives
 * each hole's {@link Mechanism}; the wired models' accounts count as far as the path may be wired.
 */
final class HoleJudge {
  /** The forest has met only modelled radios. */
  private static final double MOST_CONFIDENCE = 0.98;

  /** For a link whose slot, in ms, is outside those that it was fitted to. */
  private static final double MOST_ON_STRANGE_LINK = 0.85;

  private static final double LEAST_SLOT = 0.04;
  private static final double LONGEST_SLOT = 10;

  /** The odds left to a radio loss with no time for its retries, or to a wire's in a cluster. */
  private static final double IMPLAUSIBLE = 0.03;

  /** The forest's say on a loss that it puts on a wire; the wired models know those better. */
  private static final double ON_WIRE = 0.3;

  /** A policer must have made this many holes, and most of its own, on a calm link. */
  private static final int POLICED_HOLES = 4;

  private static final int MARKS_NEAR = 16;

  private static final Forest FOREST = Forest.load("loss.forest", LossSign.values());

  private final Trace trace;
  private final Leg leg;
  private final Arrivals arrivals;
  private final double radio;
  private final boolean monitored;

  /**
   * @param radio the chance that there is one
   * @param monitored whether the capture was taken in the air
   */
  HoleJudge(Trace trace, Leg leg, Arrivals arrivals, double radio, boolean monitored) {
    this.trace = trace;
    this.leg = leg;
    this.arrivals = arrivals;
    this.radio = radio;
    this.monitored = monitored;
  }

  DropRecord revise(LinkSigns link, LossAccount[] accounts) {
    LossSigns[] holes = LossSigns.of(arrivals, link);
    RadioWording wording = new RadioWording(trace, leg, arrivals);
    boolean policed = hasPolicer(holes, accounts);
    DropRecord drops = policed ? DropRecord.POLICED : DropRecord.NONE;
    double slot = link.get(LinkSign.SLOT);
    double most = slot > LEAST_SLOT && slot < LONGEST_SLOT ? MOST_CONFIDENCE : MOST_ON_STRANGE_LINK;
    for (LossSigns signs : holes) {
      boolean wiredStands =
          isPolicers(signs, accounts)
              ? !isFound() || (policed && !signs.isStalled())
              : !arrivals.encloses(signs.hole) || (!signs.isStalled() && amongMarks(signs.hole));
      if (!wiredStands) {
        double[] chances = chances(signs);
        double queue = Math.max(1 - most, Math.min(most, Mechanism.ofQueue(chances)));
        Mechanism likeliest = Mechanism.likeliest(chances, queue > 0.5);
        LossAccount account = LossAccount.ofQueue(queue, wording.of(signs, likeliest));
        enter(signs.hole, account, likeliest == Mechanism.WIRE ? radio * ON_WIRE : radio, accounts);
        drops = drops.plus(DropRecord.of(chances, signs.get(LossSign.WAIT_BEFORE)));
      }
    }
    return drops;
  }

  private boolean isFound() {
    return radio >= RadioFinder.FOUND;
  }

  /** The forest's answer, held to what must be so also on paths unlike any that it has met. */
  private double[] chances(LossSigns signs) {
    double[] chances = FOREST.chances(signs.values());
    // A monitor tells by itself what the radio lost, and needs the account of the rest.
    double onAir = monitored ? 0 : signs.showsRetries() ? 1 : IMPLAUSIBLE;
    Mechanism.RETRIES.weigh(chances, onAir);
    Mechanism.ABSENCE.weigh(chances, onAir);
    Mechanism.WIRE.weigh(chances, signs.isInCluster() ? IMPLAUSIBLE : 1);
    return chances;
  }

  private boolean isPolicers(LossSigns signs, LossAccount[] accounts) {
    return accounts[leg.loss[signs.hole.first()]].policer() > 0.5;
  }

  /** A policer drops packets while the link flows and no queue stands; a radio does not. */
  private boolean hasPolicer(LossSigns[] holes, LossAccount[] accounts) {
    int claimed = 0;
    int calm = 0;
    for (LossSigns signs : holes) {
      if (isPolicers(signs, accounts)) {
        claimed++;
        calm += signs.isStalled() || signs.isQueued() ? 0 : 1;
      }
    }
    return calm >= POLICED_HOLES && 2 * calm > claimed;
  }

  /** ECN marks show a congested queue outright, and the forest has met none. */
  private boolean amongMarks(Hole hole) {
    int end = Math.min(leg.size, hole.last() + MARKS_NEAR + 1);
    for (int place = Math.max(0, hole.first() - MARKS_NEAR); place < end; place++) {
      if (trace.marked(leg.row[place])) {
        return true;
      }
    }
    return false;
  }

  private void enter(Hole hole, LossAccount onRadio, double weight, LossAccount[] accounts) {
    for (int place = hole.first(); place <= hole.last(); place++) {
      int loss = leg.loss[place];
      if (leg.isLost(place) && (isFound() || accounts[loss].isExplained())) {
        accounts[loss] = blend(accounts[loss], onRadio, weight);
      }
    }
  }

  /** The words are those of the weightier side, unless it lost. */
  private static LossAccount blend(LossAccount wired, LossAccount onRadio, double weight) {
    boolean tells = wired.isExplained() && wired.policer() == 0;
    double queue = weight * onRadio.queue() + (1 - weight) * (tells ? wired.queue() : 0.5);
    boolean wiredAgrees = tells && (queue > 0.5) == (wired.queue() > 0.5);
    boolean radioAgrees = (queue > 0.5) == (onRadio.queue() > 0.5);
    boolean inWiredWords = wiredAgrees && (weight < 0.5 || !radioAgrees);
    return LossAccount.ofQueue(queue, (inWiredWords ? wired : onRadio).evidence());
  }
}
