package org.venotrace.analysis;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.venotrace.capture.TimeRange;
import org.venotrace.cause.VerdictCut;
import org.venotrace.cause.Verdicts;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.flow.range.FlowCut;
import org.venotrace.path.PathFinder;
import org.venotrace.path.PathFit;
import org.venotrace.path.PathModel;

/**
 * Cuts judged flows down to a range of time. A loss keeps the verdict that the whole capture gave
 * it. The path is fitted again, since a range is often asked for because it differed.
 */
final class RangeCutter implements JudgedSink {
  /** What the whole capture says of a cut stretch. */
  private record Judged(PathModel path, Verdicts verdicts) {}

  private final class Cut {
    final FlowCut rows = new FlowCut(range);
    final VerdictCut verdicts = new VerdictCut(range);
  }

  private final TimeRange range;
  private final JudgedSink sink;
  private final PathFinder paths = new PathFinder(this::takeFitted);
  private final Map<Long, Cut> open = new HashMap<>();
  private final Map<Long, Deque<Judged>> beingFitted = new HashMap<>();

  RangeCutter(TimeRange range, JudgedSink sink) {
    this.range = range;
    this.sink = sink;
  }

  @Override
  public void accept(Flow flow, Trace trace, PathFit fit, Verdicts verdicts) throws IOException {
    Cut cut = open.remove(flow.number());
    if (cut == null) {
      Flow.Life life = flow.life();
      if (trace.isLast() && range.contains(life.first()) && range.contains(life.last())) {
        fit(flow, trace, new Judged(fit.model(), verdicts));
        return;
      }
      if (trace.isLast() && !range.overlaps(life.first(), life.last())) {
        return;
      }
      cut = new Cut();
    }
    if (cut.rows.isFullBefore(trace)) {
      passOn(cut, flow, fit, false);
    }
    cut.rows.add(trace);
    cut.verdicts.add(verdicts);
    if (trace.isLast()) {
      passOn(cut, flow, fit, true);
    } else {
      open.put(flow.number(), cut);
    }
  }

  /** To be called after the last stretch. */
  void finish() throws IOException {
    paths.finish();
  }

  private void passOn(Cut cut, Flow whole, PathFit fit, boolean last) throws IOException {
    Trace trace = cut.rows.take(last);
    if (trace != null) {
      fit(cut.rows.flow(whole), trace, new Judged(fit.model(), cut.verdicts.take(trace.losses())));
    }
  }

  private void fit(Flow flow, Trace trace, Judged judged) throws IOException {
    beingFitted.computeIfAbsent(flow.number(), number -> new ArrayDeque<>(1)).add(judged);
    paths.accept(flow, trace);
  }

  private void takeFitted(Flow flow, Trace trace, PathFit fit) throws IOException {
    Judged whole = Objects.requireNonNull(beingFitted.get(flow.number())).remove();
    if (trace.isLast()) {
      beingFitted.remove(flow.number());
    }
    sink.accept(flow, trace, completed(fit, whole), whole.verdicts());
  }

  /** A short range may not show a link, or the policer or radio that its losses are put down to. */
  private static PathFit completed(PathFit part, Judged whole) {
    PathModel own = part.model();
    boolean missesMore =
        Double.isNaN(own.rateBps())
            || (own.policer() == null && whole.verdicts().causes().policed() > 0)
            || (own.policer() != null && whole.path().policer() == null)
            || (!own.radio() && whole.path().radio());
    return missesMore && !part.equals(PathFit.NONE) ? part.withModel(whole.path()) : part;
  }
}
