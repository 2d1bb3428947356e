package org.venotrace.flow.connection;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.ledger.Ends;
import org.venotrace.flow.ledger.Handshake;
import org.venotrace.flow.ledger.Side;
import org.venotrace.flow.ledger.TrackerContext;
import org.venotrace.flow.transmission.FlowBuilder;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;

/** Both directions of a connection: a packet is data for one flow and an ACK for the other. */
final class Conversation {
  private final TrackedConnection connection;
  private final TrackerContext context;
  private final Side side0 = new Side();
  private final Side side1 = new Side();
  private final Handshake handshake = new Handshake();
  private @Nullable ConnectionEvents events;
  private @Nullable Lookahead lookahead;

  /** Whether the handshake or a closed window needs to see every packet. */
  private boolean watching = true;

  /** The side that sent the latest payload. */
  private @Nullable Side speaker;

  Conversation(TrackedConnection connection, TrackerContext context) {
    this.connection = connection;
    this.context = context;
  }

  Side side(int end) {
    return end == 0 ? side0 : side1;
  }

  /** Returns false for a packet that is left out. */
  boolean accept(int end, Segment segment) {
    Side side = side(end);
    if (segment.payload > 0 && side.flow == null) {
      beginFlow(end, segment);
    }
    return accept(side, side(1 - end), segment);
  }

  /** The same for a side that has its flow already, if the packet has payload. */
  boolean accept(Side side, Side peer, Segment segment) {
    if (lookahead != null) {
      return acceptAhead(lookahead, side == side0 ? 0 : 1, segment);
    }
    FlowBuilder sent = segment.payload > 0 ? side.flow : null;
    if (sent != null && speaker != side) {
      speaker = side;
      if (peer.flow != null) {
        sent.acceptTurn(peer.flow.lastData());
      }
    }
    if (sent != null ? !sent.acceptData(segment) : !acceptBare(segment, side)) {
      if (sent != null && sent.awaitsWitness()) {
        lookahead = new Lookahead(sent, side == side0 ? 0 : 1, segment);
      }
      return lookahead != null;
    }
    if (segment.sackBlocks > 0 && peer.flow != null && peer.flow.isStraySack(segment)) {
      // A device shifted the sequence numbers and not the blocks. The sender sees a duplicate ACK.
      side.sentStraySack = true;
      segment.sackBlocks = 0;
    }
    if (watching || segment.window == 0 || segment.has(Segment.RST)) {
      watch(segment, side, peer);
    }
    side.note(segment, peer);
    FlowBuilder acknowledged = peer.flow;
    if (acknowledged != null && (segment.flags & (Segment.ACK | Segment.RST)) == Segment.ACK) {
      acknowledged.acceptAck(segment);
    }
    return true;
  }

  private boolean acceptAhead(Lookahead waiting, int end, Segment segment) {
    if (waiting.keeps(end, segment)) {
      return true;
    }
    lookahead = null;
    waiting.release(this);
    return accept(end, segment);
  }

  private void watch(Segment segment, Side side, Side peer) {
    handshake.note(segment, side, peer);
    if (events != null || segment.window == 0 || segment.has(Segment.RST)) {
      events().note(side == side0 ? 0 : 1, segment);
    }
    watching = !handshake.isOver() || (events != null && events.isWatching());
  }

  private ConnectionEvents events() {
    if (events == null) {
      events = new ConnectionEvents(connection, this, context);
    }
    return events;
  }

  private void beginFlow(int end, Segment segment) {
    Side side = side(end);
    Side peer = side(1 - end);
    if (segment.has(Segment.SYN) || !side.heard) {
      side.note(segment, peer);
    }
    Ends ends =
        new Ends(
            connection.flowNumber(end),
            connection.endpoint(end),
            connection.endpoint(1 - end),
            side,
            peer,
            handshake);
    side.flow = new FlowBuilder(ends, segment, context);
  }

  private boolean acceptBare(Segment segment, Side side) {
    if (side.repeats(segment)) {
      context.duplicates++;
      return false;
    }
    side.ids.advance(segment.ipId, 1);
    return true;
  }

  /** Whether one direction has become another connection's, whose handshake was not captured. */
  boolean lostTrack() {
    return (side0.flow != null && side0.flow.lostTrack())
        || (side1.flow != null && side1.flow.lostTrack());
  }

  void acceptRadioEvidence(int end, Segment segment, Radio radio) {
    FlowBuilder flow = side(end).flow;
    if (flow != null && segment.payload > 0) {
      flow.acceptRadioEvidence(segment, radio);
    }
  }

  void finish() {
    Lookahead waiting = lookahead;
    if (waiting != null) {
      lookahead = null;
      waiting.giveUp();
      waiting.release(this);
    }
    if (events != null || handshake.opened < 0 || handshake.syns > 1 || handshake.synAcks > 1) {
      events().finish(handshake);
    }
    if (side0.flow != null) {
      side0.flow.finish();
    }
    if (side1.flow != null) {
      side1.flow.finish();
    }
  }
}
