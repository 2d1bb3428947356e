package org.venotrace.flow.ledger;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.FlowHealth;
import org.venotrace.flow.FlowSink;
import org.venotrace.flow.Vantage;
import org.venotrace.packet.Segment;

/** What all the connections of one capture share: settings, the sink and the health counts. */
public final class TrackerContext {
  public final @Nullable Vantage forcedVantage;
  public final FlowSink sink;

  /** Filled again for each packet that an opening gives back. */
  public final Segment unpacked = new Segment();

  /** The time of the latest packet of any connection. */
  public long now;

  public long flows;
  public long connections;
  public long duplicates;
  public long missedSegments;
  public long offloadedSegments;
  public long probes;
  public long straySegments;
  public long flowsWithoutHandshake;
  public long flowsWithoutAcks;
  public long flowsWithCutOptions;
  public long evictedConnections;
  public long unsettledSegments;

  public TrackerContext(@Nullable Vantage forcedVantage, FlowSink sink) {
    this.forcedVantage = forcedVantage;
    this.sink = sink;
  }

  public FlowHealth health() {
    return new FlowHealth(
        connections,
        duplicates,
        missedSegments,
        offloadedSegments,
        probes,
        straySegments,
        flowsWithoutHandshake,
        flowsWithoutAcks,
        flowsWithCutOptions,
        evictedConnections,
        unsettledSegments);
  }
}
