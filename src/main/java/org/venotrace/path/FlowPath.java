package org.venotrace.path;

import java.util.Arrays;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Legs;

/** Fits one flow's path stretch by stretch, and keeps the little that carries over. */
final class FlowPath {
  private final LegFitter fitter;
  private final LegHistory downstream = new LegHistory();
  private final LegHistory upstream = new LegHistory();

  /** The fitter is working space, shared with other flows. */
  FlowPath(LegFitter fitter) {
    this.fitter = fitter;
  }

  PathFit fit(Flow flow, Trace trace) {
    LossAccount[] accounts = new LossAccount[trace.losses().size()];
    Arrays.fill(accounts, LossAccount.UNTIMED);
    Legs legs = Legs.of(flow, trace);
    Leg leg = fitter.leg;
    Waits before = Waits.UNKNOWN;
    Waits after = Waits.UNKNOWN;
    if (legs.upstream()) {
      leg.fillUpstream(flow, trace, upstream.clock(flow, trace));
      before = fitter.fit(flow, trace, upstream, accounts);
      upstream.heedRadio(flow, trace, leg, accounts);
    }
    if (legs.downstream()) {
      leg.fillDownstream(flow, trace);
      after = fitter.fit(flow, trace, downstream, accounts);
      downstream.heedRadio(flow, trace, leg, accounts);
    }
    // A monitor sees a download leave its last queue. What follows is retries and delayed ACKs.
    boolean monitored = flow.air().frames() > 0;
    boolean isUpstream = (monitored && !flow.air().upload()) || upstream.outweighs(downstream);
    LegHistory slowest = isUpstream ? upstream : downstream;
    Policer policer = upstream.policer != null ? upstream.policer : downstream.policer;
    PathModel model =
        new PathModel(
            flow.number(),
            1,
            policer != null ? policer.rateBps() : slowest.rateBps,
            slowest.shared,
            slowest.busyTime,
            slowest.queue,
            policer,
            Double.NaN,
            upstream.radio.isFound() || downstream.radio.isFound());
    return new PathFit(
        model, slowest.link, Arrays.asList(accounts), isUpstream ? before : after, Waits.UNKNOWN);
  }
}
