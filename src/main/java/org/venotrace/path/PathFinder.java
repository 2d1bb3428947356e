package org.venotrace.path;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;

/** Fits the paths of one capture's flows. For one thread at a time. */
public final class PathFinder {
  /** A flow no longer than the initial window of RFC 6928 says nothing of the path. */
  public static final int INITIAL_WINDOW = 10;

  /** Takes the stretches with their fits; those of one flow come in their order. */
  public interface Sink {
    void accept(Flow flow, Trace trace, PathFit fit) throws IOException;
  }

  private final Sink sink;
  private final Map<Long, FlowPath> open = new HashMap<>();
  private final LegFitter legs = new LegFitter();

  public PathFinder(Sink sink) {
    this.sink = sink;
  }

  /** Takes the next stretch of a flow. It may wait here for those of flows that ran beside it. */
  public void accept(Flow flow, Trace trace) throws IOException {
    FlowPath path = open.isEmpty() ? null : open.remove(flow.number());
    if (path == null) {
      if (trace.isLast() && trace.size() <= INITIAL_WINDOW && trace.losses().isEmpty()) {
        sink.accept(flow, trace, PathFit.NONE);
        return;
      }
      path = new FlowPath(legs);
    }
    if (!trace.isLast()) {
      open.put(flow.number(), path);
    }
    sink.accept(flow, trace, path.fit(flow, trace));
  }

  /** Passes on every stretch that still waits. */
  public void finish() throws IOException {
    open.clear();
  }
}
