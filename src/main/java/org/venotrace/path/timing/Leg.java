package org.venotrace.path.timing;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Trace;

/**
 * The packets that entered one part of the path, in order, with when each went in and came out.
 *
 * <p>The capture point cuts the path in two legs. A loss that was seen happened downstream, which
 * ACKs time. One that left only a hole happened upstream, which the sender's timestamps time. The
 * two ends of a leg need not share a clock, since only differences of delay count.
 *
 * <p>One instance is filled again for each stretch. Times are in nanoseconds, NaN where unknown.
 */
public final class Leg {
  public static final int DELIVERED = -1;

  /** Receivers hold back an ACK for 40 ms or more; a packet may also have waited a part of that. */
  private static final double DELAYED_ACK = 20e6;

  public int size;
  public double[] sent = new double[0];
  public double[] arrived = new double[0];

  /** The size of the IP packet. */
  public int[] bytes = new int[0];

  /** The packet's row in the trace. */
  public int[] row = new int[0];

  /** The packet's index among the trace's losses, or {@link #DELIVERED}. */
  public int[] loss = new int[0];

  /** The lost packets, in order. */
  int[] lostAt = new int[0];

  public int losses;
  public boolean upstream;

  /** Whether send times are known, and so delays. */
  public boolean hasDelays;

  /** The least delay, which is taken to have met no queue. */
  public double base;

  /** The least round trip of the whole path; 0 if not known. */
  public double roundTrip;

  /** By how much the time of an arrival may be too late, as far as is known beforehand. */
  public double jitter;

  /** Whether any packet of the flow was marked with ECN. */
  public boolean hasMarks;

  private @Nullable Trace trace;

  /** The trace of each packet, if the leg has several flows. */
  Trace @Nullable [] traces;

  /** How far off a send time may be. */
  public double resolution;

  /**
   * Whether a loss happened before the capture point. A monitor next to the sender sees a packet on
   * its first hop, so one that it did not see is likelier to be one that it missed.
   */
  public static boolean isUpstream(Flow flow, Trace trace, int row) {
    return !trace.seen(row) && !flow.air().upload();
  }

  public void fillDownstream(Flow flow, Trace trace) {
    clear(trace.size(), trace);
    hasMarks = flow.counts().congestionMarks() > 0;
    upstream = false;
    roundTrip = Math.max(0, flow.baseRtt());
    addSent(flow, trace);
    markLosses(flow, trace);
    if (!flow.setup().sack()) {
      creditAcksAtHoles();
    }
    forgetDelayedAcks();
  }

  private void addSent(Flow flow, Trace trace) {
    int header = flow.setup().headerBytes();
    double least = Double.POSITIVE_INFINITY;
    double time = 0;
    for (int i = 0; i < trace.size(); i++) {
      boolean seen = trace.seen(i);
      if (seen || trace.fate(i) == Fate.DELIVERED || !isUpstream(flow, trace, i)) {
        long rtt = seen && !trace.reordered(i) ? trace.downstreamRtt(i) : Flow.UNKNOWN;
        // A packet that the capture missed passed no sooner than the one before it.
        time = seen || size == 0 ? (double) trace.time(i) : time;
        add(i, time, rtt > 0 ? time + (double) rtt : Double.NaN, trace.length(i) + header);
        if (rtt > 0 && rtt < least) {
          least = (double) rtt;
        }
      }
    }
    base = least;
    hasDelays = least < Double.POSITIVE_INFINITY;
  }

  public void fillUpstream(Flow flow, Trace trace, @Nullable SenderClock clock) {
    clear(trace.size(), trace);
    hasMarks = flow.counts().congestionMarks() > 0;
    upstream = true;
    roundTrip = Math.max(0, flow.baseRtt());
    hasDelays = clock != null;
    resolution = clock == null ? 0 : clock.tick();
    int header = flow.setup().headerBytes();
    double least = Double.POSITIVE_INFINITY;
    double lastSent = Double.NaN;
    for (int i = 0; i < trace.size(); i++) {
      if (!trace.seen(i)) {
        // It left no sooner than the packet before it, when the queue was at its longest.
        add(i, lastSent, Double.NaN, trace.length(i) + header);
      } else if (!trace.reordered(i)) {
        double time = (double) trace.time(i);
        lastSent = clock == null ? Double.NaN : clock.time(trace.timestamp(i));
        add(i, lastSent, time, trace.length(i) + header);
        if (time - lastSent < least) {
          least = time - lastSent;
        }
      }
    }
    for (int i = size - 2; i >= 0 && hasDelays; i--) {
      if (Double.isNaN(sent[i])) {
        sent[i] = sent[i + 1];
      }
    }
    base = least;
    if (hasDelays) {
      SlowClock.mend(this, trace);
    }
    markLosses(flow, trace);
  }

