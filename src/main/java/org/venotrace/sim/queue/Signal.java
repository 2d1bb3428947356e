package org.venotrace.sim.queue;

import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;

/** How a queue tells of congestion: by a drop, or by ECN's mark (RFC 3168, section 5). */
record Signal(boolean ecn, Hop dropped) {
  void drop(Packet packet, long now) {
    dropped.accept(packet, now);
  }

  /** Marks the packet if it allows that, or else drops it. True if it goes on. */
  boolean markOrDrop(Packet packet, long now) {
    if (ecn && packet.ecnCapable) {
      packet.congestionExperienced = true;
      return true;
    }
    drop(packet, now);
    return false;
  }
}
