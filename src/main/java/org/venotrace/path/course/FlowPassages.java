package org.venotrace.path.course;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.flow.Vantage;
import org.venotrace.path.Waits;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.SenderClock;

/**
 * A trace as the sender would have timed it, wherever it was taken: when each transmission left,
 * and when it was known to have arrived. Times are seconds from the first; NaN is "not known".
 */
public final class FlowPassages extends Passages {
  /** A shorter round trip is that of the hosts themselves. */
  public static final double SHORTEST_PATH = 200e-6;

  private static final int PEAK_PACKETS = 64;

  public final Flow flow;
  public final Trace trace;

  /** For each row, the first byte that the sender had no cumulative ACK for when it sent it. */
  public final long[] unacked;

  final PathCourse.Drops drops;
  final Waits returnWaits;

  /** From the capture's clock to that of {@link #arrived}. */
  private double shift;

  public FlowPassages(Flow flow, Trace trace, PathCourse.Drops drops, Waits returnWaits) {
    super(trace.size(), flow.setup().segmentBytes() + flow.setup().headerBytes());
    this.flow = flow;
    this.drops = drops;
    this.returnWaits = returnWaits;
    this.trace = trace;
    for (int row = 0; row < size; row++) {
      boolean real = trace.fate(row) != Fate.OVERTAKEN;
      bytes[row] = real ? trace.length(row) + flow.setup().headerBytes() : 0;
      refused[row] = drops.queued().get(row) || drops.policed().get(row);
    }
    findArrivals();
    tick = findSendTimes();
    leastDelay = findLeastDelay();
    unacked = findUnacked();
  }

  private long[] findUnacked() {
    int[] inOrder =
        IntStream.range(0, size)
            .filter(this::delivers)
            .boxed()
            .sorted(Comparator.comparingLong(trace::seq))
            .mapToInt(Integer::intValue)
            .toArray();
    long[] first = new long[size];
    long edge = trace.seq(0);
    for (int row = 0, next = 0; row < size; row++) {
      // A coarse clock may date a send before the ACK that caused it.
      double now = sent[row] + (hasSendTimes() ? tick : 0);
      for (; next < inOrder.length && confirmed(inOrder[next]) <= now; next++) {
        edge = Math.max(edge, end(inOrder[next]));
      }
      first[row] = Math.min(edge, trace.seq(row));
    }
    return first;
  }

  /** Whether this is the transmission by which its data arrived, as far as the capture tells. */
  public boolean delivers(int row) {
    return trace.fate(row) != Fate.LOST && !trace.spurious(row);
  }

  /** The first byte after a row. */
  public long end(int row) {
    return trace.seq(row) + trace.length(row);
  }

  /** Whether arrivals are timed by their ACKs, and not seen near the receiver. */
  public boolean timedByAcks() {
    return switch (flow.vantage()) {
      case SENDER -> true;
      case MIDDLE -> flow.setup().acksSeen();
      case AIR -> flow.air().upload() && flow.setup().acksSeen();
      case RECEIVER -> false;
    };
  }

  /** When the row's arrival became known at the latest, on the clock of {@link #arrived}. */
  public double confirmed(int row) {
    return trace.ackTime(row) == Flow.UNKNOWN
        ? seen(row) + shift
        : since(trace.ackTime(row)) + shift;
  }

  /** How long the row's ACK queued on its way back, which {@link #arrived} leaves out. */
  public double returnWait(int row) {
    return returnWaits.areKnown() ? Math.max(0, returnWaits.of(row) / 1e9) : 0;
  }

  /** The highest rate at which the flow passed the capture point, over a few bursts. */
  double peakBps() {
    double peak = 0;
    double passed = 0;
    for (int row = 1, from = 0; row < size; row++) {
      passed += bytes[row - 1];
      if (row - from >= PEAK_PACKETS && trace.time(row) > trace.time(row - 1)) {
        peak = Math.max(peak, 8 * passed / Math.max(1e-6, seen(row) - seen(from)));
        from = row;
        passed = 0;
      }
    }
    return peak;
  }

  /** When the row passed the capture point. */
  double seen(int row) {
    return since(trace.time(row));
  }

  /** What moves its times to a clock that all flows of the capture share. */
  double offsetFrom(long origin) {
    return (trace.time(0) - origin) / 1e9 - shift;
  }

  private double since(long time) {
    return (time - trace.time(0)) / 1e9;
  }

  private void findArrivals() {
    Arrays.fill(arrived, Double.NaN);
    if (timedByAcks()) {
      Leg leg = new Leg();
      leg.fillDownstream(flow, trace);
      for (int i = 0; i < leg.size; i++) {
        arrived[leg.row[i]] =
            (leg.arrived[i] - (double) trace.time(0)) / 1e9 - returnWait(leg.row[i]);
      }
      return;
    }
    for (int row = 0; row < size; row++) {
      if (trace.seen(row) && trace.fate(row) != Fate.LOST && !trace.reordered(row)) {
        arrived[row] = since(trace.lastAttemptTime(row));
      }
    }
  }

  /** Fills {@link #sent}, moves arrivals to the sender's clock, and returns the resolution. */
  private double findSendTimes() {
    boolean atSender = flow.vantage() == Vantage.SENDER;
    SenderClock clock = atSender ? null : SenderClock.of(flow, trace, null);
    if (clock == null) {
      Arrays.setAll(sent, this::seen);
      if (timedByAcks()) {
        return 0;
      }
      moveArrivals(baseRtt());
      return Double.NaN;
    }
    for (int row = size - 1; row >= 0; row--) {
      boolean stamped = trace.seen(row) || row == size - 1;
      sent[row] = stamped ? clock.time(trace.timestamp(row)) / 1e9 : sent[row + 1];
    }
    moveArrivals(baseRtt() - findLeastDelay());
    return clock.tick() / 1e9;
  }

  private double findLeastDelay() {
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < size; row++) {
      if (trace.length(row) >= flow.setup().segmentBytes() && delay(row) < least) {
        least = delay(row);
      }
    }
    return Double.isFinite(least) ? least : baseRtt();
  }

  /** The tracker's least round trip, which is mostly the handshake's. */
  double baseRtt() {
    return flow.baseRtt() / 1e9;
  }

  private void moveArrivals(double by) {
    shift = by;
    Arrays.setAll(arrived, row -> arrived[row] + by);
  }
}
