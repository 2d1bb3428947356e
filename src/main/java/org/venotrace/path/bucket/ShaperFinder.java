package org.venotrace.path.bucket;

import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.LinkReading;

/**
 * Tells a shaper from a link of the same rate. On a link, data sent too fast waits for all that is
 * ahead of it. A shaper lets a burst through first, so less waits than the rate demands.
 */
public final class ShaperFinder {
  /** The burst must have passed at this multiple of the rate, which a wavering link never does. */
  private static final double FASTER = 1.3;

  /** Keeps a small error in the rate from adding up. */
  private static final double LEAK = 1.01;

  /** Every link that is made in software has a bucket of a few packets or milliseconds. */
  private static final int LEAST_PACKETS = 8;

  private static final double LEAST_TIME = 3e6;

  /** A pace that held for fewer nanoseconds may be a host's. */
  private static final double LEAST_SHOWN = 100e6;

  private ShaperFinder() {}

  /** The burst in bytes, or 0 if the leg shows none. */
  public static long burst(Leg leg, LinkReading link, int packetBytes) {
    if (!leg.hasDelays || link.form() != LinkReading.Form.STEADY || link.shownFor() < LEAST_SHOWN) {
      return 0;
    }
    double rate = 1 / link.pace();
    double least = LEAST_PACKETS * packetBytes + rate * (LEAST_TIME + 2 * leg.resolution);
    return unqueued(leg, FASTER * rate) > least ? Math.round(unqueued(leg, LEAK * rate)) : 0;
  }

  /** The most bytes by which a queue in front of a link of this rate would have been longer. */
  private static double unqueued(Leg leg, double rate) {
    double backlog = 0;
    double most = 0;
    double now = leg.sent[0];
    for (int i = 0; i < leg.size; i++) {
      if (leg.sent[i] > now) {
        backlog -= (leg.sent[i] - now) * rate;
        backlog = backlog > 0 ? backlog : 0;
        now = leg.sent[i];
      }
      double excess = backlog - (leg.delay(i) - leg.base) * rate;
      most = excess > most ? excess : most;
      backlog += leg.isLost(i) ? 0 : leg.bytes[i];
    }
    return most;
  }
}
