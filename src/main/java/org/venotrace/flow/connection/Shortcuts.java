package org.venotrace.flow.connection;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Endpoint;
import org.venotrace.flow.ledger.Side;
import org.venotrace.packet.Segment;

/**
 * Takes a packet from the middle of a busy connection straight to its conversation. Such a packet
 * cannot begin, end or reuse a connection, so it needs neither the table nor the idle lists. Where
 * two directions meet in a slot, the later one has it.
 */
public final class Shortcuts {
  private static final int SLOT_BITS = 15;
  private static final int LIFE_EVENTS = Segment.SYN | Segment.FIN | Segment.RST;

  /**
   * One direction of a connection. It holds each step of the way, so that none waits for memory.
   */
  private record Shortcut(
      long sourceHigh,
      long sourceLow,
      long destinationHigh,
      long destinationLow,
      int ports,
      TrackedConnection connection,
      Conversation conversation,
      Side side,
      Side peer) {
    boolean fits(Segment segment, int ports) {
      long difference =
          (sourceHigh ^ segment.sourceHigh)
              | (sourceLow ^ segment.sourceLow)
              | (destinationHigh ^ segment.destinationHigh)
              | (destinationLow ^ segment.destinationLow);
      return (difference | (this.ports ^ ports)) == 0;
    }
  }

  private final @Nullable Shortcut[] slots = new Shortcut[1 << SLOT_BITS];

  /** Returns false, having done nothing, if the segment must go the long way. */
  public boolean take(Segment segment) {
    int ports = ports(segment.sourcePort, segment.destinationPort);
    Shortcut known = slots[slot(segment.sourceLow, segment.destinationLow, ports)];
    if (known == null
        || !known.fits(segment, ports)
        || !isMidstream(segment)
        || (segment.payload > 0 && known.side.flow == null)
        || !known.connection.goesOnAt(segment.time)) {
      return false;
    }
    if (!known.conversation.accept(known.side, known.peer, segment)) {
      known.connection.noteLeftOut();
    }
    return true;
  }

  /** Remembers the way of a segment that the connection has just accepted. */
  public void learn(Segment segment, TrackedConnection connection) {
    Conversation conversation = connection.conversation();
    if (conversation == null || !isMidstream(segment)) {
      return;
    }
    int ports = ports(segment.sourcePort, segment.destinationPort);
    int end = connection.endOf(segment);
    slots[slot(segment.sourceLow, segment.destinationLow, ports)] =
        new Shortcut(
            segment.sourceHigh,
            segment.sourceLow,
            segment.destinationHigh,
            segment.destinationLow,
            ports,
            connection,
            conversation,
            conversation.side(end),
            conversation.side(1 - end));
  }

  /** For a connection that is about to end. */
  public void forget(TrackedConnection connection) {
    for (int end = 0; end < 2 && connection.conversation() != null; end++) {
      Endpoint from = connection.endpoint(end);
      Endpoint to = connection.endpoint(1 - end);
      slots[slot(from.low(), to.low(), ports(from.port(), to.port()))] = null;
    }
  }

  private static boolean isMidstream(Segment segment) {
    return (segment.flags & LIFE_EVENTS) == 0 && segment.radio == null;
  }

  private static int ports(int source, int destination) {
    return source << 16 | destination;
  }

  private static int slot(long source, long destination, int ports) {
    long key = source + (destination << 32) + ((long) ports << 16);
    return (int) ((key * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - SLOT_BITS));
  }
}
