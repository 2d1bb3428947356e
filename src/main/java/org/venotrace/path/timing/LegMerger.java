package org.venotrace.path.timing;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.venotrace.flow.Trace;

/**
 * Makes one leg of those of several flows, all on the same side of the capture point. The capture's
 * own times stay, and the far ones move so that all the flows have one base.
 */
public final class LegMerger {
  /** The next packet of one leg. */
  private static final class Cursor {
    final Leg leg;
    final int firstLoss;
    final double[] order;
    int at;

    Cursor(Leg leg, int firstLoss, double[] order) {
      this.leg = leg;
      this.firstLoss = firstLoss;
      this.order = order;
    }
  }

  private LegMerger() {}

  /**
   * In the order in which the packets entered one queue.
   *
   * @param firstLoss for each leg, what to add to the indexes of its losses
   */
  public static void inLine(List<Leg> legs, int[] firstLoss, Leg into) {
    merge(legs, firstLoss, legs.get(0).upstream, into);
  }

  /** In the order in which they crossed the link. */
  public static void byArrival(List<Leg> legs, int[] firstLoss, Leg into) {
    merge(legs, firstLoss, true, into);
  }

  private static void merge(List<Leg> legs, int[] firstLoss, boolean byArrival, Leg into) {
    Leg first = legs.get(0);
    int size = legs.stream().mapToInt(leg -> leg.size).sum();
    into.clear(size, first.trace(0));
    into.traces = new Trace[size];
    into.upstream = first.upstream;
    into.hasDelays = true;
    into.base = first.base;
    into.roundTrip = first.roundTrip;
    PriorityQueue<Cursor> heads =
        new PriorityQueue<>(Comparator.comparingDouble(cursor -> cursor.order[cursor.at]));
    for (int i = 0; i < legs.size(); i++) {
      Leg leg = legs.get(i);
      into.resolution = Math.max(into.resolution, leg.resolution);
      into.jitter = Math.max(into.jitter, leg.jitter);
      into.hasMarks |= leg.hasMarks;
      heads.add(new Cursor(leg, firstLoss[i], byArrival ? arrivals(leg, into.base) : leg.sent));
    }
    while (!heads.isEmpty()) {
      Cursor head = heads.remove();
      Leg leg = head.leg;
      int at = head.at++;
      double shift = leg.base - into.base;
      into.traces[into.size] = leg.trace(at);
      into.add(
          leg.row[at],
          leg.sent[at] + (leg.upstream ? shift : 0),
          leg.arrived[at] - (leg.upstream ? 0 : shift),
          leg.bytes[at]);
      if (leg.isLost(at)) {
        into.lose(into.size - 1, head.firstLoss + leg.loss[at]);
      }
      if (head.at < leg.size) {
        heads.add(head);
      }
    }
  }

  /** A hole goes with the packet before it, and a packet that shared an ACK with the one after. */
  private static double[] arrivals(Leg leg, double base) {
    double[] times = new double[leg.size];
    double shift = leg.upstream ? 0 : leg.base - base;
    double time = leg.upstream ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    for (int step = 0; step < leg.size; step++) {
      int i = leg.upstream ? step : leg.size - 1 - step;
      time = leg.isTimed(i) ? leg.arrived[i] - shift : time;
      times[i] = time;
    }
    return times;
  }
}
