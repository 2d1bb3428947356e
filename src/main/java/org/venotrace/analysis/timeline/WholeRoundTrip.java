package org.venotrace.analysis.timeline;

import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.flow.Vantage;

/** Follows the round trip of a flow's whole path, from whichever halves the capture point sees. */
public final class WholeRoundTrip {
  private long upstream = Flow.UNKNOWN;
  private long downstream = Flow.UNKNOWN;

  /** In nanoseconds; {@link Flow#UNKNOWN} unless this row has something new to tell. */
  public long at(Vantage vantage, Trace trace, int row) {
    long down = trace.downstreamRtt(row);
    if (vantage == Vantage.SENDER) {
      return down;
    }
    long up = trace.upstreamRtt(row);
    if (vantage == Vantage.RECEIVER) {
      return up;
    }
    upstream = up == Flow.UNKNOWN ? upstream : up;
    downstream = down == Flow.UNKNOWN ? downstream : down;
    boolean fresh = up != Flow.UNKNOWN || down != Flow.UNKNOWN;
    return fresh && upstream != Flow.UNKNOWN && downstream != Flow.UNKNOWN
        ? upstream + downstream
        : Flow.UNKNOWN;
  }
}
