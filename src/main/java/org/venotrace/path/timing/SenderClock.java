package org.venotrace.path.timing;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;

/**
 * Turns the sender's TCP timestamps into the capture's time, up to a constant.
 *
 * @param origin a timestamp, and {@code start} the time that it stands for
 * @param tick nanoseconds for each step of the timestamp
 */
public record SenderClock(long origin, double start, double tick) {
  /** RFC 7323 allows 1 ms to 1 s; Linux can also count microseconds. */
  private static final double[] USUAL_TICKS = {1e3, 1e6, 2e6, 4e6, 1e7, 1e8, 2e8, 5e8, 1e9};

  /** Crystals differ by less than this; a larger slope comes from the path. */
  private static final double MOST_DRIFT = 200e-6;

  /** Coarser timestamps hide most queues. */
  private static final double COARSEST_TICK = 11e6;

  private static final double LEAST_SPAN_FOR_DRIFT = 5e9;

  /**
   * The clock behind a stretch's timestamps, or null if they are missing or of no use.
   *
   * @param earlier the clock of an earlier stretch, which this one continues without a jump
   */
  public static @Nullable SenderClock of(Flow flow, Trace trace, @Nullable SenderClock earlier) {
    int first = 0;
    int last = trace.size() - 1;
    while (first < last && !trace.seen(first)) {
      first++;
    }
    while (last > first && !trace.seen(last)) {
      last--;
    }
    if (!flow.setup().timestamps() || first >= last) {
      return null;
    }
    long origin = trace.timestamp(first);
    int ticks = (int) (trace.timestamp(last) - origin);
    double span = (double) (trace.time(last) - trace.time(first));
    if (earlier != null) {
      return new SenderClock(origin, earlier.time(origin), earlier.tick).withoutDrift(trace, span);
    }
    if (ticks <= 0 || span <= 0) {
      return null;
    }
    double tick = nearestUsual(span / ticks);
    // A growing queue stretches a short flow's arrivals; in a long one the measured tick is right.
    if (span > LEAST_SPAN_FOR_DRIFT && Math.abs(ticks * tick - span) > 0.25 * span) {
      tick = span / ticks;
    }
    if (tick > COARSEST_TICK) {
      return null;
    }
    return new SenderClock(origin, 0, tick).withoutDrift(trace, span);
  }

  public double time(long timestamp) {
    return start + (int) (timestamp - origin) * tick;
  }

  private static double nearestUsual(double measured) {
    double best = USUAL_TICKS[0];
    for (double usual : USUAL_TICKS) {
      if (Math.max(usual / measured, measured / usual)
          < Math.max(best / measured, measured / best)) {
        best = usual;
      }
    }
    return best;
  }

  /**
   * The way of the ACKs back to the sender does not pass the data's queue, so a change in its least
   * delay between the start and the end is the clocks' drift.
   */
  private SenderClock withoutDrift(Trace trace, double span) {
    if (span < LEAST_SPAN_FOR_DRIFT) {
      return this;
    }
    int part = trace.size() / 4;
    int early = quickestEcho(trace, 0, part);
    int late = quickestEcho(trace, trace.size() - part, trace.size());
    if (early < 0 || late < 0) {
      return this;
    }
    double gained = returnDelay(trace, late) - returnDelay(trace, early);
    double drift = gained / (double) (trace.time(late) - trace.time(early));
    return Math.abs(gained) > tick && Math.abs(drift) < MOST_DRIFT
        ? new SenderClock(origin, start, tick * (1 - drift))
        : this;
  }

  private int quickestEcho(Trace trace, int from, int to) {
    int quickest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      if (trace.seen(i) && trace.upstreamRtt(i) > 0 && returnDelay(trace, i) < least) {
        least = returnDelay(trace, i);
        quickest = i;
      }
    }
    return quickest;
  }

  private double returnDelay(Trace trace, int row) {
    return time(trace.timestamp(row)) - (double) (trace.time(row) - trace.upstreamRtt(row));
  }
}
