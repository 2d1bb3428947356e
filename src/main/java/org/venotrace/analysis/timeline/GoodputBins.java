package org.venotrace.analysis.timeline;

import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;

/**
 * The bytes that arrived in each of equal spans of time, which double as the flow goes on. A byte
 * counts once, when an ACK or SACK first tells of it, so a filled hole makes no spike. In a capture
 * without ACKs it counts when it is first sent.
 */
public final class GoodputBins {
  private static final int MAX_BINS = 2048;

  /** About 65 microseconds. */
  private static final int FINEST_SHIFT = 16;

  private final long[] bytes = new long[MAX_BINS];
  private long start = Flow.UNKNOWN;
  private int shift = FINEST_SHIFT;
  private int size;

  GoodputBins() {}

  /** When the first bin begins, in seconds since the capture began. */
  public double startSeconds() {
    return start / 1e9;
  }

  public double binSeconds() {
    return (1L << shift) / 1e9;
  }

  public int size() {
    return size;
  }

  public long bytes(int bin) {
    return bytes[bin];
  }

  void add(Flow flow, Trace trace, int from, int to) {
    if (start == Flow.UNKNOWN) {
      start = trace.time(from);
    }
    for (int row = from; row < to; row++) {
      if (!flow.setup().acksSeen()) {
        count(trace.time(row), trace.send(row) == Send.FIRST ? trace.length(row) : 0);
      } else if (trace.fate(row) == Fate.DELIVERED && !trace.spurious(row)) {
        count(Math.max(trace.time(row), trace.ackTime(row)), trace.length(row));
      }
    }
    // Data that was sent at the end and never arrived is a goodput of nothing.
    count(trace.time(to - 1), 0);
  }

  private void count(long time, int length) {
    long since = Math.max(0, time - start);
    while (since >> shift >= MAX_BINS) {
      joinNeighbours();
    }
    int bin = (int) (since >> shift);
    bytes[bin] += length;
    size = Math.max(size, bin + 1);
  }

  private void joinNeighbours() {
    for (int bin = 1; bin < size; bin++) {
      bytes[bin / 2] += bytes[bin];
      bytes[bin] = 0;
    }
    size = (size + 1) / 2;
    shift++;
  }
}
