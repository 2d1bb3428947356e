package org.venotrace.path;

import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Quantiles;

/**
 * Tells how long ACKs queued on their way back to the sender. A round trip cannot say in which
 * direction it was held up; the other end's timestamps can.
 */
final class WayBack {
  private static final int SAMPLES = 48;

  /** The receiver's clock may count in these steps, in nanoseconds. */
  private static final double[] TICKS = {1e6, 4e6, 1e7};

  /** Rounding and the drift between two clocks explain a wait of this much and three ticks. */
  private static final double LEAST_WAIT = 3e6;

  private static final double MOST_DRIFT = 200e-6;

  /** An echo is late also if the sender had no cause to send; the quickest of so many is not. */
  private static final int ECHOES = 4;

  private WayBack() {}

  /**
   * The waits of a downstream leg's ACKs, if they queued; the leg's packets then get the times at
   * which the receiver stamped their ACKs.
   */
  static Waits split(Flow flow, Trace trace, Leg leg) {
    // Without SACK, no ACK names the packet that drew it.
    double tick = flow.setup().timestamps() && flow.setup().sack() ? queuedTick(trace, leg) : 0;
    if (tick == 0) {
      return Waits.UNKNOWN;
    }
    double[] back = new double[leg.size];
    double least = Double.POSITIVE_INFINITY;
    AckClock clock = new AckClock(trace, leg);
    for (int i = 0; i < leg.size; i++) {
      back[i] = leg.isTimed(i) ? leg.arrived[i] - clock.ticks(i) * tick : Double.NaN;
      least = back[i] < least ? back[i] : least;
    }
    leg.base = Double.POSITIVE_INFINITY;
    for (int i = 0; i < leg.size; i++) {
      back[i] -= least;
      // A timestamp is rounded down, and an arrival may only be known too late.
      leg.arrived[i] -= back[i] - tick;
      leg.base = leg.delay(i) < leg.base ? leg.delay(i) : leg.base;
    }
    leg.jitter = tick;
    return Waits.of(leg, trace.size(), i -> back[i], tick);
  }

  /** The waits before the sender echoed the ACKs that passed the capture point, if they queued. */
  static Waits ofEchoes(Flow flow, Trace trace, Leg leg) {
    if (!leg.hasDelays || flow.baseRtt() <= 0 || leg.size < SAMPLES) {
      return Waits.UNKNOWN;
    }
    double[] back = new double[leg.size];
    double[] recent = new double[ECHOES];
    int echoes = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < leg.size; i++) {
      int row = leg.row[i];
      back[i] = Double.NaN;
      if (leg.isTimed(i) && row > 0 && trace.upstreamRtt(row) > 0 && !trace.pushed(row - 1)) {
        recent[echoes++ % ECHOES] = (double) trace.upstreamRtt(row) - leg.delay(i);
        if (echoes >= ECHOES) {
          back[i] = Math.min(Math.min(recent[0], recent[1]), Math.min(recent[2], recent[3]));
        }
        least = Math.min(least, recent[(echoes - 1) % ECHOES]);
      }
    }
    double floor = least;
    Waits waits = Waits.of(leg, trace.size(), i -> back[i] - floor, leg.resolution);
    double span = (double) (trace.time(trace.size() - 1) - trace.time(0));
    return echoes >= SAMPLES && isQueue(waits.typical(), leg.resolution, span)
        ? waits
        : Waits.UNKNOWN;
  }

  private static boolean isQueue(double wait, double tick, double span) {
    return wait > LEAST_WAIT + 3 * tick + MOST_DRIFT * span;
  }

  /** The receiver's tick if a sample of the ACKs shows that they queued; else 0. */
  private static double queuedTick(Trace trace, Leg leg) {
    double[] times = new double[SAMPLES];
    double[] ticks = new double[SAMPLES];
    double[] waits = new double[SAMPLES];
    AckClock clock = new AckClock(trace, leg);
    int count = 0;
    for (int i = 0; i < leg.size && count < SAMPLES; i++) {
      if (leg.isTimed(i)) {
        times[count] = leg.arrived[i];
        waits[count] = leg.delay(i) - leg.base;
        ticks[count++] = clock.ticks(i);
        i += leg.size / SAMPLES;
      }
    }
    if (count < SAMPLES / 4) {
      return 0;
    }
    double span = times[count - 1] - times[0];
    double tick = nearestTick(span / ticks[count - 1]);
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      times[k] -= ticks[k] * tick;
      least = Math.min(least, times[k]);
    }
    for (int k = 0; k < count; k++) {
      // A part of the way cannot take longer than the whole; such a clock is not to be trusted.
      if (times[k] - least > waits[k] + leg.base / 2 + 2 * tick + MOST_DRIFT * span) {
        return 0;
      }
    }
    // Few packets are sent while the way back is slow, so those count for more than their share.
    int rank = count - 1 - count / 5;
    double back = Quantiles.select(times, count, rank) - least;
    boolean matters = 2 * back > Quantiles.select(waits, count, rank);
    return tick > 0 && matters && isQueue(back, tick, span) ? tick : 0;
  }

  private static double nearestTick(double measured) {
    for (double tick : TICKS) {
      if (measured > 0.7 * tick && measured < 1.5 * tick) {
        return tick;
      }
    }
    return 0;
  }

  /** Counts the receiver's ticks from the first ACK asked about, across wraps. */
  private static final class AckClock {
    private final Trace trace;
    private final Leg leg;
    private int last = -1;
    private double ticks;

    AckClock(Trace trace, Leg leg) {
      this.trace = trace;
      this.leg = leg;
    }

    double ticks(int packet) {
      int row = leg.row[packet];
      ticks += last < 0 ? 0 : trace.ackTicksBetween(last, row);
      last = row;
      return ticks;
    }
  }
}
