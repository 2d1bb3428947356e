package org.venotrace.flow.ledger;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.FlowHealth;
import org.venotrace.flow.FlowSink;
import org.venotrace.flow.Vantage;
import org.venotrace.packet.Segment;

/** What all the connections of one capture share: settings, the sink and the health counts. */
public final class TrackerContext {
  /** The rows that a flow hands over at a time, unless memory is short. */
  public static final int STRETCH = 1 << 15;

  private static final int SHORTEST_STRETCH = 1 << 9;

  public final @Nullable Vantage forcedVantage;
  public final FlowSink sink;
  public final PageStore pages = new PageStore();

  /** Filled again for each packet that an opening gives back. */
  public final Segment unpacked = new Segment();

  /** The time of the latest packet of any connection. */
  public long now;

  public int stretch = STRETCH;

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

  /** Returns false if they are as short as they may be. */
  public boolean shortenStretches() {
    if (stretch == SHORTEST_STRETCH) {
      return false;
    }
    stretch /= 2;
    return true;
  }

  /** Rows kept after a stretch, so that D-SACKs can still correct its last ones. */
  public int hindsight() {
    return Math.max(SHORTEST_STRETCH / 2, stretch / 8);
  }

  /** The most rows that a flow holds however short its stretches are, if its ACKs keep up. */
  public static int leastRows() {
    return 3 * SHORTEST_STRETCH / 2;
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
        unsettledSegments,
        stretch < STRETCH ? stretch : 0);
  }
}
