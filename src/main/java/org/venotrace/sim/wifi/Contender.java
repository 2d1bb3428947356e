package org.venotrace.sim.wifi;

import org.venotrace.sim.EventLoop;

/** A radio as the {@link SharedMedium} sees it: it waits for a turn, and then takes some time. */
abstract class Contender {
  /** Slots still to count down; negative if none are drawn. */
  int backoff = -1;

  /** When it will send if the air stays idle. */
  long startAt = EventLoop.NEVER;

  boolean sending;

  /** The first time from now on at which it has something to send, or {@link EventLoop#NEVER}. */
  abstract long readyAt(long now);

  /** Its last turns in a row that got no answer, each of which doubles its backoff. */
  abstract int unanswered();

  /** Starts a turn, and returns the airtime of its frames. */
  abstract long beginTurn(long now);

  abstract void endTurn(long now, boolean collided);
}
