package org.venotrace.packet.wlan.station;

import org.venotrace.packet.wlan.monitor.Reception;

/**
 * Counts the times that a frame failed again and again although the signal just before and just
 * after was well above what its rate needs. One such failure may be a collision; a run of them is
 * something that the receiver hears and the transmitter does not defer to.
 */
final class InterferenceBursts {
  private static final int MARGIN_DB = 2;
  private static final int RUN = 3;

  /** A signal older than this says little, and a longer silence is an outage. */
  private static final long FRESH = 50_000_000;

  private final Pairing pairing;
  private long count;
  private long lastBurst = -FRESH;

  /** The signal that a run waits to see confirmed, or 0. */
  private int awaitedDbm;

  InterferenceBursts(Pairing pairing) {
    this.pairing = pairing;
  }

  long count() {
    return count;
  }

  /** Takes a frame's failed attempt, and returns the new length of its run of failures. */
  int failed(long time, int neededDbm, int run) {
    AirLink far = pairing.farEnd();
    if (far == null
        || far.lastSignalDbm < neededDbm + MARGIN_DB
        || Math.abs(time - far.lastHeard) > FRESH) {
      return 0;
    }
    if (run + 1 >= RUN && time - lastBurst >= FRESH) {
      awaitedDbm = neededDbm + MARGIN_DB;
    }
    return run + 1;
  }

  /** Takes a frame with a signal, before its link does. */
  void hear(AirLink link, Reception reception) {
    if (awaitedDbm != 0 && link == pairing.farEnd()) {
      if (reception.signalDbm >= awaitedDbm && reception.time - link.lastHeard <= FRESH) {
        count++;
        lastBurst = reception.time;
      }
      awaitedDbm = 0;
    }
  }
}
