package org.venotrace.flow.connection;

import org.venotrace.flow.transmission.FlowBuilder;
import org.venotrace.packet.Segment;

/**
 * Keeps a connection's packets back from a segment that may be a timer's resend, until the sender's
 * next one shows whether its window started again from one.
 */
final class Lookahead {
  private final FlowBuilder flow;
  private final int sender;
  private final long start;
  private long[] packets;

  Lookahead(FlowBuilder flow, int sender, Segment doubtful) {
    this.flow = flow;
    this.sender = sender;
    start = doubtful.time;
    packets = Opening.add(Opening.EMPTY, sender, doubtful);
  }

  /** Returns false if the wait is over. */
  boolean keeps(int end, Segment segment) {
    if (end == sender && segment.payload > 0) {
      flow.acceptWitness(segment.time - start);
      return false;
    }
    if (!Opening.hasRoom(packets, segment)) {
      giveUp();
      return false;
    }
    packets = Opening.add(packets, end, segment);
    return true;
  }

  /** No more data came. */
  void giveUp() {
    flow.acceptWitness(Long.MAX_VALUE);
  }

  void release(Conversation conversation) {
    Opening.replay(packets, new Segment(), conversation);
  }
}
