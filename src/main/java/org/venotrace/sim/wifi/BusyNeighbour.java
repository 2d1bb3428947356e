package org.venotrace.sim.wifi;

import java.util.SplittableRandom;

/** Another station on the channel, which takes turns of one length with random rests between. */
final class BusyNeighbour extends Contender {
  private final long turn;
  private final double meanRest;
  private final SplittableRandom random;
  private long restUntil;
  private int collisions;

  /**
   * Makes a station that is ready to send.
   *
   * @param share of the airtime that it would take if it were alone; 1 never rests
   */
  BusyNeighbour(long turn, double share, SplittableRandom random) {
    this.turn = turn;
    this.meanRest = turn * (1 - share) / share;
    this.random = random;
  }

  @Override
  long readyAt(long now) {
    return Math.max(now, restUntil);
  }

  @Override
  int unanswered() {
    return collisions;
  }

  @Override
  long beginTurn(long now) {
    return turn;
  }

  @Override
  void endTurn(long now, boolean collided) {
    collisions = collided ? collisions + 1 : 0;
    restUntil = collided ? now : now + (long) (-meanRest * StrictMath.log(1 - random.nextDouble()));
  }
}
