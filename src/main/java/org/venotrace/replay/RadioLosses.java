package org.venotrace.replay;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Verdict;
import org.venotrace.path.course.Timeline;
import org.venotrace.sim.link.LossPattern;

/**
 * The random losses, by their position among the packets that crossed the radio.
 *
 * @param rows the same losses, by their rows in the trace
 * @param crossed how many did
 */
record RadioLosses(BitSet positions, BitSet rows, int crossed) {
  private static final double IN_DOUBT = 0.15;
  private static final double MOST_HIDDEN = 0.2;

  /** The losses as judged; one of unknown cause counts if most of the others are random. */
  static RadioLosses judged(Timeline line, List<Verdict> verdicts) {
    return of(line, verdicts, () -> 0.5);
  }

  /**
   * The losses with each cause drawn by its confidence. If all are known and none is random, the
   * radio is taken to lose nothing.
   */
  static RadioLosses drawn(Timeline line, List<Verdict> verdicts, SplittableRandom random) {
    boolean lossy =
        verdicts.stream().anyMatch(v -> v.cause() == Cause.RANDOM || v.cause() == Cause.UNKNOWN);
    return lossy ? of(line, verdicts, random::nextDouble) : judged(line, verdicts);
  }

  private static RadioLosses of(Timeline line, List<Verdict> verdicts, DoubleSupplier draws) {
    double usual = randomShare(verdicts);
    double damping = damping(verdicts, usual);
    BitSet positions = new BitSet();
    BitSet rows = new BitSet();
    int crossed = 0;
    int next = 0;
    int episode = -1;
    double draw = 0;
    for (int row = 0; row < line.size; row++) {
      boolean crosses = line.bytes[row] > 0;
      if (next < verdicts.size() && verdicts.get(next).loss().row() == row) {
        Verdict verdict = verdicts.get(next++);
        if (verdict.loss().episode() != episode) {
          episode = verdict.loss().episode();
          draw = draws.getAsDouble();
        }
        // An episode in doubt stands or falls as one; a sure one may hide a single other loss.
        double chance = chanceOfRandom(verdict, usual);
        chance *= chance <= IN_DOUBT ? damping : 1;
        crosses = (Math.min(chance, 1 - chance) > IN_DOUBT ? draw : draws.getAsDouble()) < chance;
        positions.set(crossed, crosses);
        rows.set(row, crosses);
      }
      crossed += crosses ? 1 : 0;
    }
    return new RadioLosses(positions, rows, crossed);
  }

  /**
   * Thousands of queue drops, each slightly in doubt, do not make a radio worse than it was seen.
   */
  private static double damping(List<Verdict> verdicts, double usual) {
    double hidden = 0;
    double seen = 1;
    for (Verdict verdict : verdicts) {
      double chance = chanceOfRandom(verdict, usual);
      hidden += chance <= IN_DOUBT ? chance : 0;
      seen += chance <= IN_DOUBT ? 0 : chance;
    }
    return Math.min(1, MOST_HIDDEN * seen / hidden);
  }

  private static double randomShare(List<Verdict> verdicts) {
    long random = verdicts.stream().filter(v -> v.cause() == Cause.RANDOM).count();
    long known = verdicts.stream().filter(v -> v.cause() != Cause.UNKNOWN).count();
    return (random + 1.0) / (known + 2.0);
  }

  private static double chanceOfRandom(Verdict verdict, double usual) {
    double sure = Double.isNaN(verdict.confidence()) ? 1 : Math.max(0.51, verdict.confidence());
    return switch (verdict.cause()) {
      case RANDOM -> sure;
      case CONGESTIVE, POLICED -> 1 - sure;
      case UNKNOWN -> usual;
    };
  }

  double rate() {
    return (double) positions.cardinality() / Math.max(1, crossed);
  }

  /** The mean length of a run of losses; 1 if runs are no longer than chance makes them. */
  double meanRun() {
    int runs = 0;
    for (int at = positions.nextSetBit(0); at >= 0; runs++) {
      at = positions.nextSetBit(positions.nextClearBit(at));
    }
    double mean = (double) positions.cardinality() / Math.max(1, runs);
    return mean * (1 - rate()) > 1.1 ? mean : 1;
  }

  /** These losses, and after them more at the same rate and in runs of the same length. */
  LossPattern pattern(SplittableRandom random) {
    LossPattern beyond = LossPattern.random(rate(), meanRun(), random);
    return new LossPattern() {
      private int position;

      @Override
      public boolean losesNext() {
        return position < crossed ? positions.get(position++) : beyond.losesNext();
      }
    };
  }
}
