package org.venotrace.flow.connection;

import java.util.function.LongSupplier;
import org.venotrace.flow.ledger.TrackerContext;
import org.venotrace.flow.transmission.FlowBuilder;
import org.venotrace.packet.Segment;

/**
 * Keeps what the open connections hold within a share of the heap. It reckons with sizes and does
 * not ask the collector, so equal runs give equal results.
 */
public final class MemoryGuard {
  /** For the stretches that wait to be judged, the fit's working space and the report. */
  private static final long RESERVE = 48 << 20;

  /** The most that a packet can add, and each further 1,024 bytes of its payload. */
  private static final int PACKET_BYTES = 128;

  /** Room is made in steps of this part of it, so that the connections are seldom gone through. */
  private static final int STEPS = 16;

  private final long room;
  private final TrackerContext context;
  private long credit;

  /** The room is in bytes. */
  public MemoryGuard(long room, TrackerContext context) {
    this.room = room;
    this.context = context;
    credit = room / STEPS;
  }

  /** About half of the heap, since a collector needs space to work in. */
  public static long roomInHeap() {
    long heap = Runtime.getRuntime().maxMemory();
    return heap / 5 * 3 - Math.min(RESERVE, heap / 4);
  }

  /** Takes note of a packet, and returns whether {@link #relieve} is due. */
  public boolean isDueAfter(Segment segment) {
    credit -= PACKET_BYTES + (segment.payload >> 10) * PACKET_BYTES;
    return credit < 0;
  }

  /**
   * Makes room if it is short, at the least cost: closed connections stop waiting for stragglers,
   * then flows hand over shorter stretches, and last the longest idle connections are ended.
   *
   * @param evict ends the connection that is missed least, and gives the bytes that it held
   */
  public void relieve(IdleList closed, IdleList open, LongSupplier evict) {
    long held = heldBy(closed) + heldBy(open);
    long aim = room - room / STEPS;
    while (held > aim && closed.oldest() != null) {
      held -= evict.getAsLong();
    }
    while (held > aim && rowBytesOf(open) > 0 && context.shortenStretches()) {
      for (TrackedConnection each = open.oldest(); each != null; each = each.newer) {
        each.forEachFlow(FlowBuilder::handOverStretches);
      }
      held = heldBy(open);
    }
    while (held > aim && open.oldest() != null) {
      held -= evict.getAsLong();
    }
    // A new connection costs several times what its packets were charged.
    credit = Math.max(room / STEPS, (room - held) / 8);
  }

  private static long heldBy(IdleList list) {
    long bytes = 0;
    for (TrackedConnection each = list.oldest(); each != null; each = each.newer) {
      bytes += each.heldBytes();
    }
    return bytes;
  }

  /** What shorter stretches could free. */
  private static long rowBytesOf(IdleList list) {
    long[] bytes = {0};
    for (TrackedConnection each = list.oldest(); each != null; each = each.newer) {
      each.forEachFlow(flow -> bytes[0] += flow.spareBytes());
    }
    return bytes[0];
  }
}
