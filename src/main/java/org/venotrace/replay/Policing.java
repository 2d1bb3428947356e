package org.venotrace.replay;

import org.venotrace.path.Policer;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;

/** A token bucket, full at the start, that drops what it has no tokens for. */
final class Policing implements Hop {
  private final double bytesPerNano;
  private final double depth;
  private final Hop next;
  private final Hop dropped;
  private double tokens;
  private long filledAt;

  Policing(Policer policer, Hop next, Hop dropped) {
    this.dropped = dropped;
    bytesPerNano = policer.rateBps() / 8e9;
    depth = (double) policer.burstBytes();
    tokens = depth;
    this.next = next;
  }

  @Override
  public void accept(Packet packet, long time) {
    tokens = Math.min(depth, tokens + (time - filledAt) * bytesPerNano);
    filledAt = time;
    if (tokens >= packet.bytes) {
      tokens -= packet.bytes;
      next.accept(packet, time);
    } else {
      dropped.accept(packet, time);
    }
  }
}
