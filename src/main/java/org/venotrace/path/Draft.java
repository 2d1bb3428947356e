package org.venotrace.path;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.SenderClock;

/** A stretch with the fit that it gives by itself, which flows beside it may still improve. */
final class Draft {
  /**
   * One leg of the stretch.
   *
   * @param base the delay of a packet that met no queue
   */
  record Side(
      boolean upstream,
      @Nullable SenderClock clock,
      double base,
      LegFit fit,
      Waits forth,
      Waits back) {
    /** Fills the leg with the way forth, and returns the waits on the way back. */
    static Waits fill(
        Leg leg, Flow flow, Trace trace, boolean upstream, @Nullable SenderClock clock) {
      if (upstream) {
        leg.fillUpstream(flow, trace, clock);
        return WayBack.ofEchoes(flow, trace, leg);
      }
      leg.fillDownstream(flow, trace);
      return WayBack.split(flow, trace, leg);
    }
  }

  final FlowPath path;
  final Flow flow;
  final Trace trace;
  final LossAccount[] accounts;

  /** The leg that has the bottleneck. */
  final Side side;

  /** The times of its first and last rows. */
  final long start;

  final long end;

  LegFit fit;

  /** Whether it has been fitted together with others. */
  boolean joined;

  /** By how much its waits fall short of those of the first stretch of its group. */
  double offset;

  Draft(FlowPath path, Flow flow, Trace trace, LossAccount[] accounts, Side side) {
    this.path = path;
    this.flow = flow;
    this.trace = trace;
    this.accounts = accounts;
    this.side = side;
    fit = side.fit();
    start = trace.size() == 0 ? 0 : trace.time(0);
    end = trace.size() == 0 ? 0 : trace.time(trace.size() - 1);
  }

  /** The leg that has the bottleneck, once more. */
  Leg leg() {
    Leg leg = new Leg();
    Side.fill(leg, flow, trace, side.upstream(), side.clock());
    leg.base = side.base() - offset;
    return leg;
  }
}
