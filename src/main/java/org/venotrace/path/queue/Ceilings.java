package org.venotrace.path.queue;

import java.util.ArrayList;
import java.util.List;

/**
 * The best few guesses at the level where a queue drops: sharply if it is drop-tail, softly if it
 * is managed or its level is hard to measure.
 */
final class Ceilings {
  /** One guess. */
  static final class Ceiling {
    /** For each run, how much likelier a drop is at its level than at a level picked by chance. */
    final double[] lift;

    /** The packets that met a level at which it drops. */
    final double exposed;

    double prior;

    private Ceiling(double[] lift, double exposed, double prior) {
      this.lift = lift;
      this.exposed = exposed;
      this.prior = prior;
    }
  }

  /** The score is the log of prior times likelihood. */
  private record Guess(
      LevelBins bins, int bin, int softness, double exposed, double prior, double score) {}

  private static final int BINS = LevelBins.BINS;

  /** How many bins it takes the chance of a drop to grow by a factor of e. */
  private static final double[] SOFTNESS = {0.4, 1.3, 4};

  private static final double[][] RISE = rises();

  /** The prior is spread over about this many guesses. */
  private static final double GUESSES = 60;

  /**
   * A queue can hardly be full at a level that packets passed by this many bins, a factor of 2.7.
   */
  private static final int FAR_ABOVE = 23;

  private static final double FEW = 0.02;
  private static final int KEPT = 4;

  private final List<Guess> guesses = new ArrayList<>();
  private final double packets;
  private final double[] otherwise;

  /**
   * @param packets how many the leg has, with each run of losses as one
   * @param otherwise for each run, its likelihood if no ceiling caused it
   */
  Ceilings(double packets, double[] otherwise) {
    this.packets = packets;
    this.otherwise = otherwise;
  }

  /**
   * Tries the ceilings from the least level up that lie just below some loss.
   *
   * @param bounded whether the queue's size bounds this measure of its level
   */
  void propose(LevelBins bins, double least, boolean bounded) {
    for (int bin = Math.max(1, bins.bin(least)); bin < BINS; bin++) {
      if (!bins.hasRunWithin(bin, 3)) {
        continue;
      }
      double doubt = bounded ? 1 + 0.1 * bins.packetsFrom(bin + FAR_ABOVE) : 1;
      // The softer a ceiling, the less its exact place matters.
      for (int soft = 0; soft < SOFTNESS.length && bin % (1 << soft) == 0; soft++) {
        double exposed = bins.weigh(RISE[soft], BINS - bin);
        double prior = (1 << soft) / GUESSES / doubt;
        double score = score(bins.ofRuns, RISE[soft], BINS - bin, packets / exposed);
        guesses.add(new Guess(bins, bin, soft, exposed, prior, score + Math.log(prior)));
      }
    }
  }

  /** The best first. Those left out pass their prior to the last one kept, by their merit. */
  List<Ceiling> best() {
    List<Ceiling> best = new ArrayList<>(KEPT);
    double floor = Double.NEGATIVE_INFINITY;
    double lastScore = 0;
    while (best.size() < KEPT && !guesses.isEmpty()) {
      Guess guess = takeBest();
      if (guess.score() < floor) {
        break;
      }
      floor = Math.max(floor, guess.score() - LogProduct.NEGLIGIBLE);
      lastScore = guess.score();
      best.add(ceiling(guess));
    }
    double leftOut = 0;
    for (Guess guess : guesses) {
      if (guess.score() > floor) {
        leftOut += Math.exp(guess.score() - lastScore);
      }
    }
    if (!best.isEmpty()) {
      best.get(best.size() - 1).prior *= 1 + leftOut;
    }
    return best;
  }

  private Guess takeBest() {
    int best = 0;
    for (int i = 1; i < guesses.size(); i++) {
      best = guesses.get(i).score() > guesses.get(best).score() ? i : best;
    }
    return guesses.remove(best);
  }

  private Ceiling ceiling(Guess guess) {
    double[] rise = RISE[guess.softness()];
    double[] lift = new double[otherwise.length];
    double scale = packets / guess.exposed();
    for (int run = 0; run < lift.length; run++) {
      lift[run] = rise[BINS + guess.bins().ofRuns[run] - guess.bin()] * scale;
    }
    return new Ceiling(lift, guess.exposed(), guess.prior());
  }

  /** The log of the likelihood if the ceiling caused half of the runs or few, whichever fits. */
  private double score(int[] runBins, double[] rise, int offset, double scale) {
    double half = 0;
    double few = 0;
    for (int from = 0; from < runBins.length; from += LogProduct.BLOCK) {
      double ifHalf = 1;
      double ifFew = 1;
      for (int run = from; run < Math.min(runBins.length, from + LogProduct.BLOCK); run++) {
        double lift = rise[runBins[run] + offset] * scale;
        ifHalf *= 0.5 * (lift + otherwise[run]);
        ifFew *= FEW * lift + (1 - FEW) * otherwise[run];
      }
      half += Math.log(ifHalf);
      few += Math.log(ifFew);
    }
    return Math.max(half, few);
  }

  private static double[][] rises() {
    double[][] rises = new double[SOFTNESS.length][2 * BINS];
    for (int soft = 0; soft < SOFTNESS.length; soft++) {
      for (int i = 0; i < 2 * BINS; i++) {
        rises[soft][i] = 1 / (1 + StrictMath.exp((BINS - i - 0.5) / SOFTNESS[soft]));
      }
    }
    return rises;
  }
}
