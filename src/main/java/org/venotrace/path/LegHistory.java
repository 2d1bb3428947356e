package org.venotrace.path;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.radio.RadioFinder;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.LinkReading;
import org.venotrace.path.timing.SenderClock;

/** What the stretches so far have shown of one leg of a flow. */
final class LegHistory {
  final RadioFinder radio = new RadioFinder();

  /** Whether others use the link too, or its rate moves. */
  boolean shared;

  /** Nanoseconds for which the link was seen busy; NaN until that is known. */
  double busyTime = Double.NaN;

  @Nullable Policer policer;

  private final boolean upstream;

  /** The least delay. A later stretch may never meet an empty queue. */
  private double base = Double.POSITIVE_INFINITY;

  private @Nullable SenderClock clock;

  /** From the stretch that showed most of it. */
  private LinkReading link = LinkReading.NONE;

  private PathModel.Queue queue = PathModel.Queue.UNKNOWN;
  private double waitSum;
  private double waitTime;

  LegHistory(boolean upstream) {
    this.upstream = upstream;
  }

  /** Fits this leg of the next stretch, and accounts for the losses in it. */
  Draft.Side fit(Flow flow, Trace trace, LegFitter fitter, LossAccount[] accounts) {
    Leg leg = fitter.leg;
    SenderClock next = upstream ? SenderClock.of(flow, trace, clock) : null;
    clock = next == null ? clock : next;
    Waits back = Draft.Side.fill(leg, flow, trace, upstream, next);
    // Times that the receiver stamped have a base of their own in each stretch.
    if (leg.hasDelays && leg.jitter == 0) {
      base = Math.min(base, leg.base);
      leg.base = base;
    }
    LegFit fit = fitter.fit(policer, accounts);
    policer = fit.policer();
    Waits forth = Waits.of(leg, trace.size(), i -> leg.delay(i) - leg.base, leg.resolution);
    radio.revise(flow, trace, leg, accounts);
    if (radio.explainsPolicer()) {
      policer = null;
    }
    return new Draft.Side(upstream, next, leg.base, fit, forth, back);
  }

  /** Adds the final fit of a stretch that lasted so long. */
  void add(LegFit fit, double duration, double typicalWait) {
    shared |= fit.shared();
    if (!Double.isNaN(fit.busyShare())) {
      busyTime = fit.busyShare() * duration + (Double.isNaN(busyTime) ? 0 : busyTime);
    }
    if (fit.link().shownFor() >= link.shownFor()) {
      link = fit.link();
    }
    if (!Double.isNaN(typicalWait)) {
      waitSum += typicalWait * (duration + 1);
      waitTime += duration + 1;
    }
    // A queue that was seen to fill says more than one that was not.
    boolean saysMore = fit.filled() || (!queue.filled() && !(fit.ceiling() <= queue.ceiling()));
    QueueKind kind = queue.kind() == QueueKind.UNKNOWN ? fit.kind() : queue.kind();
    queue =
        new PathModel.Queue(
            kind,
            saysMore ? fit.ceiling() : queue.ceiling(),
            fit.filled() || queue.filled(),
            waitSum / waitTime);
  }

  /** In bits of IP packets, or NaN. */
  double rateBps() {
    // A radio's steady pace is that within an aggregate, which it cannot keep up.
    return radio.isFound() && link.form() == LinkReading.Form.SHARED
        ? 8e9 / link.meanPace()
        : link.rateBps();
  }

  /** On a Wi-Fi hop, what that shows replaces what the wired models made of it. */
  PathModel.Queue queue() {
    return radio.explainsPolicer() ? radio.revise(queue) : queue;
  }
}
