package org.venotrace.cause.twopoint.delay;

import org.jspecify.annotations.Nullable;
import org.venotrace.capture.TimeRange;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;

/**
 * One flow's packets and ACKs, as two clocks timed them at two points. The difference of a packet's
 * two times is its delay plus the clocks' offset; for its ACK, the offset has the other sign.
 */
public final class DelaySamples {
  private static final int LEAST_SAMPLES = 3;

  /** Far more than a quartz is off; a steeper line is a queue that fills. */
  private static final double MOST_DRIFT = 2500e-6;

  /** A drift that is known this well is worth giving, even if it is none. */
  private static final double FINE_DRIFT = 10e-6;

  private static final int LEAST_FOR_DRIFT = 32;

  /** Of the round trip between the points, as their own least round trips give it. */
  private static final double LEAST_PART = 0.9;

  private final PassingTimes second;
  private final long shift;
  private final double[] times;
  private final double[] forth;
  private final double[] back;
  private int size;
  private int next;
  private int downstreamVotes;
  private double leastRtt = Double.POSITIVE_INFINITY;

  /** The shift turns the flow's relative sequence numbers into those at the second point. */
  public DelaySamples(PassingTimes second, long shift) {
    this.second = second;
    this.shift = shift;
    times = new double[second.size()];
    forth = new double[second.size()];
    back = new double[second.size()];
  }

  /** Takes the flow's next stretch, for the packets sent within the range. */
  public void add(Trace trace, TimeRange range) {
    for (int row = 0; row < trace.size() && next < second.size(); row++) {
      if (trace.downstreamRtt(row) == Flow.UNKNOWN || trace.send(row) != Send.FIRST) {
        continue;
      }
      long end = trace.seq(row) + trace.length(row) + shift;
      while (next < second.size() && second.end(next) < end) {
        next++;
      }
      if (next < second.size() && second.end(next) == end) {
        long there = second.dataTime(next) - trace.time(row);
        long home = trace.ackTime(row) - second.ackTime(next++);
        leastRtt = Math.min(leastRtt, (double) trace.downstreamRtt(row));
        downstreamVotes += Long.signum(there + home);
        if (range.contains(trace.time(row))) {
          times[size] = (double) trace.time(row);
          forth[size] = (double) there;
          back[size++] = (double) home;
        }
      }
    }
  }

  /** Whether the data passes the second point after the first, as far as the samples tell. */
  public boolean isDownstream() {
    return downstreamVotes > 0;
  }

  /** Null with too few samples. */
  public @Nullable OneWayDelays delays() {
    int sign = isDownstream() ? 1 : -1;
    double[] when = new double[size];
    double[] there = new double[size];
    double[] home = new double[size];
    double shortest = Math.max(0, LEAST_PART * sign * (leastRtt - second.leastBeyond()));
    int count = 0;
    for (int i = 0; i < size; i++) {
      // A much shorter round trip pairs two different ACKs, where a capture missed one.
      if (sign * (forth[i] + back[i]) >= shortest) {
        when[count] = times[i];
        there[count] = sign * forth[i];
        home[count++] = sign * back[i];
      }
    }
    if (count < LEAST_SAMPLES) {
      return null;
    }
    double drift = drift(when, there, home, count);
    double slope = Double.isNaN(drift) ? 0 : drift;
    Floor forthFloor = Floor.withSlope(when, there, count, slope);
    Floor backFloor = Floor.withSlope(when, home, count, -slope);
    return new OneWayDelays(
        Math.max(0, forthFloor.atZero() + backFloor.atZero()) / 2,
        forthFloor.medianAbove(),
        backFloor.medianAbove(),
        sign * (forthFloor.atZero() - backFloor.atZero()) / 2,
        sign * drift,
        count);
  }

  /** By the direction that queues less, whose delays keep to their floor. */
  private static double drift(double[] when, double[] there, double[] home, int count) {
    if (count < LEAST_FOR_DRIFT) {
      return Double.NaN;
    }
    Floor forth = Floor.fit(when, there, count);
    Floor back = Floor.fit(when, home, count);
    boolean byForth =
        Math.abs(back.slope()) > MOST_DRIFT
            || (Math.abs(forth.slope()) <= MOST_DRIFT && forth.medianAbove() < back.medianAbove());
    double drift = byForth ? forth.slope() : -back.slope();
    double doubt = (byForth ? forth : back).medianAbove() / (when[count - 1] - when[0]);
    return Math.abs(drift) <= MOST_DRIFT && (doubt < FINE_DRIFT || 2 * doubt < Math.abs(drift))
        ? drift
        : Double.NaN;
  }
}
