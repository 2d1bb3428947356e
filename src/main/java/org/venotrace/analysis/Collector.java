package org.venotrace.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.timeline.Timeline;
import org.venotrace.capture.TimeRange;
import org.venotrace.cause.CauseFinder;
import org.venotrace.cause.CauseOptions;
import org.venotrace.cause.Verdict;
import org.venotrace.cause.Verdicts;
import org.venotrace.cause.twopoint.OtherViews;
import org.venotrace.diagnosis.Diagnostician;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Stall;
import org.venotrace.flow.Trace;
import org.venotrace.path.PathFinder;
import org.venotrace.path.PathFit;
import org.venotrace.replay.recorded.Chapter;
import org.venotrace.replay.recorded.Sequel;

/** Judges each stretch, passes the results on, and keeps only totals and the leading flows. */
final class Collector implements Handoff.Stage {
  /** For the first stretches of long flows, whose rank is not known until they end. */
  private static final int MAX_HELD_ROWS =
      (int) Math.min(1 << 19, Runtime.getRuntime().maxMemory() / 1024);

  /** An eighth of the heap, for the plots of long flows that are open at once. */
  private static final long MOST_TIMELINES =
      Math.max(8, Runtime.getRuntime().maxMemory() / 8 / 600_000);

  /** A flow of which some stretches have come. */
  private static final class Open {
    final Measures measures = new Measures();
    @Nullable Stretch first;
    @Nullable Sequel sequel;

    /** Null without room, and for a flow of one stretch, which is plotted if it stays a leader. */
    @Nullable Timeline timeline;
  }

  private record Candidate(FlowResult result, Open kept) {}

  private final Selection selection;
  private final PathFinder paths = new PathFinder(this::takeFitted);
  private final CauseFinder finder;
  private final OtherViews views;
  private final TimeRange range;
  private final @Nullable RangeCutter cutter;
  private final Diagnostician diagnostician = new Diagnostician();
  private final ResultSink sink;
  private final Map<Long, Open> open = new HashMap<>();
  private final Totals totals = new Totals();
  private final Best<FlowResult> listed = new Best<>(Analysis.MAX_LISTED, FlowResult.RANK);
  private final Best<Candidate> leaders;
  private int heldRows;
  private int timelines;
  private long unplottedFlows;

  Collector(
      Selection selection,
      TimeRange range,
      CauseOptions judging,
      OtherViews views,
      int leaders,
      ResultSink sink) {
    this.selection = selection;
    this.range = range;
    this.cutter = range.isAll() ? null : new RangeCutter(range, this::takeJudged);
    this.views = views;
    this.finder = new CauseFinder(judging, views.points());
    this.sink = sink;
    this.leaders = new Best<>(leaders, (a, b) -> FlowResult.RANK.compare(a.result(), b.result()));
  }

  @Override
  public void accept(Flow flow, Trace trace) throws IOException {
    // Also a flow that is not selected tells of the bottleneck that it shares.
    if (views.points().isEmpty()) {
      paths.accept(flow, trace);
    } else {
      OtherViews.Corrected corrected = views.correct(flow, trace);
      paths.accept(corrected.flow(), corrected.trace());
    }
  }

  @Override
  public void event(Event event) throws IOException {
    if (selection.takes(event) && range.overlaps(event.time(), event.end())) {
      totals.events().add(event);
      sink.event(event);
    }
  }

  /** To be called after the last stretch. */
  void finish() throws IOException {
    paths.finish();
    if (cutter != null) {
      cutter.finish();
    }
  }

  private void takeFitted(Flow flow, Trace trace, PathFit fit) throws IOException {
    Verdicts verdicts = finder.judge(flow, trace, fit);
    if (cutter != null) {
      cutter.accept(flow, trace, fit, verdicts);
    } else {
      takeJudged(flow, trace, fit, verdicts);
    }
  }

  private void takeJudged(Flow flow, Trace trace, PathFit fit, Verdicts verdicts)
      throws IOException {
    if (!selection.takes(flow)) {
      if (trace.isLast()) {
        totals.addUnselected();
        views.take(flow);
      }
      return;
    }
    Stretch stretch = new Stretch(flow, trace, diagnostician.examine(flow, trace, fit, verdicts));
    for (Verdict verdict : stretch.findings().verdicts()) {
      totals.add(flow, verdict);
      sink.loss(flow, verdict);
    }
    for (Stall stall : stretch.findings().outages()) {
      event(stall.toEvent(flow));
    }
    Open state = open.get(flow.number());
    if (state == null) {
      state = begin(stretch);
    } else if (state.sequel != null) {
      state.sequel.add(flow, trace, fit, stretch.findings().verdicts());
    }
    state.measures.add(stretch);
    if (state.timeline != null) {
      plot(stretch, state.timeline, open.size());
    }
    if (trace.isLast()) {
      end(state, state.measures.result(flow, stretch.findings().diagnosis(), views.take(flow)));
    }
  }

  Totals totals() {
    return totals;
  }

  /** Long flows that began when memory had no room for their detail. */
  long unplottedFlows() {
    return unplottedFlows;
  }

  List<FlowResult> listed() {
    return listed.inOrder();
  }

  List<Leader> leaders() {
    List<Leader> found = new ArrayList<>();
    for (Candidate candidate : leaders.inOrder()) {
      Open kept = candidate.kept();
      Timeline timeline = kept.timeline;
      if (timeline == null) {
        timeline = new Timeline();
        plot(Objects.requireNonNull(kept.first), timeline, 1);
      }
      List<Chapter> sequel = kept.sequel == null ? List.of() : kept.sequel.chapters();
      found.add(new Leader(candidate.result(), kept.first, timeline, sequel));
    }
    return found;
  }

  private static void plot(Stretch stretch, Timeline timeline, int sharers) {
    timeline.add(stretch.flow(), stretch.trace(), stretch.findings().verdicts(), sharers);
  }

  private Open begin(Stretch stretch) {
    Open state = new Open();
    if (stretch.trace().isLast()) {
      state.first = stretch;
      return state;
    }
    open.put(stretch.flow().number(), state);
    if (timelines == MOST_TIMELINES) {
      unplottedFlows++;
      return state;
    }
    if (heldRows < MAX_HELD_ROWS) {
      state.first = stretch;
      state.sequel = new Sequel(stretch.trace());
      heldRows += stretch.trace().size();
    }
    state.timeline = new Timeline();
    timelines++;
    return state;
  }

  private void end(Open state, FlowResult result) throws IOException {
    if (open.remove(result.flow().number()) != null && state.first != null) {
      heldRows -= state.first.trace().size();
    }
    totals.add(result);
    listed.offer(result);
    timelines -= state.timeline == null ? 0 : 1;
    if (state.first != null || state.timeline != null) {
      leaders.offer(new Candidate(result, state));
    }
    sink.flow(result);
  }
}
