package org.venotrace.analysis.timeline;

import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;

/** A copy of some neighbouring transmissions: the unit in which single packets are kept. */
final class PacketBlock {
  static final int ROWS = 128;

  /** How many of the flow's transmissions came before it. */
  final long firstOrdinal;

  final SinglePacket[] packets;

  /** One point for each packet. */
  final TimelinePoints points;

  PacketBlock(Flow flow, Trace trace, int from, int to, long highestBefore) {
    firstOrdinal = trace.firstOrdinal() + from;
    packets = new SinglePacket[to - from];
    for (int row = from; row < to; row++) {
      packets[row - from] = SinglePacket.of(trace, row);
    }
    points = new TimelinePoints(highestBefore);
    points.add(flow, trace, from, to);
  }

  /** Whether this one is full, and the other comes straight after it. */
  boolean leadsTo(PacketBlock next) {
    return packets.length == ROWS && next.firstOrdinal == firstOrdinal + ROWS;
  }
}
