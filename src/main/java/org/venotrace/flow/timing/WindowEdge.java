package org.venotrace.flow.timing;

import org.venotrace.flow.Flow;

/**
 * Bounds the upstream round trip of a flow without timestamps: data past the window's old edge was
 * sent in answer to the ACK that moved the edge.
 */
final class WindowEdge {
  private long edge = Flow.UNKNOWN;
  private long oldEdge = Long.MAX_VALUE;
  private long movedAt;

  void onAck(long acknowledged, int window, long time) {
    if (window >= 0 && acknowledged + window > edge) {
      oldEdge = edge < 0 ? Long.MAX_VALUE : edge;
      edge = acknowledged + window;
      movedAt = time;
    }
  }

  /** The time since the edge moved, if the data needed that; else {@link Flow#UNKNOWN}. */
  long answeredAfter(long end, long time) {
    return end > oldEdge + 1 && end <= edge && oldEdge != Long.MAX_VALUE
        ? time - movedAt
        : Flow.UNKNOWN;
  }
}
