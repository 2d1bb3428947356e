package org.venotrace.analysis;

import org.venotrace.diagnosis.Findings;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;

/** A stretch of a flow with its causes, and the flow's totals when the stretch ended. */
public record Stretch(Flow flow, Trace trace, Findings findings) {}
