package org.venotrace.diagnosis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.cause.Verdicts;
import org.venotrace.diagnosis.time.Accountant;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Stall;
import org.venotrace.flow.Trace;
import org.venotrace.path.PathFit;

/** Says where the time of each flow of one capture went. For one thread at a time. */
public final class Diagnostician {
  private final Map<Long, Accountant> open = new HashMap<>();

  /** Takes the next stretch of a flow. */
  public Findings examine(Flow flow, Trace trace, PathFit fit, Verdicts verdicts) {
    Accountant accountant = open.isEmpty() ? null : open.remove(flow.number());
    if (accountant == null) {
      accountant = new Accountant(flow);
    }
    if (!trace.isLast()) {
      open.put(flow.number(), accountant);
    }
    List<Stall> outages = accountant.account(flow, trace, fit, verdicts);
    return new Findings(
        fit,
        verdicts.list(),
        outages,
        new Diagnosis(
            flow,
            verdicts.causes(),
            verdicts.venoCauses(),
            verdicts.episodes(),
            accountant.budget(),
            accountant.clues(),
            fit.model(),
            verdicts.comparison()));
  }
}
