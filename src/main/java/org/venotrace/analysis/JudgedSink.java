package org.venotrace.analysis;

import java.io.IOException;
import org.venotrace.cause.Verdicts;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.PathFit;

/** Takes each stretch with its path and its verdicts; those of one flow come in their order. */
interface JudgedSink {
  void accept(Flow flow, Trace trace, PathFit fit, Verdicts verdicts) throws IOException;
}
