package org.venotrace.cause;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.cause.twopoint.SecondPoint;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.PathFit;

/** Gives the losses of one capture their causes. For one thread at a time. */
public final class CauseFinder {
  private final CauseOptions options;
  private final List<SecondPoint> views;
  private final Map<Long, FlowJudge> open = new HashMap<>();

  public CauseFinder(CauseOptions options) {
    this(options, List.of());
  }

  /** The views are other captures of the flows, of which the user has not said where they lie. */
  public CauseFinder(CauseOptions options, List<SecondPoint> views) {
    this.views = views;
    this.options = options;
  }

  /** Judges the next stretch of a flow. */
  public Verdicts judge(Flow flow, Trace trace, PathFit fit) {
    FlowJudge judge = open.isEmpty() ? null : open.remove(flow.number());
    if (judge == null) {
      if (trace.isLast() && trace.losses().isEmpty() && options.beforeRadio() == null) {
        return Verdicts.NONE;
      }
      judge = new FlowJudge(options, views, flow);
    }
    if (!trace.isLast()) {
      open.put(flow.number(), judge);
    }
    return judge.judge(flow, trace, fit);
  }
}
