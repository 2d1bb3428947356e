package org.venotrace.replay.recorded;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;
import org.venotrace.path.PathFit;

/**
 * The totals of a later part of a long flow.
 *
 * @param bytes of new data
 * @param pauses how often the sender had nothing to send, for {@code idleSeconds} in all
 * @param crossed the packets that got past the bottleneck
 * @param randomLosses how many of those were lost by chance
 * @param positions which of them; null if that was not kept
 * @param linkBps the bottleneck's fitted rate, or NaN
 */
public record Chapter(
    long bytes,
    double seconds,
    long pauses,
    double idleSeconds,
    long crossed,
    long randomLosses,
    @Nullable BitSet positions,
    double linkBps) {
  /** Rows are looked at one by one only where this many of them span a possible pause. */
  private static final int STRIDE = 64;

  /** Where a part of a flow ends: its highest byte, and its last row's time and acknowledgement. */
  record Edge(long highest, long time, long ackTime) {
    static Edge of(Trace trace, int rows) {
      long highest = 0;
      // Behind a long repair, the highest byte is further back.
      for (int row = rows - 1; row >= 0; row--) {
        highest = Math.max(highest, trace.seq(row) + trace.length(row));
        if (trace.send(row) == Send.FIRST) {
          break;
        }
      }
      return rows == 0
          ? new Edge(0, 0, Flow.UNKNOWN)
          : new Edge(highest, trace.time(rows - 1), trace.ackTime(rows - 1));
    }

    Edge atLeast(Edge earlier) {
      return new Edge(Math.max(highest, earlier.highest), time, ackTime);
    }
  }

  /** The rows of a stretch from {@code from} on. */
  public static Chapter of(Flow flow, Trace trace, int from, PathFit fit, List<Verdict> verdicts) {
    return of(flow, trace, from, Edge.of(trace, from), fit, verdicts);
  }

  static Chapter of(
      Flow flow, Trace trace, int from, Edge before, PathFit fit, List<Verdict> verdicts) {
    long shortest = Writes.shortestPause(flow);
    long pauses = 0;
    long idle = 0;
    for (int block = from; block < trace.size(); block += STRIDE) {
      int end = Math.min(trace.size(), block + STRIDE);
      long began = block == from ? before.time : trace.time(block - 1);
      if (trace.time(end - 1) - began <= shortest) {
        continue;
      }
      for (int row = block; row < end; row++) {
        long acked = row == from ? before.ackTime : trace.ackTime(row - 1);
        long pause = acked == Flow.UNKNOWN ? 0 : trace.time(row) - acked;
        if (pause > shortest && beginsWrite(flow, trace, row)) {
          pauses++;
          idle += pause;
        }
      }
    }
    BitSet positions = new BitSet();
    int refused = 0;
    for (Verdict verdict : verdicts) {
      int row = verdict.loss().row() - from;
      if (row >= 0 && verdict.cause() == Cause.RANDOM) {
        positions.set(row - refused);
      } else if (row >= 0) {
        refused++;
      }
    }
    Edge after = Edge.of(trace, trace.size()).atLeast(before);
    return new Chapter(
        after.highest - before.highest,
        Math.max(0, after.time - before.time) / 1e9,
        pauses,
        idle / 1e9,
        (long) trace.size() - from - refused,
        positions.cardinality(),
        positions,
        fit.link().rateBps());
  }

  /** Whether a row after a silence is new data that neither a loss nor a window had held up. */
  private static boolean beginsWrite(Flow flow, Trace trace, int row) {
    return trace.send(row) == Send.FIRST
        && trace.seen(row)
        && trace.outstanding(row) <= trace.length(row)
        && (row == 0
            || trace.pushed(row - 1)
            || trace.length(row - 1) < flow.setup().segmentBytes());
  }

  Chapter followedBy(Chapter next) {
    double both = seconds + next.seconds;
    double rate = (linkBps * seconds + next.linkBps * next.seconds) / both;
    return new Chapter(
        bytes + next.bytes,
        both,
        pauses + next.pauses,
        idleSeconds + next.idleSeconds,
        crossed + next.crossed,
        randomLosses + next.randomLosses,
        null,
        Double.isNaN(rate) ? (Double.isNaN(linkBps) ? next.linkBps : linkBps) : rate);
  }
}
