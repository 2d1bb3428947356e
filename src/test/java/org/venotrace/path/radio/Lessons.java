package org.venotrace.path.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.venotrace.path.radio.Booster.Example;
import org.venotrace.path.radio.Crossing.Transit;

/** The examples that the legs of one transfer give each forest, as they are and varied. */
final class Lessons {
  private static final int[] PARTS = {100, 400, 1500};
  private static final double VARIED = 0.3;
  private static final int WIRE_LOSSES = 6;
  private static final double LIGHT = 0.4;

  final List<Example> links = new ArrayList<>();
  final List<Example> holes = new ArrayList<>();
  private final boolean radio;
  private final Random random;

  /**
   * @param weight what the transfer counts, beside 1 for one recorded over a real Wi-Fi stack
   */
  Lessons(List<Crossing> legs, boolean radio, double weight) {
    this.radio = radio;
    random = new Random(legs.isEmpty() ? 0 : legs.get(0).packets().size());
    for (Crossing leg : legs) {
      learn(leg, leg.hasTimestamps() || !radio ? weight : weight / 2);
    }
  }

  static LinkSigns link(Crossing leg) {
    return new LinkSigns(leg.part(0, RadioFinder.LINK_PACKETS).arrivals());
  }

  /** How many of a hole's packets each mechanism lost. */
  static double[] lost(Crossing leg, Hole hole) {
    double[] counts = new double[Mechanism.values().length];
    for (Transit packet : leg.packets().subList(hole.first(), hole.last() + 1)) {
      if (packet.lostBy() != null) {
        counts[packet.lostBy().ordinal()]++;
      }
    }
    return counts;
  }

  private void learn(Crossing leg, double weight) {
    learnLink(leg, weight);
    learnLink(leg.disturbed(random), VARIED * weight);
    for (int size : PARTS) {
      int spare = leg.packets().size() - size;
      if (spare > 0) {
        Crossing part = leg.part(random.nextBoolean() ? 0 : random.nextInt(spare), size);
        learnLink(random.nextBoolean() ? part : part.disturbed(random), VARIED * weight);
      }
    }
    if (radio && !leg.packets().isEmpty()) {
      learnHoles(leg, weight, false);
      learnHoles(leg.withWireLosses(WIRE_LOSSES, random), VARIED * weight, true);
    }
  }

  private void learnLink(Crossing leg, double weight) {
    // A wired path that is taken for a radio is the worse mistake.
    double[] weights = {radio ? 0 : 4 * weight, radio ? 2 * weight : 0};
    LinkSigns signs = link(leg);
    if (signs.suggestRadio()) {
      links.add(new Example(signs.values(), weights));
    }
  }

  /** A transfer's many losses of one cause say less than as many of different transfers. */
  private void learnHoles(Crossing leg, double weight, boolean wireOnly) {
    double[] ofCause = new double[2];
    for (Transit packet : leg.packets()) {
      if (packet.lostBy() != null) {
        ofCause[packet.lostBy().isQueue ? 1 : 0]++;
      }
    }
    for (LossSigns signs : LossSigns.of(leg.arrivals(), link(leg))) {
      double[] weights = lost(leg, signs.hole);
      if (wireOnly && weights[Mechanism.WIRE.ordinal()] < signs.hole.count()) {
        continue;
      }
      for (Mechanism by : Mechanism.values()) {
        double share = 20 / (5 + ofCause[by.isQueue ? 1 : 0]);
        weights[by.ordinal()] *= weight * (wireOnly ? 0.5 : StrictMath.pow(share, 0.7));
      }
      // Of the many light examples a few stand for all, which keeps the fit quick.
      double kept = Math.min(1, Arrays.stream(weights).sum() / LIGHT);
      if (random.nextDouble() < kept) {
        holes.add(new Example(signs.values(), Arrays.stream(weights).map(w -> w / kept).toArray()));
      }
    }
  }
}
