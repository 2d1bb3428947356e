package org.venotrace.flow.ledger;

import org.venotrace.flow.Flow;

/** A flow's running totals; {@link Flow.Counts} says what each means. */
public final class FlowCounters {
  public long dataSegments;
  public long acknowledgedBytes;
  public long retransmissions;
  public long spuriousRetransmissions;
  public long fastRetransmits;
  public long timeouts;
  public long probes;
  public long losses;
  public long reordered;
  public long missedSegments;
  public long acks;
  public long markedSegments;
  public long markEchoes;
  public long zeroWindows;

  public Flow.Counts counts(long uniqueBytes) {
    return new Flow.Counts(
        dataSegments,
        uniqueBytes,
        acknowledgedBytes,
        retransmissions,
        spuriousRetransmissions,
        fastRetransmits,
        timeouts,
        probes,
        losses,
        reordered,
        missedSegments,
        acks,
        Math.max(markedSegments, markEchoes),
        zeroWindows);
  }
}