  public boolean isLost(int i) {
    return loss[i] != DELIVERED;
  }

  public boolean isTimed(int i) {
    return !Double.isNaN(arrived[i]);
  }

  /** NaN unless the packet is timed. */
  public double delay(int i) {
    return arrived[i] - sent[i];
  }

  /** The packet that a row of the trace is, or less than 0 if it did not enter the leg. */
  int placeOf(int traceRow) {
    return traceRow < size && row[traceRow] == traceRow
        ? traceRow
        : Arrays.binarySearch(row, 0, size, traceRow);
  }

  /** From the first packet to the last, by the capture's clock. */
  public double duration() {
    return size == 0 ? 0 : (double) (trace(size - 1).time(row[size - 1]) - trace(0).time(row[0]));
  }

  /** The trace that has a packet's row. */
  public Trace trace(int i) {
    return traces != null ? traces[i] : Objects.requireNonNull(trace);
  }

  void clear(int capacity, Trace first) {
    trace = first;
    traces = null;
    resolution = 0;
    hasMarks = false;
    if (sent.length < capacity) {
      int length = Math.max(capacity, 2 * sent.length);
      sent = new double[length];
      arrived = new double[length];
      bytes = new int[length];
      row = new int[length];
      loss = new int[length];
      lostAt = new int[length];
    }
    size = 0;
    losses = 0;
    jitter = 0;
  }

  void add(int traceRow, double sentAt, double arrivedAt, int packetBytes) {
    row[size] = traceRow;
    loss[size] = DELIVERED;
    sent[size] = sentAt;
    arrived[size] = arrivedAt;
    bytes[size++] = packetBytes;
  }

  private void markLosses(Flow flow, Trace trace) {
    List<Loss> all = trace.losses();
    for (int index = 0; index < all.size(); index++) {
      int lostRow = all.get(index).row();
      int at = placeOf(lostRow);
      if (at >= 0 && isUpstream(flow, trace, lostRow) == upstream) {
        lose(at, index);
      }
    }
  }

  void lose(int packet, int index) {
    loss[packet] = index;
    arrived[packet] = Double.NaN;
    lostAt[losses++] = packet;
  }

  /**
   * A receiver that acknowledges every second packet holds an odd one before a hole until the
   * packet after the hole arrives. Without SACK, that ACK does not name the packet that drew it.
   */
  private void creditAcksAtHoles() {
    for (int i = 2; i + 1 < size; i++) {
      if (isLost(i + 1) && isTimed(i) && isTimed(i - 1) && !isTimed(i - 2) && !isLost(i - 2)) {
        double ack = arrived[i];
        arrived[i] = Double.NaN;
        int next = i + 1;
        while (next < size && isLost(next)) {
          next++;
        }
        if (next < size && ack - sent[next] >= base) {
          arrived[next] = ack;
        }
      }
    }
  }

  /** A delay that stands alone far above both its neighbours was spent in the receiver. */
  private void forgetDelayedAcks() {
    double before = base;
    int middle = -1;
    for (int i = 0; i <= size; i++) {
      if (i < size && !isTimed(i)) {
        continue;
      }
      if (middle >= 0) {
        double delay = delay(middle);
        double after = i < size ? delay(i) : base;
        if (delay - before > DELAYED_ACK && delay - after > DELAYED_ACK && !nearLoss(middle)) {
          arrived[middle] = Double.NaN;
        } else {
          before = delay;
        }
      }
      middle = i;
    }
  }

  /** The packet after a hole is acknowledged at once. */
  private boolean nearLoss(int i) {
    return i > 0 && isLost(i - 1);
  }
}
