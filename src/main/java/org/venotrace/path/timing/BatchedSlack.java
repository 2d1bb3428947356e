package org.venotrace.path.timing;

/**
 * Measures slack on a steady link whose arrivals come in batches. A batch is only ever late, so on
 * each side of a place the earliest arrival, against the link's pace, shows when the link was
 * there.
 */
final class BatchedSlack {
  /** Fewer batches on a side leave an error of a good part of a packet. */
  private static final int LEAST_BATCHES = 5;

  private static final int MOST_BATCHES = 16;

  /** The least error, in slots; ACKs add to it, since a receiver holds them back after a loss. */
  private static final double LEAST_ERROR = 0.15;

  private static final double LEAST_ERROR_BY_ACKS = 0.3;
  private static final double ACKS_LATE = 0.12;

  /** The share of the measurements that a hiccup of a host spoils. */
  private static final double SPOILED = 0.06;

  private static final int SAMPLES = 200;

  private final double mean;
  private final double error;

  /** The share of places without a loss that have half a slot of slack or more. */
  final double looseShare;

  /** Learns the measurement's error from places where nothing was lost. */
  BatchedSlack(Leg leg, LinkReading link, Pairs pairs) {
    double slot = link.pace() * pairs.fullBytes;
    int count = 0;
    int loose = 0;
    double squares = 0;
    for (int pair = 1; pair < pairs.size; pair += 1 + pairs.size / SAMPLES) {
      int from = pairs.end[pair - 1];
      boolean clean = pairs.chained[pair];
      for (int i = from; i < pairs.end[pair] && clean; i++) {
        clean = !leg.isLost(i);
      }
      double slack = clean ? between(leg, link, from, pairs.end[pair]) / slot : Double.NaN;
      if (!Double.isNaN(slack)) {
        count++;
        loose += Math.abs(slack) > 0.5 ? 1 : 0;
        squares += Math.min(4, slack * slack);
      }
    }
    mean = leg.upstream ? 0 : ACKS_LATE;
    error =
        Math.max(
            leg.upstream ? LEAST_ERROR : LEAST_ERROR_BY_ACKS,
            Math.sqrt((squares + 1) / (count + 1)));
    looseShare = (double) loose / (count + 1);
  }

  /** How often, for each slot of width, this slack is measured where there is none. */
  double density(double slack) {
    double off = (slack - mean) / error;
    double wide = 1 + Math.abs(slack);
    return (1 - SPOILED) * StrictMath.exp(-off * off / 2) / (error * Math.sqrt(2 * Math.PI))
        + SPOILED / (2 * wide * wide);
  }

  /**
   * The nanoseconds between two timed packets that the delivered ones do not account for; NaN
   * unless the link was busy and lost nothing else around them.
   */
  static double between(Leg leg, LinkReading link, int before, int after) {
    if (!stayedBusy(leg, link, before, after)) {
      return Double.NaN;
    }
    double own = 0;
    for (int i = before + 1; i <= after; i++) {
      own += leg.isLost(i) ? 0 : leg.bytes[i] * link.pace();
    }
    return earliest(leg, link, after, 1) - earliest(leg, link, before, -1) - own;
  }

  /** When a packet left the link, by the batches on one side of it. */
  private static double earliest(Leg leg, LinkReading link, int packet, int step) {
    double earliest = leg.arrived[packet];
    double shift = 0;
    int batches = 1;
    int last = packet;
    for (int i = packet + step; i >= 0 && i < leg.size && batches < MOST_BATCHES; i += step) {
      if (leg.isLost(i)) {
        break;
      }
      shift += step * leg.bytes[step > 0 ? i : i + 1] * link.pace();
      if (leg.isTimed(i)) {
        if (!stayedBusy(leg, link, Math.min(i, last), Math.max(i, last))) {
          break;
        }
        batches += Math.abs(leg.arrived[i] - leg.arrived[last]) > link.jitter() / 4 ? 1 : 0;
        earliest = Math.min(earliest, leg.arrived[i] - shift);
        last = i;
      }
    }
    return batches < LEAST_BATCHES ? Double.NaN : earliest;
  }

  private static boolean stayedBusy(Leg leg, LinkReading link, int from, int to) {
    return leg.sent[to] + leg.base + leg.resolution + link.jitter() < leg.arrived[from];
  }
}
