package org.venotrace.analysis.timeline;

import java.util.Arrays;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;

/**
 * A flow's transmissions as points. A point stands for one transmission until there are too many;
 * then neighbours are joined, again and again.
 */
public final class TimelinePoints {
  private static final int MAX_POINTS = 2048;
  private static final PointMeasure[] MEASURES = PointMeasure.values();
  private static final int WIDTH = MEASURES.length;

  private final WholeRoundTrip roundTrips = new WholeRoundTrip();
  private double[] sums = new double[0];
  private int[] samples = new int[0];
  private long rows;
  private int rowShift;
  private long highest;

  /** The argument is one past the highest sequence number that was sent before the first point. */
  TimelinePoints(long highest) {
    this.highest = highest;
  }

  public int size() {
    return (int) ((rows + rowsPerPoint() - 1) >> rowShift);
  }

  public long rowsPerPoint() {
    return 1L << rowShift;
  }

  public long transmissions() {
    return rows;
  }

  public boolean has(PointMeasure measure) {
    for (int at = measure.ordinal(); at < samples.length; at += WIDTH) {
      if (samples[at] > 0) {
        return true;
      }
    }
    return false;
  }

  /** NaN where the capture does not tell. */
  public double value(PointMeasure measure, int point) {
    int at = point * WIDTH + measure.ordinal();
    return sums[at] / samples[at];
  }

  long highest() {
    return highest;
  }

  void add(Flow flow, Trace trace, int from, int to) {
    while (rows + to - from > (long) MAX_POINTS << rowShift) {
      joinNeighbours();
    }
    int length = (int) (((rows + to - from - 1) >> rowShift) + 1) * WIDTH;
    if (length > sums.length) {
      length = Math.min(Math.max(length, 4 * sums.length), MAX_POINTS * WIDTH);
      sums = Arrays.copyOf(sums, length);
      samples = Arrays.copyOf(samples, length);
    }
    for (int row = from; row < to; ) {
      int count = (int) Math.min(to - row, rowsPerPoint() - (rows & (rowsPerPoint() - 1)));
      addToPoint((int) (rows >> rowShift) * WIDTH, flow, trace, row, row + count);
      rows += count;
      row += count;
    }
  }

  private void addToPoint(int point, Flow flow, Trace trace, int from, int to) {
    boolean acksSeen = flow.setup().acksSeen();
    for (int row = from; row < to; row++) {
      highest = Math.max(highest, trace.seq(row) + trace.length(row));
      put(point, PointMeasure.TIME, trace.time(row) * 1e-9);
      if (trace.send(row) != Send.FIRST) {
        put(point, PointMeasure.RESENT, (double) trace.seq(row));
      }
      long rtt = roundTrips.at(flow.vantage(), trace, row);
      if (rtt != Flow.UNKNOWN) {
        put(point, PointMeasure.RTT, rtt * 1e-9);
      }
      if (acksSeen && trace.inFlight(row) > 0) {
        put(point, PointMeasure.IN_FLIGHT, trace.inFlight(row));
      }
      if (trace.receiveWindow(row) != Flow.UNKNOWN) {
        put(point, PointMeasure.RECEIVE_WINDOW, trace.receiveWindow(row));
      }
      if (trace.attempts(row) > 0) {
        int retries = trace.attempts(row) - (trace.firstAttemptMissed(row) ? 0 : 1);
        put(point, PointMeasure.RETRIES, retries);
      }
    }
    set(point, PointMeasure.END_TIME, trace.time(to - 1) * 1e-9);
    set(point, PointMeasure.SENT, (double) highest);
    if (acksSeen) {
      set(point, PointMeasure.ACKNOWLEDGED, (double) (highest - trace.outstanding(to - 1)));
    }
  }

  private void put(int point, PointMeasure measure, double value) {
    sums[point + measure.ordinal()] += value;
    samples[point + measure.ordinal()]++;
  }

  private void set(int point, PointMeasure measure, double value) {
    sums[point + measure.ordinal()] = value;
    samples[point + measure.ordinal()] = 1;
  }

  private void joinNeighbours() {
    int size = size();
    for (int point = 1; point < size; point++) {
      for (PointMeasure measure : MEASURES) {
        int at = point * WIDTH + measure.ordinal();
        int joined = point / 2 * WIDTH + measure.ordinal();
        sums[joined] = sums[at] + (measure.isMean() ? sums[joined] : 0);
        samples[joined] = samples[at] + (measure.isMean() ? samples[joined] : 0);
        sums[at] = 0;
        samples[at] = 0;
      }
    }
    rowShift++;
  }
}
