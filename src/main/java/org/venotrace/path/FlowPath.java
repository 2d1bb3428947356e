package org.venotrace.path;

import java.util.Arrays;
import java.util.Objects;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.timing.Legs;

/** Fits one flow's path stretch by stretch, and keeps the little that carries over. */
final class FlowPath {
  private final LegHistory downstream = new LegHistory(false);
  private final LegHistory upstream = new LegHistory(true);
  private double returnWait = Double.NaN;

  /** The lowest number among the flows that it was seen to share its bottleneck with. */
  long bottleneck;

  int flows = 1;

  FlowPath(Flow flow) {
    bottleneck = flow.number();
  }

  /** Fits the next stretch by itself. */
  Draft draft(Flow flow, Trace trace, LegFitter fitter) {
    LossAccount[] accounts = new LossAccount[trace.losses().size()];
    Arrays.fill(accounts, LossAccount.UNTIMED);
    Legs legs = Legs.of(flow, trace);
    Draft.Side before = legs.upstream() ? upstream.fit(flow, trace, fitter, accounts) : null;
    Draft.Side after = legs.downstream() ? downstream.fit(flow, trace, fitter, accounts) : null;
    // A monitor sees a download leave its last queue. What follows is retries and delayed ACKs.
    boolean lastHop = flow.air().frames() > 0 && !flow.air().upload();
    Draft.Side slowest =
        after == null || (before != null && (lastHop || before.fit().outweighs(after.fit())))
            ? before
            : after;
    return new Draft(this, flow, trace, accounts, Objects.requireNonNull(slowest));
  }

  boolean hasRadio() {
    return upstream.radio.isFound() || downstream.radio.isFound();
  }

  /** Adds the stretch to what is known of the flow, once its fit is final. */
  PathFit settle(Draft draft) {
    Draft.Side side = draft.side;
    LegHistory slowest = side.upstream() ? upstream : downstream;
    slowest.add(draft.fit, (double) (draft.end - draft.start), side.forth().typical());
    double back = side.back().typical();
    returnWait = Double.isNaN(returnWait) || back > returnWait ? back : returnWait;
    Policer policer = slowest.radio.explainsPolicer() ? null : draft.fit.policer();
    policer = policer != null ? policer : (side.upstream() ? downstream : upstream).policer;
    double rate = policer != null ? policer.rateBps() : slowest.rateBps();
    PathModel.Queue queue = slowest.queue();
    PathModel model =
        new PathModel(
            bottleneck,
            flows,
            rate,
            slowest.shared,
            slowest.busyTime,
            policer == null ? queue : queue.of(QueueKind.POLICER),
            policer,
            returnWait,
            hasRadio());
    return new PathFit(model, draft.fit, Arrays.asList(draft.accounts), side.forth(), side.back());
  }
}
