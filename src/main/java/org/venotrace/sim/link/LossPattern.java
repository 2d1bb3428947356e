package org.venotrace.sim.link;

import java.util.SplittableRandom;
import org.venotrace.sim.Hop;

/** Which packets a link loses, by their position among those that cross it. */
public interface LossPattern {
  LossPattern NONE = () -> false;

  /** Steps to the next packet, and tells whether it is lost. */
  boolean losesNext();

  /** A part of a path that hands these losses to {@code lost}. */
  default Hop before(Hop next, Hop lost) {
    return (packet, time) -> (losesNext() ? lost : next).accept(packet, time);
  }

  /**
   * Gilbert's channel of two states.
   *
   * @param rate the share of packets lost
   * @param meanRun the mean length of a run of losses; 1 or less makes losses independent
   */
  static LossPattern random(double rate, double meanRun, SplittableRandom random) {
    if (rate <= 0) {
      return NONE;
    }
    if (meanRun <= 1) {
      return () -> random.nextDouble() < rate;
    }
    double enter = rate / meanRun / (1 - rate);
    double stay = 1 - 1 / meanRun;
    return new LossPattern() {
      private boolean losing;

      @Override
      public boolean losesNext() {
        losing = random.nextDouble() < (losing ? stay : enter);
        return losing;
      }
    };
  }
}
