package org.venotrace.path.radio;

import org.venotrace.flow.Trace;
import org.venotrace.path.timing.Leg;

/**
 * Takes the time that ACKs waited for the air out of their arrivals. A fade holds up the ACKs of
 * packets that got through before it, so at the sender it seems to begin too early. The receiver's
 * timestamps say when each ACK left.
 */
final class AckHolds {
  /** Two crystals differ by less than this. */
  private static final double MOST_DRIFT = 200e-6;

  private AckHolds() {}

  /** The receiver's timestamp in the ACK of each of a leg's packets that has a time. */
  static double[] stamps(Leg leg, Trace trace, double[] times) {
    double[] stamps = new double[times.length];
    int last = -1;
    for (int i = 0; i < times.length; i++) {
      if (!Double.isNaN(times[i])) {
        stamps[i] = last < 0 ? 0 : stamps[last] + trace.ackTicksBetween(leg.row[last], leg.row[i]);
        last = i;
      }
    }
    return stamps;
  }

  /**
   * Moves the times back by whole milliseconds, which keeps the spacing inside an aggregate.
   *
   * @param times of the ACK of each packet, in ms; NaN for those without
   * @param due the earliest time that each could have
   * @return false, with the times as they were, unless the receiver's clock counts milliseconds
   */
  static boolean remove(double[] stamps, double[] times, double[] due) {
    // The way back without a wait, on the two clocks: the lower envelope of all the ways back.
    double[] quickest = new double[times.length];
    envelope(stamps, times, quickest, 0, 1);
    double[] later = new double[times.length];
    envelope(stamps, times, later, times.length - 1, -1);
    int impossible = 0;
    int known = 0;
    double[] held = new double[times.length];
    for (int i = 0; i < times.length; i++) {
      double hold = times[i] - stamps[i] - Math.min(quickest[i], later[i]);
      held[i] = Math.max(0, Math.floor(hold - 1));
      known += Double.isNaN(hold) ? 0 : 1;
      // A part of the way cannot take longer than the whole.
      impossible += times[i] - held[i] < due[i] - 3 ? 1 : 0;
    }
    if (impossible > known / 50) {
      return false;
    }
    for (int i = 0; i < times.length; i++) {
      times[i] -= held[i];
    }
    return true;
  }

  private static void envelope(
      double[] stamps, double[] times, double[] least, int from, int step) {
    double floor = Double.POSITIVE_INFINITY;
    double at = 0;
    for (int i = from; i >= 0 && i < times.length; i += step) {
      if (!Double.isNaN(times[i])) {
        floor = Math.min(floor + MOST_DRIFT * Math.abs(times[i] - at), times[i] - stamps[i]);
        at = times[i];
      }
      least[i] = floor;
    }
  }
}
