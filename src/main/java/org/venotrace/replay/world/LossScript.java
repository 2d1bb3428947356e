package org.venotrace.replay.world;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.venotrace.sim.link.LossPattern;

/**
 * Random losses by their position among the packets that cross a place, and by chance past the last
 * position that is known.
 *
 * @param known the number of positions that were seen
 * @param rate the share that is lost after those
 * @param meanRun the mean length of a run of those losses
 */
public record LossScript(BitSet positions, int known, double rate, double meanRun) {
  public static final LossScript NONE = byChance(0, 1);

  public static LossScript byChance(double rate, double meanRun) {
    return new LossScript(new BitSet(), 0, rate, meanRun);
  }

  /** These losses, and after them more at the same rate and in runs of the same length. */
  public static LossScript of(BitSet positions, int known) {
    int runs = 0;
    for (int at = positions.nextSetBit(0); at >= 0; runs++) {
      at = positions.nextSetBit(positions.nextClearBit(at));
    }
    double rate = (double) positions.cardinality() / Math.max(1, known);
    double run = (double) positions.cardinality() / Math.max(1, runs);
    // Independent losses too fall next to each other at times.
    return new LossScript(positions, known, rate, run * (1 - rate) > 1.1 ? run : 1);
  }

  public LossPattern pattern(SplittableRandom random) {
    LossPattern beyond = LossPattern.random(rate, meanRun, random);
    return new LossPattern() {
      private int position;

      @Override
      public boolean losesNext() {
        return position < known ? positions.get(position++) : beyond.losesNext();
      }
    };
  }
}
