package org.venotrace.path;

import org.venotrace.flow.Trace;
import org.venotrace.path.timing.Quantiles;

/**
 * How two stretches that ran at the same time share a bottleneck. As in RFC 8382, flows behind one
 * queue see their delays rise and fall together.
 *
 * @param offset by how much the second one's waits fall short of the first one's
 */
record Sharing(Kind kind, double offset) {
  private static final Sharing APART = new Sharing(Kind.APART, 0);
  private static final int SAMPLES = 32;
  private static final int LEAST_SAMPLES = 10;

  /** Two packets in one queue at about the same time differ this much in their waits. */
  private static final double BLUR = 1e6;

  /** Between other hosts, the delays must move this many times as far as they differ. */
  private static final double CLEARLY = 5;

  /** Base round trips between the same hosts lie within this ratio, or a standing queue. */
  private static final double SAME_ROUTE = 1.3;

  private static final double SAME_PACE = 0.1;
  private static final double SAME_CEILING = 0.25;

  enum Kind {
    APART,
    /** The same link, with a queue for each. */
    LINK,
    /** The same link, and the same queue or none. */
    QUEUE
  }

  /** Whether the two are worth comparing. */
  static boolean isPossible(Draft one, Draft other) {
    return one.flow.number() != other.flow.number()
        && one.side.upstream() == other.side.upstream()
        && one.start < other.end
        && other.start < one.end
        && (one.flow.source().sameHost(other.flow.source())
            || one.flow.destination().sameHost(other.flow.destination()))
        && (joinSameHosts(one, other) || areAlike(one.side.fit(), other.side.fit()));
  }

  /** One queue has one ceiling, and one link one pace. */
  private static boolean areAlike(LegFit one, LegFit other) {
    boolean bothSteady = one.link().steady() && other.link().steady();
    boolean bothFilled = one.filled() && other.filled();
    return Math.min(one.ceiling(), other.ceiling()) > CLEARLY * BLUR / 2
        && (!bothSteady || Math.abs(one.link().pace() / other.link().pace() - 1) < SAME_PACE)
        && (!bothFilled || Math.abs(one.ceiling() / other.ceiling() - 1) < SAME_CEILING);
  }

  static boolean joinSameHosts(Draft one, Draft other) {
    return one.flow.source().sameHost(other.flow.source())
        && one.flow.destination().sameHost(other.flow.destination());
  }

  static Sharing of(Draft one, Draft other) {
    double[] waits = new double[SAMPLES];
    double[] differences = new double[SAMPLES];
    int count = sample(one, other, waits, differences);
    if (count < LEAST_SAMPLES) {
      return APART;
    }
    double offset = Quantiles.select(differences, count, count / 2);
    for (int i = 0; i < count; i++) {
      differences[i] = Math.abs(differences[i] - offset);
    }
    double residual = Quantiles.select(differences, count, 3 * count / 4);
    double worst = Quantiles.select(differences, count, count - 1 - count / 10);
    double range =
        Quantiles.select(waits, count, count - 1 - count / 8)
            - Quantiles.select(waits, count, count / 8);
    double shorter = (double) Math.min(one.flow.baseRtt(), other.flow.baseRtt());
    double longer = (double) Math.max(one.flow.baseRtt(), other.flow.baseRtt());
    if (!joinSameHosts(one, other) || longer > SAME_ROUTE * shorter + Math.abs(offset) + BLUR) {
      return count >= 3 * SAMPLES / 4
              && range > CLEARLY * Math.max(residual, BLUR / 2)
              && range > CLEARLY / 2 * worst
          ? new Sharing(Kind.QUEUE, offset)
          : APART;
    }
    double allowed = BLUR / 2 + one.side.forth().resolution() + range / CLEARLY;
    return residual < allowed ? new Sharing(Kind.QUEUE, offset) : new Sharing(Kind.LINK, 0);
  }

  /** Takes the waits of packets that passed at about the same times, and returns how many. */
  private static int sample(Draft one, Draft other, double[] waits, double[] differences) {
    int first = rowAt(one.trace, other.start);
    int last = rowAt(one.trace, other.end);
    long near = Math.max((long) BLUR, one.flow.baseRtt() / 2);
    int count = 0;
    for (int i = 0; i < SAMPLES && last - first >= SAMPLES; i++) {
      int row = first + (int) ((long) (last - first) * i / SAMPLES);
      int match = rowAt(other.trace, one.trace.time(row));
      // Its own packet before that one is closer in time than the one sampled.
      row = Math.max(row, rowAt(one.trace, other.trace.time(match)) - 1);
      waits[count] = one.side.forth().of(row);
      differences[count] = waits[count] - other.side.forth().of(match);
      boolean close = Math.abs(other.trace.time(match) - one.trace.time(row)) < near;
      // Two packets that pass at the same time and wait alike are copies of one.
      boolean copy = differences[count] == 0 && other.trace.time(match) == one.trace.time(row);
      count += close && !copy && !Double.isNaN(differences[count]) ? 1 : 0;
    }
    return count;
  }

  /** The first row at or after a time, or else the last. */
  private static int rowAt(Trace trace, long time) {
    int low = 0;
    int high = trace.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (trace.time(middle) < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
