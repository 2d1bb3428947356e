package org.venotrace.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.packet.Radio;

/**
 * A flow's course over time, in bounded memory. A point stands for one transmission until there are
 * too many; then neighbours are joined, again and again.
 */
public final class Series {
  static final int MAX_POINTS = 4096;
  static final int MAX_LOSSES = 1024;

  /** What a point tells. Each is a mean over the transmissions that tell it. */
  public enum Measure {
    /** Seconds since the capture began. */
    TIME,
    /** The highest sequence number sent so far. */
    SEQUENCE,
    /** In seconds. */
    RTT,
    /** In bytes. */
    IN_FLIGHT,
    /** In bytes. */
    RECEIVE_WINDOW,
    /** 802.11 attempts after the first. */
    RETRIES,
    /** In dBm. */
    SIGNAL
  }

  private static final int WIDTH = Measure.values().length;

  private final WholeRoundTrip roundTrips = new WholeRoundTrip();
  private double[] sums = new double[WIDTH];
  private int[] samples = new int[WIDTH];
  private long rows;
  private int rowShift;
  private long highest;

  private List<Verdict> losses = new ArrayList<>();
  private long lossCount;
  private long lossStep = 1;

  Series() {}

  public int size() {
    return (int) ((rows + rowsPerPoint() - 1) >> rowShift);
  }

  public long rowsPerPoint() {
    return 1L << rowShift;
  }

  public boolean has(Measure measure) {
    for (int at = measure.ordinal(); at < samples.length; at += WIDTH) {
      if (samples[at] > 0) {
        return true;
      }
    }
    return false;
  }

  /** NaN where the capture does not tell. */
  public double value(Measure measure, int point) {
    int at = point * WIDTH + measure.ordinal();
    return sums[at] / samples[at];
  }

  /** All losses or, if there are too many, every second, fourth and so on. */
  public List<Verdict> losses() {
    return Collections.unmodifiableList(losses);
  }

  void add(Stretch stretch) {
    Trace trace = stretch.trace();
    makeRoom(rows + trace.size());
    for (int row = 0; row < trace.size(); row++) {
      int point = (int) (rows++ >> rowShift) * WIDTH;
      highest = Math.max(highest, trace.seq(row) + trace.length(row));
      put(point, Measure.TIME, trace.time(row) / 1e9);
      put(point, Measure.SEQUENCE, (double) highest);
      long rtt = roundTrips.at(stretch.flow().vantage(), trace, row);
      if (rtt != Flow.UNKNOWN) {
        put(point, Measure.RTT, rtt / 1e9);
      }
      if (trace.inFlight(row) > 0 && stretch.flow().setup().acksSeen()) {
        put(point, Measure.IN_FLIGHT, trace.inFlight(row));
      }
      if (trace.receiveWindow(row) != Flow.UNKNOWN) {
        put(point, Measure.RECEIVE_WINDOW, trace.receiveWindow(row));
      }
      if (trace.attempts(row) > 0) {
        put(point, Measure.RETRIES, trace.attempts(row) - (trace.firstAttemptMissed(row) ? 0 : 1));
        if (trace.signalDbm(row) != Radio.NO_SIGNAL) {
          put(point, Measure.SIGNAL, trace.signalDbm(row));
        }
      }
    }
    stretch.findings().verdicts().forEach(this::add);
  }

  private void add(Verdict verdict) {
    if (lossCount % lossStep == 0 && losses.size() == MAX_LOSSES) {
      List<Verdict> thinned = new ArrayList<>();
      for (int i = 0; i < MAX_LOSSES; i += 2) {
        thinned.add(losses.get(i));
      }
      losses = thinned;
      lossStep *= 2;
    }
    if (lossCount++ % lossStep == 0) {
      losses.add(verdict);
    }
  }

  private void put(int point, Measure measure, double value) {
    sums[point + measure.ordinal()] += value;
    samples[point + measure.ordinal()]++;
  }

  private void makeRoom(long neededRows) {
    int shift = rowShift;
    while (neededRows > (long) MAX_POINTS << shift) {
      shift++;
    }
    int length = (int) (shift == 0 ? neededRows : MAX_POINTS) * WIDTH;
    if (shift == rowShift && length <= sums.length) {
      return;
    }
    double[] joinedSums = new double[length];
    int[] joinedSamples = new int[length];
    for (int point = 0; point < size(); point++) {
      int joined = point >> (shift - rowShift);
      for (int measure = 0; measure < WIDTH; measure++) {
        joinedSums[joined * WIDTH + measure] += sums[point * WIDTH + measure];
        joinedSamples[joined * WIDTH + measure] += samples[point * WIDTH + measure];
      }
    }
    sums = joinedSums;
    samples = joinedSamples;
    rowShift = shift;
  }
}
