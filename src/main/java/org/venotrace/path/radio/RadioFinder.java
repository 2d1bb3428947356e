package org.venotrace.path.radio;

import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.LossAccount;
import org.venotrace.path.PathModel;
import org.venotrace.path.QueueKind;
import org.venotrace.path.timing.Leg;

/**
 * Looks for a Wi-Fi hop in one leg of a flow, stretch by stretch, and accounts for the losses on
 * it. One {@link Forest} reads the link's timing for a radio, and another each hole for what made
 * it. The accounts of the wired models stand as far as the path may be wired.
 */
public final class RadioFinder {
  /** The link is judged on no more than this many packets of a stretch. */
  static final int LINK_PACKETS = 8192;

  static final int LEAST_PACKETS = 48;

  /** Below this chance of a radio, the wired accounts stand as they are. */
  private static final double WORTH_WEIGHING = 0.15;

  private static final double FOUND = 0.7;

  /** The odds left to a radio loss with no time for its retries, or a wire's in a cluster. */
  private static final double IMPLAUSIBLE = 0.03;

  /** The forest's say on a loss that it puts on a wire; the wired models know those better. */
  private static final double ON_WIRE = 0.3;

  /** How much of the evidence of earlier stretches counts in the next. */
  private static final double MEMORY = 0.5;

  /** The forests have met only modelled radios. */
  private static final double MOST_CONFIDENCE = 0.98;

  /** For a link slower or faster than any that they were fitted to. */
  private static final double MOST_ON_STRANGE_LINK = 0.85;

  private static final double LEAST_SLOT = 0.04;
  private static final double LONGEST_SLOT = 10;

  /** A policer must have made this many holes, and this share of its own, on a calm link. */
  private static final int POLICED_HOLES = 4;

  private static final double POLICED_SHARE = 0.5;

  private static final int MARKS_NEAR = 16;

  /** Loaded on first need. */
  private static final class Tables {
    static final Forest LINK = Forest.load("link.forest", LinkSign.values());
    static final Forest LOSS = Forest.load("loss.forest", LossSign.values());
  }

  private double logOdds;
  private boolean monitored;
  private boolean found;
  private boolean policed;
  private double managedHoles;
  private double fullHoles;

  /** The sum of the waits at those holes, in ms. */
  private double dropWaits;

  /** Whether any stretch so far has shown a radio. */
  public boolean isFound() {
    return found;
  }

  /** Whether a policer that the wired models found would only be the radio's fades. */
  public boolean explainsPolicer() {
    return found && !policed;
  }

  /** The queue in front, as the drops so far show it. */
  public PathModel.Queue revise(PathModel.Queue wired) {
    double drops = managedHoles + fullHoles;
    QueueKind kind = QueueKind.UNKNOWN;
    if (managedHoles > 0.6 + 2 * fullHoles) {
      kind = QueueKind.ACTIVE;
    } else if (fullHoles > 0.6 + 2 * managedHoles) {
      kind = QueueKind.DROP_TAIL;
    }
    boolean filled = dropWaits > 0;
    double ceiling = filled ? dropWaits / drops * Arrivals.MILLISECOND : wired.ceiling();
    return new PathModel.Queue(kind, ceiling, filled, wired.typicalWait());
  }

  /** Takes the leg of the next stretch, and revises the accounts of its losses. */
  public void revise(Flow flow, Trace trace, Leg leg, LossAccount[] accounts) {
    monitored = flow.air().frames() > 0;
    found |= monitored;
    if (found ? leg.losses == 0 : leg.size < LEAST_PACKETS || !Holdups.showIn(leg)) {
      return;
    }
    boolean stamps = flow.setup().timestamps();
    Arrivals arrivals = Arrivals.of(leg, trace, Math.min(leg.size, LINK_PACKETS), stamps);
    if (arrivals.size < LEAST_PACKETS / 2) {
      return;
    }
    LinkSigns link = new LinkSigns(arrivals);
    double radio = monitored ? 1 : weigh(link);
    found |= radio > FOUND;
    if (radio > WORTH_WEIGHING && leg.losses > 0) {
      Arrivals all = leg.size > LINK_PACKETS ? Arrivals.of(leg, trace, leg.size, stamps) : arrivals;
      account(trace, leg, all, link, radio, accounts);
    }
  }

  /** Returns the chance of a radio. */
  private double weigh(LinkSigns link) {
    if (link.suggestRadio()) {
      double[] chances = Tables.LINK.chances(link.values());
      logOdds = MEMORY * logOdds + StrictMath.log(chances[1] / chances[0]);
    } else if (!found) {
      return 0;
    }
    return 1 / (1 + StrictMath.exp(-logOdds));
  }

