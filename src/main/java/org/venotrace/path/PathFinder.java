package org.venotrace.path;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;

/**
 * Fits the paths of one capture's flows. A stretch is first fitted by itself, and then waits for a
 * bounded number of later ones, in case they crossed its bottleneck with it. For one thread at a
 * time.
 */
public final class PathFinder {
  /** A flow no longer than the initial window of RFC 6928 says nothing of the path. */
  public static final int INITIAL_WINDOW = 10;

  /** Room for a stretch each of eight long flows. */
  private static final int MOST_WAITING_ROWS = 1 << 18;

  /** What a stretch's own objects weigh, in rows. */
  private static final int STRETCH_ROWS = 32;

  /** A shorter stretch has too few delays to show whom it shares a queue with. */
  private static final int LEAST_ROWS_TO_JOIN = 64;

  private static final int MOST_CANDIDATES = 256;

  /** Takes the stretches with their fits, in the order in which they came. */
  public interface Sink {
    void accept(Flow flow, Trace trace, PathFit fit) throws IOException;
  }

  private record Waiting(Flow flow, Trace trace, @Nullable Draft draft) {}

  private final Sink sink;
  private final Map<Long, FlowPath> open = new HashMap<>();
  private final LegFitter fitter = new LegFitter();
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  /** Those of the waiting that may join others. */
  private final Deque<Draft> candidates = new ArrayDeque<>();

  private int waitingRows;

  public PathFinder(Sink sink) {
    this.sink = sink;
  }

  /** Takes the next stretch of a flow. */
  public void accept(Flow flow, Trace trace) throws IOException {
    Draft draft = draft(flow, trace);
    if (draft != null && trace.size() >= LEAST_ROWS_TO_JOIN && draft.side.forth().areKnown()) {
      candidates.add(draft);
    }
    waiting.add(new Waiting(flow, trace, draft));
    waitingRows += STRETCH_ROWS + trace.size();
    while (!waiting.isEmpty()
        && (waitingRows > MOST_WAITING_ROWS
            || candidates.size() > MOST_CANDIDATES
            || !isCandidate(waiting.element()))) {
      passOn();
    }
  }

  /** Passes on every stretch that still waits. */
  public void finish() throws IOException {
    while (!waiting.isEmpty()) {
      passOn();
    }
  }

  private @Nullable Draft draft(Flow flow, Trace trace) {
    FlowPath path = open.isEmpty() ? null : open.remove(flow.number());
    if (path == null) {
      if (trace.isLast() && trace.size() <= INITIAL_WINDOW && trace.losses().isEmpty()) {
        return null;
      }
      path = new FlowPath(flow);
    }
    if (!trace.isLast()) {
      open.put(flow.number(), path);
    }
    return path.draft(flow, trace, fitter);
  }

  private boolean isCandidate(Waiting first) {
    Draft draft = first.draft();
    return draft != null && draft.equals(candidates.peek());
  }

  private void passOn() throws IOException {
    Waiting first = waiting.remove();
    waitingRows -= STRETCH_ROWS + first.trace().size();
    Draft draft = first.draft();
    if (draft != null && isCandidate(first)) {
      candidates.remove();
      if (!draft.joined) {
        JointFit.improve(draft, candidates, fitter);
      }
    }
    sink.accept(
        first.flow(), first.trace(), draft == null ? PathFit.NONE : draft.path.settle(draft));
  }
}
