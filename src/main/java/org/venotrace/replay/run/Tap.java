package org.venotrace.replay.run;

import org.venotrace.cause.Cause;
import org.venotrace.sim.Application;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Transport;

/** Sees the replayed flow's packets as a capture at its sender would, and also what is dropped. */
public interface Tap {
  Tap NONE = new Tap() {};

  /** The connection will send its first data at {@code start}. */
  default void onOpen(Transport transport, Application application, long start) {}

  default void onData(Packet segment, long time) {}

  default void onAck(Packet ack, long time) {}

  default void onDrop(Packet segment, Cause cause) {}
}