  private void account(
      Trace trace,
      Leg leg,
      Arrivals arrivals,
      LinkSigns link,
      double radio,
      LossAccount[] accounts) {
    LossSigns[] signs = LossSigns.of(arrivals, link);
    RadioWording wording = new RadioWording(trace, leg, arrivals);
    boolean policer = hasPolicer(leg, signs, accounts);
    policed |= policer;
    double slot = link.get(LinkSign.SLOT);
    double most = slot > LEAST_SLOT && slot < LONGEST_SLOT ? MOST_CONFIDENCE : MOST_ON_STRANGE_LINK;
    for (LossSigns around : signs) {
      Hole hole = around.hole;
      boolean wiredStands =
          accounts[leg.loss[hole.first()]].policer() > 0.5
              ? !found || (policer && !around.isStalled())
              : !arrivals.encloses(hole) || (!around.isStalled() && amongMarks(trace, leg, hole));
      if (wiredStands) {
        continue;
      }
      double[] chances = chances(around);
      double queue = Math.max(1 - most, Math.min(most, Mechanism.ofQueue(chances)));
      countDrop(around, chances);
      Mechanism likeliest = Mechanism.likeliest(chances, queue > 0.5);
      LossAccount onRadio = LossAccount.ofQueue(queue, wording.of(around, likeliest));
      double weight = likeliest == Mechanism.WIRE ? radio * ON_WIRE : radio;
      for (int place = hole.first(); place <= hole.last(); place++) {
        if (leg.isLost(place)) {
          int loss = leg.loss[place];
          accounts[loss] = blend(accounts[loss], onRadio, weight);
        }
      }
    }
  }

  /** The forest's answer, held to what must be so on paths unlike any that it was fitted to. */
  private double[] chances(LossSigns around) {
    double[] chances = Tables.LOSS.chances(around.values());
    // A monitor tells by itself what the radio lost, and needs the account of the rest.
    double radio = monitored ? 0 : around.showsRetries() ? 1 : IMPLAUSIBLE;
    Mechanism.RETRIES.weigh(chances, radio);
    Mechanism.ABSENCE.weigh(chances, radio);
    Mechanism.WIRE.weigh(chances, around.isInCluster() ? IMPLAUSIBLE : 1);
    return chances;
  }

  /** ECN marks show a congested queue outright, and the forests have met none. */
  private static boolean amongMarks(Trace trace, Leg leg, Hole hole) {
    int end = Math.min(leg.size, hole.last() + MARKS_NEAR + 1);
    for (int place = Math.max(0, hole.first() - MARKS_NEAR); place < end; place++) {
      if (trace.marked(leg.row[place])) {
        return true;
      }
    }
    return false;
  }

  private void countDrop(LossSigns around, double[] chances) {
    double managed = chances[Mechanism.MANAGED_QUEUE.ordinal()];
    double full = chances[Mechanism.FULL_QUEUE.ordinal()];
    if (managed + full > 0.5) {
      double wait = around.get(LossSign.WAIT_BEFORE);
      managedHoles += managed;
      fullHoles += full;
      dropWaits += Double.isNaN(wait) ? 0 : (managed + full) * wait;
    }
  }

  /** A policer drops packets while the link flows and no queue stands; a radio does neither. */
  private static boolean hasPolicer(Leg leg, LossSigns[] signs, LossAccount[] accounts) {
    int claimed = 0;
    int calm = 0;
    for (LossSigns around : signs) {
      if (accounts[leg.loss[around.hole.first()]].policer() > 0.5) {
        claimed++;
        calm += around.isStalled() || around.isQueued() ? 0 : 1;
      }
    }
    return calm >= POLICED_HOLES && calm > POLICED_SHARE * claimed;
  }

  private LossAccount blend(LossAccount wired, LossAccount onRadio, double weight) {
    if (!wired.isExplained() && !found) {
      return wired;
    }
    double otherwise = wired.isExplained() && wired.policer() == 0 ? wired.queue() : 0.5;
    double queue = weight * onRadio.queue() + (1 - weight) * otherwise;
    boolean wiredAgrees = otherwise != 0.5 && (queue > 0.5) == (otherwise > 0.5);
    boolean radioAgrees = (queue > 0.5) == (onRadio.queue() > 0.5);
    boolean inWiredWords = wiredAgrees && (weight < 0.5 || !radioAgrees);
    return LossAccount.ofQueue(queue, (inWiredWords ? wired : onRadio).evidence());
  }
}
