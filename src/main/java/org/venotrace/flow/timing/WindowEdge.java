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
  private boolean overrun;

  void onAck(long acknowledged, int window, long time) {
    if (window >= 0 && acknowledged + window > edge) {
      oldEdge = edge < 0 ? Long.MAX_VALUE : edge;
      edge = acknowledged + window;
      movedAt = time;
    }
  }

  /** A sender that goes past the edge does not wait for it, so the edge has timed nothing. */
  boolean isFirstOverrun(long end) {
    boolean first = !overrun && edge >= 0 && end > edge + 1;
    overrun |= first;
    return first;
  }

  /** The time since the edge moved, if the data needed that; else {@link Flow#UNKNOWN}. */
  long answeredAfter(long end, long time) {
    return !overrun && end > oldEdge + 1 && end <= edge && oldEdge != Long.MAX_VALUE
        ? time - movedAt
        : Flow.UNKNOWN;
  }
}
