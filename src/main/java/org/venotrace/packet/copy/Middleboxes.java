package org.venotrace.packet.copy;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Segment;

/**
 * Notices a packet that comes again with other addresses (a NAT) or other sequence numbers (a
 * firewall), and from then on gives all of its connection's packets one identity.
 */
final class Middleboxes {
  /** The connection is known on one side only. */
  static final int NO_BOX = -1;

  /** The segment is the copy that showed another side. */
  static final int NEW_FACE = -2;

  private static final int SLOT_BITS = 11;
  private static final int KEPT_FLAGS = Segment.SYN | Segment.ACK | Segment.FIN | Segment.RST;

  /** Four for each connection. The one unused for longest is forgotten, and may be found again. */
  private static final int MOST_VIEWS = 1 << 18;

  /** By what a NAT leaves alone, and by what a firewall does. */
  private final @Nullable PacketSighting[] byNumbers = new PacketSighting[1 << SLOT_BITS];

  private final @Nullable PacketSighting[] byStamps = new PacketSighting[1 << SLOT_BITS];

  private final Map<Long, View> views =
      new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<Long, View> eldest) {
          return size() > MOST_VIEWS;
        }
      };

  /** One direction of a connection under one pair of addresses, and the key of the reverse one. */
  private record View(CrossedConnection connection, int end, int alias, long reverse) {}

  /** Rewrites the segment, and returns a number under 64 for the side on which it was seen. */
  int translate(Segment segment, long tap) {
    long direction = segment.direction();
    View view = views.isEmpty() ? null : viewOf(segment, direction);
    int face = NO_BOX;
    if (view != null) {
      face = view.alias << 2 | view.connection.translate(view.end, segment);
      direction = segment.direction();
    }
    long kind = (long) segment.payload << 8 | (segment.flags & KEPT_FLAGS);
    long numbers = Segment.mix(Segment.mix(kind, segment.sequence), segment.acknowledgement);
    long stamps = Segment.mix(Segment.mix(1, kind), segment.ipId);
    if (segment.hasTimestamps) {
      stamps = Segment.mix(Segment.mix(stamps, segment.timestamp), segment.timestampEcho);
    }
    PacketSighting sameNumbers = sighting(byNumbers, numbers);
    PacketSighting sameStamps = sighting(byStamps, stamps);
    if (sameNumbers.key == numbers && sameNumbers.isBeforeNat(segment, direction, tap)) {
      return learn(sameNumbers, segment);
    }
    if (sameStamps.key == stamps && sameStamps.isBeforeShift(segment, direction, tap)) {
      return learn(sameStamps, segment);
    }
    sameNumbers.take(numbers, segment, direction, tap);
    sameStamps.take(stamps, segment, direction, tap);
    return face;
  }

  private @Nullable View viewOf(Segment segment, long direction) {
    View view = views.get(direction);
    boolean opens = (segment.flags & (Segment.SYN | Segment.ACK)) == Segment.SYN;
    if (view != null && opens && view.connection.isEndedBy(view.end, segment)) {
      views.remove(direction);
      views.remove(view.reverse);
      return null;
    }
    return view;
  }

  private static PacketSighting sighting(@Nullable PacketSighting[] table, long key) {
    int slot = (int) (key >>> (Long.SIZE - SLOT_BITS));
    PacketSighting sighting = table[slot];
    if (sighting == null) {
      sighting = new PacketSighting();
      table[slot] = sighting;
    }
    return sighting;
  }

  private int learn(PacketSighting earlier, Segment copy) {
    Segment first = earlier.packet;
    View view = views.get(first.direction());
    if (view == null) {
      view = enter(first, new CrossedConnection(first), 0, 0);
    }
    CrossedConnection connection = view.connection;
    if (copy.direction() != first.direction()) {
      enter(copy, connection, view.end, connection.nextAlias());
    }
    connection.learn(view.end, first.sequence, earlier.sequenceShift(copy));
    if (copy.has(Segment.ACK)) {
      connection.learn(1 - view.end, first.acknowledgement, earlier.acknowledgementShift(copy));
    }
    return NEW_FACE;
  }

  /** Enters both directions under the segment's addresses, and returns its own. */
  private View enter(Segment segment, CrossedConnection connection, int end, int alias) {
    long forth = segment.direction();
    segment.swapEnds();
    long back = segment.direction();
    segment.swapEnds();
    View view = new View(connection, end, alias, back);
    views.put(forth, view);
    views.put(back, new View(connection, 1 - end, alias, forth));
    return view;
  }
}
