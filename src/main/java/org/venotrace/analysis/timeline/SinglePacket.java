package org.venotrace.analysis.timeline;

import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;

/**
 * One transmission, as the time-sequence graph draws it. The members mean what those of {@link
 * Trace} do.
 *
 * @param reported when an ACK or SACK first told of its arrival, or {@link Flow#UNKNOWN}
 */
public record SinglePacket(
    long frame,
    long time,
    long seq,
    int length,
    Send send,
    Fate fate,
    boolean seen,
    boolean spurious,
    long reported) {
  static SinglePacket of(Trace trace, int row) {
    return new SinglePacket(
        trace.frame(row),
        trace.time(row),
        trace.seq(row),
        trace.length(row),
        trace.send(row),
        trace.fate(row),
        trace.seen(row),
        trace.spurious(row),
        trace.fate(row) == Fate.DELIVERED ? trace.ackTime(row) : Flow.UNKNOWN);
  }

  long end() {
    return seq + length;
  }
}
