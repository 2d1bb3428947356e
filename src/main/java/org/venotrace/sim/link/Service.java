package org.venotrace.sim.link;

import org.venotrace.sim.Packet;

/** How long a link takes over a packet. */
public interface Service {
  /** Nanoseconds to send a packet whose turn comes at {@code start}. Called once for each. */
  long time(Packet packet, long start);

  static Service atRate(double bitsPerSecond) {
    double nanosPerByte = 8e9 / bitsPerSecond;
    return (packet, start) -> (long) (packet.bytes * nanosPerByte);
  }
}
