package org.venotrace.replay.world;

import org.venotrace.sim.Hop;

/**
 * One of the paths that a capture allows: a value drawn for everything that it leaves in doubt.
 * Every sender runs in the same worlds, so that chance favours none.
 */
public interface World {
  /** Where the replayed flows put their segments and their ACKs. */
  record Ways(Hop segments, Hop acks) {}

  /** With empty queues, in nanoseconds. */
  long roundTrip();

  /** Builds all that lies between the two ends for one run, with any other traffic. */
  Ways lay(Stage stage);
}
