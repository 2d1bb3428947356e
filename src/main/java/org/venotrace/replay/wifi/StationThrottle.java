package org.venotrace.replay.wifi;

import java.util.function.IntSupplier;
import org.venotrace.sim.Hop;

/**
 * Keeps an uploading station's own queue short. A host holds its sockets back while their packets
 * wait for its radio. The simulated stacks have no such brake, so this one narrows the window in
 * each ACK as it arrives.
 */
final class StationThrottle {
  private final int packets;
  private final long[] nextNew;

  /** Lets so many packets of all the flows wait. */
  StationThrottle(int packets, int flows) {
    this.packets = packets;
    nextNew = new long[flows];
  }

  Hop segments(Hop next) {
    return (segment, time) -> {
      nextNew[segment.flow] = Math.max(nextNew[segment.flow], segment.seq + 1);
      next.accept(segment, time);
    };
  }

  Hop acks(IntSupplier waiting, Hop next) {
    return (ack, time) -> {
      long room = Math.max(1, (packets - waiting.getAsInt()) / nextNew.length);
      ack.window = (int) Math.min(ack.window, nextNew[ack.flow] - ack.seq + room);
      next.accept(ack, time);
    };
  }
}
