package org.venotrace.diagnosis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.cause.Tally;
import org.venotrace.cause.Verdicts;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.PathFit;
import org.venotrace.path.PathModel;

/** Says what limited each flow of one capture. For one thread at a time. */
public final class Diagnostician {
  private static final Findings ONE_WINDOW =
      new Findings(
          PathFit.NONE,
          List.of(),
          new Diagnosis(
              Tally.NONE,
              Tally.NONE,
              Limit.SLOW_START,
              "it had no more data than fits in a sender's first window",
              PathModel.UNKNOWN,
              null));

  private final Map<Long, Waiting> open = new HashMap<>();

  /** Takes the next stretch of a flow. */
  public Findings examine(Flow flow, Trace trace, PathFit fit, Verdicts verdicts) {
    if (fit.equals(PathFit.NONE)
        && flow.counts().zeroWindows() == 0
        && verdicts.comparison() == null) {
      return ONE_WINDOW;
    }
    Waiting waiting = open.computeIfAbsent(flow.number(), number -> new Waiting());
    if (trace.isLast()) {
      open.remove(flow.number());
    }
    waiting.add(flow, trace);
    LimitFinder.Finding finding =
        verdicts.payloadLimit() > 0
            ? LimitFinder.blackHole(verdicts.payloadLimit())
            : LimitFinder.find(flow, waiting, fit.model(), verdicts.causes(), verdicts.episodes());
    return new Findings(
        fit,
        verdicts.list(),
        new Diagnosis(
            verdicts.causes(),
            verdicts.venoCauses(),
            finding.limit(),
            finding.reason(),
            fit.model(),
            verdicts.comparison()));
  }
}
