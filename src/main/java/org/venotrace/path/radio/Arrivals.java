package org.venotrace.path.radio;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Trace;
import org.venotrace.path.timing.Leg;

/**
 * The delivered packets of a leg and the holes between them, as a radio releases them: in order,
 * and many at once. So a packet that drew no ACK of its own counts too, with the ACK that first
 * covered it.
 *
 * <p>Times are in milliseconds, the scale on which aggregates, retries and CoDel work at every
 * rate.
 */
final class Arrivals {
  static final double MILLISECOND = 1e6;

  /** What the times of arrival are, from the roughest to the truest. */
  enum Source {
    ACKS,
    /** Without their wait on the way back: see {@link AckHolds}. */
    STAMPED_ACKS,
    PACKETS
  }

  final Source source;

  /** The least round trip of the whole path; 0 if not known. */
  final double roundTrip;

  final List<Hole> holes = new ArrayList<>();
  int size;

  /** The packet's place in the leg. */
  final int[] place;

  /** When it would have arrived over an empty path; NaN in a leg without delays. */
  final double[] due;

  /** When it arrived; never before the one before it. */
  final double[] at;

  final int[] bytes;

  /** Whether the time is this very packet's, and no delayed ACK's. */
  final boolean[] exact;

  Arrivals(int capacity, Source source, double roundTrip) {
    this.roundTrip = roundTrip;
    this.source = source;
    place = new int[capacity];
    due = new double[capacity];
    at = new double[capacity];
    bytes = new int[capacity];
    exact = new boolean[capacity];
  }

  /**
   * Of the leg's first {@code packets}.
   *
   * @param timestamps whether the flow has TCP timestamps
   */
  static Arrivals of(Leg leg, Trace trace, int packets, boolean timestamps) {
    double[] due = new double[packets];
    double[] times = new double[packets];
    for (int i = 0; i < packets; i++) {
      due[i] = leg.hasDelays ? (leg.sent[i] + leg.base) / MILLISECOND : Double.NaN;
      times[i] = (leg.upstream ? leg.arrived[i] : acknowledged(trace, leg.row[i])) / MILLISECOND;
    }
    Source source = leg.upstream ? Source.PACKETS : Source.ACKS;
    if (!leg.upstream
        && timestamps
        && AckHolds.remove(AckHolds.stamps(leg, trace, times), times, due)) {
      source = Source.STAMPED_ACKS;
    }
    Arrivals arrivals = new Arrivals(packets, source, leg.roundTrip / MILLISECOND);
    for (int i = 0; i < packets; i++) {
      if (leg.isLost(i)) {
        arrivals.lose(i, due[i]);
      } else if (!Double.isNaN(times[i])) {
        arrivals.add(i, due[i], times[i], leg.bytes[i], leg.isTimed(i));
      }
    }
    return arrivals;
  }

  private static double acknowledged(Trace trace, int row) {
    boolean tells =
        trace.fate(row) == Fate.DELIVERED
            && trace.ackTime(row) > trace.time(row)
            && !trace.spurious(row);
    return tells ? (double) trace.ackTime(row) : Double.NaN;
  }

  void lose(int legPlace, double dueAt) {
    int last = holes.size() - 1;
    if (last >= 0 && holes.get(last).next() == size) {
      Hole open = holes.get(last);
      holes.set(last, new Hole(open.first(), legPlace, open.count() + 1, size, open.due(), dueAt));
    } else {
      holes.add(new Hole(legPlace, legPlace, 1, size, dueAt, dueAt));
    }
  }

  void add(int legPlace, double dueAt, double arrivedAt, int packetBytes, boolean isExact) {
    // One that was overtaken, or whose ACK was, must not hold up the record of those behind it.
    for (int i = size - 1; i >= 0 && at[i] > arrivedAt; i--) {
      at[i] = arrivedAt;
      exact[i] = false;
    }
    place[size] = legPlace;
    due[size] = dueAt;
    at[size] = arrivedAt;
    bytes[size] = packetBytes;
    exact[size++] = isExact;
  }

  /** Whether the lost packets' own send times are known, since they passed the capture point. */
  boolean sawLost() {
    return source != Source.PACKETS;
  }

  boolean hasDelays() {
    return size > 0 && !Double.isNaN(due[0]);
  }

  /** The time that it spent in queues and retries; NaN in a leg without delays. */
  double wait(int i) {
    return Math.max(0, at[i] - due[i]);
  }

  double gap(int i) {
    return i == 0 ? 0 : at[i] - at[i - 1];
  }

  /** For how long it was next in line while nothing arrived; without delays, the whole gap. */
  double service(int i) {
    double wait = wait(i);
    return wait < gap(i) ? wait : gap(i);
  }

  /** Whether packets arrived on both sides of the hole. */
  boolean encloses(Hole hole) {
    return hole.next() > 0 && hole.next() < size;
  }

  /** The packet in this range that took the longest service, or the nearest one to the range. */
  int slowest(int from, int to) {
    int slowest = Math.max(0, Math.min(size - 1, from));
    for (int i = slowest + 1; i < Math.min(size, to); i++) {
      slowest = service(i) > service(slowest) ? i : slowest;
    }
    return slowest;
  }

  /** How many of the packets before {@code end} had not arrived at this time. */
  double underWay(double time, int end) {
    int low = 0;
    int high = end;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (at[middle] <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return Double.isNaN(time) ? Double.NaN : end - low;
  }
}
