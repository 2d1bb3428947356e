package org.venotrace.replay;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.flow.Vantage;
import org.venotrace.path.timing.SenderClock;

/**
 * A trace as the sender would have timed it, wherever it was taken: when each transmission left,
 * and when it was known to have arrived. Times are seconds from the first; NaN is "not known".
 */
final class Timeline {
  /** The shortest time for which a receiver holds back a lone ACK, less some slack. */
  private static final double ACK_TIMER = 0.035;

  /** A shorter round trip is that of the hosts themselves. */
  static final double SHORTEST_PATH = 200e-6;

  final Flow flow;
  final Trace trace;
  final int size;
  final double[] sent;

  /** Known only where this very transmission was timed, and stayed in line. */
  final double[] arrived;

  /** The size on the wire; 0 for a row that only holds the place of another. */
  final int[] bytes;

  /** Whether it never used the bottleneck: a queue or a policer dropped it. */
  final boolean[] refused;

  /** For each row, the first byte that the sender had no cumulative ACK for when it sent it. */
  final long[] unacked;

  /** The least {@link #delay} of a full segment. */
  final double leastDelay;

  /** The resolution of {@link #sent}; NaN if the times of sending are not known. */
  final double tick;

  /** From the capture's clock to that of {@link #arrived}. */
  private double shift;

  Timeline(Recording recording) {
    flow = recording.flow();
    trace = recording.trace();
    size = trace.size();
    sent = new double[size];
    arrived = new double[size];
    bytes = new int[size];
    refused = new boolean[size];
    for (Verdict verdict : recording.verdicts()) {
      refused[verdict.loss().row()] =
          verdict.cause() == Cause.CONGESTIVE || verdict.cause() == Cause.POLICED;
    }
    for (int row = 0; row < size; row++) {
      boolean real = trace.fate(row) != Fate.OVERTAKEN;
      bytes[row] = real ? trace.length(row) + flow.setup().headerBytes() : 0;
      arrived[row] = trace.reordered(row) ? Double.NaN : arrivalOf(row);
    }
    tick = findSendTimes();
    leastDelay = findLeastDelay();
    dropTimerAcks();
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
  boolean delivers(int row) {
    return trace.fate(row) != Fate.LOST && !trace.spurious(row);
  }

  /** The first byte after a row. */
  long end(int row) {
    return trace.seq(row) + trace.length(row);
  }

  /** Whether arrivals are timed by their ACKs, and not seen near the receiver. */
  boolean timedByAcks() {
    return switch (flow.vantage()) {
      case SENDER -> true;
      case MIDDLE -> flow.setup().acksSeen();
      case AIR -> flow.air().upload() && flow.setup().acksSeen();
      case RECEIVER -> false;
    };
  }

  boolean hasSendTimes() {
    return !Double.isNaN(tick);
  }

  /** The round trip that a row met, or NaN. */
  double delay(int row) {
    return arrived[row] - sent[row];
  }

  /** When the row's arrival became known at the latest, on the clock of {@link #arrived}. */
  double confirmed(int row) {
    return trace.ackTime(row) == Flow.UNKNOWN
        ? seen(row) + shift
        : since(trace.ackTime(row)) + shift;
  }

  /** When the row passed the capture point. */
  double seen(int row) {
    return since(trace.time(row));
  }

  private double since(long time) {
    return (time - trace.time(0)) / 1e9;
  }

  private double arrivalOf(int row) {
    if (timedByAcks()) {
      return trace.downstreamRtt(row) == Flow.UNKNOWN ? Double.NaN : since(trace.ackTime(row));
    }
    return trace.seen(row) && trace.fate(row) != Fate.LOST
        ? since(trace.lastAttemptTime(row))
        : Double.NaN;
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

  /** The size of a full segment on the wire. */
  int packetBytes() {
    return flow.setup().segmentBytes() + flow.setup().headerBytes();
  }

  /** The time that a full packet takes on the link. */
  double packetSeconds(Link link) {
    return packetBytes() * link.secondsPerByte();
  }

  private void moveArrivals(double by) {
    shift = by;
    Arrays.setAll(arrived, row -> arrived[row] + by);
  }

  /** An ACK that waited for the receiver's timer shows as a lone spike, and times no queue. */
  private void dropTimerAcks() {
    if (!timedByAcks()) {
      return;
    }
    double free = Double.NEGATIVE_INFINITY;
    for (int row = nextTimed(0); row < size; row = nextTimed(row + 1)) {
      int next = nextTimed(row + 1);
      boolean late = arrived[row] - Math.max(free, sent[row] + leastDelay) > ACK_TIMER;
      if (late && (next == size || arrived[row] - leastDelay < sent[next] + ACK_TIMER)) {
        arrived[row] = Double.NaN;
      } else {
        free = arrived[row];
      }
    }
  }

  boolean isTimed(int row) {
    return row < size && !Double.isNaN(arrived[row]);
  }

  /** The first row from this one on whose arrival is timed, or {@link #size}. */
  int nextTimed(int from) {
    int row = from;
    while (row < size && Double.isNaN(arrived[row])) {
      row++;
    }
    return row;
  }
}
