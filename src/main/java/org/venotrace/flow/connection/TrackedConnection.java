package org.venotrace.flow.connection;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Endpoint;
import org.venotrace.flow.ledger.Times;
import org.venotrace.flow.ledger.TrackerContext;
import org.venotrace.flow.transmission.FlowBuilder;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;

/**
 * The identity and the life of one connection. End 0 sent the first packet seen. A million of these
 * may be open, so all else waits in an {@link Opening} until the connection has grown.
 */
public final class TrackedConnection {
  /** With its place in the table. */
  private static final int OWN_BYTES = 140;

  private static final int CONVERSATION_BYTES = 900;

  private static final int SENT_SYN = 1;
  private static final int SENT_FIN = 2;
  private static final int SENT_OTHER = 4;
  private static final int BITS_FOR_END = 3;
  private static final int BOTH_FINS = SENT_FIN | SENT_FIN << BITS_FOR_END;

  public final int hash;
  @Nullable TrackedConnection nextInBucket;
  @Nullable TrackedConnection older;
  @Nullable TrackedConnection newer;
  long listedAt;
  public long lastSeen;

  private final long high0;
  private final long low0;
  private final long high1;
  private final long low1;
  private final char port0;
  private final char port1;

  private byte sent;
  private boolean lostTrack;
  private int syn0;
  private int syn1;
  private long flowNumber0;
  private long flowNumber1;
  private long[] opening = Opening.EMPTY;
  private @Nullable Conversation conversation;

  public TrackedConnection(int hash, Segment first) {
    this.hash = hash;
    high0 = first.sourceHigh;
    low0 = first.sourceLow;
    port0 = (char) first.sourcePort;
    high1 = first.destinationHigh;
    low1 = first.destinationLow;
    port1 = (char) first.destinationPort;
  }

  boolean carries(Segment segment) {
    return endOf(segment) == 0
        ? segment.destinationPort == port1
            && segment.destinationLow == low1
            && segment.destinationHigh == high1
        : segment.sourcePort == port1
            && segment.sourceLow == low1
            && segment.sourceHigh == high1
            && segment.destinationPort == port0
            && segment.destinationLow == low0
            && segment.destinationHigh == high0;
  }

  int endOf(Segment segment) {
    return segment.sourcePort == port0 && segment.sourceLow == low0 && segment.sourceHigh == high0
        ? 0
        : 1;
  }

  Endpoint endpoint(int end) {
    return end == 0 ? new Endpoint(high0, low0, port0) : new Endpoint(high1, low1, port1);
  }

  long flowNumber(int end) {
    return end == 0 ? flowNumber0 : flowNumber1;
  }

  public boolean isClosed() {
    return (sent & BOTH_FINS) == BOTH_FINS;
  }

  /** Moving a connection once a second keeps its list near enough to the order of idleness. */
  public boolean isDueToMove(long now) {
    return now - listedAt > Times.SECOND;
  }

  /** Null while the packets still fit in the opening. */
  @Nullable Conversation conversation() {
    return conversation;
  }

  /** Takes the time of a packet, unless the tracker must look at the connection first. */
  boolean goesOnAt(long now) {
    if (lostTrack || isDueToMove(now)) {
      return false;
    }
    lastSeen = now;
    return true;
  }

  /** For a packet that the conversation did not accept. */
  void noteLeftOut() {
    lostTrack = conversation != null && conversation.lostTrack();
  }

  /** Whether the segment opens another connection between the same ports. */
  public boolean isReusedBy(Segment segment) {
    if (!segment.has(Segment.SYN)) {
      return lostTrack;
    }
    int end = endOf(segment);
    int before = sent >> (end * BITS_FOR_END);
    if ((before & SENT_SYN) == 0) {
      return (before & SENT_OTHER) != 0;
    }
    boolean sameStart = segment.sequence == (end == 0 ? syn0 : syn1);
    return !sameStart || (isClosed() && !segment.has(Segment.ACK));
  }

  public void accept(Segment segment, TrackerContext context) {
    int end = endOf(segment);
    lastSeen = segment.time;
    noteFlags(end, segment);
    if (segment.payload > 0 && flowNumber(end) == 0) {
      if (end == 0) {
        flowNumber0 = ++context.flows;
      } else {
        flowNumber1 = ++context.flows;
      }
    }
    if (conversation == null && Opening.hasRoom(opening, segment)) {
      opening = Opening.add(opening, end, segment);
    } else if (!grown(context).accept(end, segment)) {
      noteLeftOut();
    }
  }

  public void acceptRadioEvidence(Segment segment, Radio radio, TrackerContext context) {
    grown(context).acceptRadioEvidence(endOf(segment), segment, radio);
  }

  /** An estimate of the memory that it takes. */
  public long heldBytes() {
    if (conversation == null) {
      return OWN_BYTES + (long) Long.BYTES * opening.length;
    }
    long[] bytes = {OWN_BYTES + CONVERSATION_BYTES};
    forEachFlow(flow -> bytes[0] += flow.heldBytes());
    return bytes[0];
  }

  void forEachFlow(Consumer<FlowBuilder> action) {
    for (int end = 0; conversation != null && end < 2; end++) {
      FlowBuilder flow = conversation.side(end).flow;
      if (flow != null) {
        action.accept(flow);
      }
    }
  }

  public void finish(TrackerContext context) {
    if (flowNumber0 != 0 || flowNumber1 != 0 || mayHaveEvents()) {
      grown(context).finish();
    }
    conversation = null;
  }

  /** A connection without payload is not worth unpacking if it opened at the first attempt. */
  private boolean mayHaveEvents() {
    return conversation != null || Opening.isEventful(opening);
  }

  private void noteFlags(int end, Segment segment) {
    int bits = segment.has(Segment.SYN) ? SENT_SYN : SENT_OTHER;
    sent |= (byte) ((segment.has(Segment.FIN) ? bits | SENT_FIN : bits) << (end * BITS_FOR_END));
    if (segment.has(Segment.RST)) {
      sent |= BOTH_FINS;
    }
    if (bits == SENT_SYN) {
      if (end == 0) {
        syn0 = segment.sequence;
      } else {
        syn1 = segment.sequence;
      }
    }
  }

  private Conversation grown(TrackerContext context) {
    if (conversation == null) {
      conversation = new Conversation(this, context);
      Opening.replay(opening, context.unpacked, conversation);
      opening = Opening.EMPTY;
    }
    return conversation;
  }
}
