package org.venotrace.cause.twopoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.TimeRange;
import org.venotrace.cause.twopoint.delay.DelaySamples;
import org.venotrace.cause.twopoint.delay.OneWayDelays;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.LossSide;
import org.venotrace.flow.Revision;
import org.venotrace.flow.Trace;
import org.venotrace.flow.Vantage;

/** Sets each flow beside the other captures of it, before its path is fitted. For one thread. */
public final class OtherViews {
  /** A stretch, with the fates that the other captures have settled. */
  public record Corrected(Flow flow, Trace trace) {}

  /** One flow at one other point. */
  private static final class Followed {
    final SecondPoint point;
    final FlowMatch match;
    final DelaySamples samples;
    long before;
    long between;
    long beyond;

    Followed(SecondPoint point, FlowMatch match) {
      this.point = point;
      this.match = match;
      samples = match.delaySamples();
    }
  }

  private static final class Open {
    final List<Followed> views = new ArrayList<>(1);
    long moreLosses;
    long moreSpurious;
    long end;
  }

  private final List<SecondPoint> points;
  private final TimeRange range;
  private final Map<Long, Open> open = new HashMap<>();
  private final Map<Long, BetweenPoints> ended = new HashMap<>();
  private final Map<SecondPoint, OneWayDelays> clocks = new HashMap<>();
  private long sharedBytes;
  private long bytesOutside;

  public OtherViews(List<SecondPoint> points, TimeRange range) {
    this.points = new ArrayList<>(points);
    this.range = range;
  }

  /** Those that later flows are set beside. */
  public List<SecondPoint> points() {
    return points;
  }

  /** Takes the next stretch of a flow. */
  public Corrected correct(Flow flow, Trace trace) {
    Open state = open.computeIfAbsent(flow.number(), number -> follow(flow));
    Trace corrected = trace;
    for (Followed view : state.views) {
      view.samples.add(corrected, range);
      if (view.samples.isDownstream()
          && !view.match.isInTheAir()
          && flow.counts().retransmissions() > 0) {
        Revision revision = FateCorrection.of(view.match, flow, corrected);
        corrected = revision.trace();
        state.moreSpurious += revision.moreSpurious();
      }
    }
    state.moreLosses += corrected.losses().size() - trace.losses().size();
    for (int row = 0; row < trace.size(); row++) {
      state.end = Math.max(state.end, trace.seq(row) + trace.length(row));
    }
    for (Followed view : state.views) {
      locateLosses(view, corrected);
    }
    if (trace.isLast()) {
      end(flow, state);
    }
    return new Corrected(Revision.of(flow, state.moreLosses, state.moreSpurious), corrected);
  }

  /** Of a flow that has ended, once; null if no other capture has it. */
  public @Nullable BetweenPoints take(Flow flow) {
    return ended.isEmpty() ? null : ended.remove(flow.number());
  }

  /** The delays of the flow that shows that capture's clock best; null if none does. */
  public @Nullable OneWayDelays clockOf(SecondPoint point) {
    return clocks.get(point);
  }

  /** The share of the shared flows' data that passed while only another capture ran. */
  public double shareOutside() {
    return (double) bytesOutside / (sharedBytes + bytesOutside);
  }

  private Open follow(Flow flow) {
    Open state = new Open();
    for (SecondPoint point : points) {
      FlowMatch match = point.follow(flow);
      if (match != null) {
        match.claim();
        state.views.add(new Followed(point, match));
      }
    }
    return state;
  }

  private void locateLosses(Followed view, Trace trace) {
    Sighting[] sightings =
        trace.losses().isEmpty() ? new Sighting[0] : view.match.ofLosses(trace, loss -> 0.5);
    for (int i = 0; i < sightings.length; i++) {
      Loss loss = trace.losses().get(i);
      if (range.contains(loss.time()) && sightings[i].outcome() != Sighting.Outcome.NOT_COVERED) {
        int passed = (sightings[i].passed() ? 1 : 0) + (loss.side() == LossSide.UPSTREAM ? 0 : 1);
        view.before += passed == 0 ? 1 : 0;
        view.between += passed == 1 ? 1 : 0;
        view.beyond += passed == 2 ? 1 : 0;
      }
    }
  }

  /** The point that lies furthest from the first spans most of the path. */
  private void end(Flow flow, Open state) {
    open.remove(flow.number());
    double widest = -2;
    long outside = 0;
    for (Followed view : state.views) {
      OneWayDelays delays = view.samples.delays();
      if (delays != null) {
        clocks.merge(view.point, delays, (a, b) -> b.samples() > a.samples() ? b : a);
      }
      double width = delays == null ? -1 : delays.least();
      if (width > widest) {
        widest = width;
        boolean toReceiver = view.match.isAtReceiver(flow) || flow.vantage() == Vantage.RECEIVER;
        ended.put(
            flow.number(),
            new BetweenPoints(delays, view.before, view.between, view.beyond, toReceiver));
      }
      outside = Math.max(outside, view.match.bytesOutside(state.end));
    }
    sharedBytes += state.views.isEmpty() ? 0 : flow.counts().uniqueBytes();
    bytesOutside += outside;
  }
}
