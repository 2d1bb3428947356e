package org.venotrace.sim.link;

import org.venotrace.sim.Hop;

/**
 * One flow's lossy last hop, with the base station of Snug (section 3.2 of its paper): it numbers
 * the segments, and sets the RI flag on an ACK whose echo shows a gap. Other senders ignore it.
 */
public final class BaseStation {
  private int numbered;
  private int lastEcho;

  /** The way of the data; {@code lost} takes what the radio loses. */
  public Hop down(LossPattern pattern, Hop next, Hop lost) {
    return (packet, time) -> {
      packet.stationNumber = ++numbered;
      (pattern.losesNext() ? lost : next).accept(packet, time);
    };
  }

  /** The way of the ACKs. */
  public Hop up(LossPattern pattern, Hop next) {
    return (ack, time) -> {
      if (!pattern.losesNext()) {
        // A delayed ACK skips a number without any loss, so it tells how many segments it answers.
        ack.randomLossMark = ack.stationNumber - lastEcho > ack.answers;
        lastEcho = ack.stationNumber;
        next.accept(ack, time);
      }
    };
  }
}
