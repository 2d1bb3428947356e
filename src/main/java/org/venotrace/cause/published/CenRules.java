package org.venotrace.cause.published;

import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Judgements;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Legs;
import org.venotrace.path.timing.SenderClock;

/** Runs one of {@link CenClassifier}'s rules on each side of the capture point, for one flow. */
public final class CenRules {
  private final CenClassifier upstream;
  private final CenClassifier downstream;
  private @Nullable SenderClock clock;

  public CenRules(Classifier classifier) {
    upstream = new CenClassifier(classifier);
    downstream = new CenClassifier(classifier);
  }

  /** Judges the losses of the flow's next stretch. */
  public void judge(Flow flow, Trace trace, Judgements judgements) {
    Legs legs = Legs.of(flow, trace);
    Leg leg = new Leg();
    if (legs.upstream()) {
      SenderClock next = SenderClock.of(flow, trace, clock);
      clock = next == null ? clock : next;
      leg.fillUpstream(flow, trace, next);
      upstream.judge(leg, judgements);
    }
    if (legs.downstream()) {
      leg.fillDownstream(flow, trace);
      downstream.judge(leg, judgements);
    }
  }
}
