package org.venotrace.sim.queue;

import org.jspecify.annotations.Nullable;
import org.venotrace.sim.Packet;

/**
 * Holds packets until a link pulls them. Either call may drop packets, which go to the hop that the
 * queue was made with. Times do not decrease from call to call, whichever method is called.
 */
public interface PacketQueue {
  void enqueue(Packet packet, long now);

  /** The next packet to send, with its wait added to its queue delay; null if none is left. */
  @Nullable Packet dequeue(long now);

  /** The packets that wait. */
  int packets();
}
