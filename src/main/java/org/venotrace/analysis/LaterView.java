package org.venotrace.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.venotrace.analysis.view.View;
import org.venotrace.capture.CaptureNames;
import org.venotrace.capture.FileSpan;
import org.venotrace.capture.TimeRange;
import org.venotrace.cause.CauseOptions;
import org.venotrace.cause.Verdict;
import org.venotrace.cause.twopoint.OtherViews;
import org.venotrace.cause.twopoint.SecondPoint;
import org.venotrace.cause.twopoint.delay.OneWayDelays;
import org.venotrace.flow.Flow;
import org.venotrace.flow.FlowTracker;
import org.venotrace.flow.TrackerOptions;
import org.venotrace.packet.CaptureHealth;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.ReadOptions;
import org.venotrace.packet.SegmentSink;
import org.venotrace.packet.wlan.station.Absence;
import org.venotrace.packet.wlan.station.AirSurvey;

/** A view other than the first. It is read beforehand, and again if it has flows of its own. */
final class LaterView {
  final SecondPoint point;
  private final View view;
  private final ReadOptions reading;
  private final CaptureHealth health;

  /** What turns its times into the first view's. */
  private final long timeShift;

  private long framesBefore;
  private boolean ownFlows;

  LaterView(View view, View first, Request request) throws IOException {
    this.view = view;
    point = new SecondPoint(view.aliases());
    timeShift = view.start() - view.clockAhead() - first.start();
    ReadOptions asked = request.reading();
    reading =
        new ReadOptions(
            asked.keys(), asked.filter(), asked.progress(), asked.range().less(timeShift));
    health = view.air() ? readWithVerdicts() : CaptureReader.read(view.files(), reading, point);
  }

  /** Only the air's own analysis sees the attempts behind a loss. */
  private CaptureHealth readWithVerdicts() throws IOException {
    List<Map.Entry<Flow, Verdict>> verdicts = new ArrayList<>();
    ResultSink keeper =
        new ResultSink() {
          @Override
          public void loss(Flow flow, Verdict verdict) {
            verdicts.add(Map.entry(flow, verdict));
          }
        };
    Collector collector =
        new Collector(
            Selection.ALL,
            TimeRange.ALL,
            CauseOptions.DEFAULT,
            new OtherViews(List.of(), TimeRange.ALL),
            1,
            keeper);
    CaptureHealth read;
    try (Handoff handoff = new Handoff(collector)) {
      FlowTracker tracker = new FlowTracker(TrackerOptions.DEFAULT, handoff);
      read =
          CaptureReader.read(
              view.files(),
              reading,
              segment -> {
                point.accept(segment);
                tracker.accept(segment);
              });
      Stages.drain(tracker, handoff, collector);
    }
    verdicts.forEach(entry -> point.addOwnVerdict(entry.getKey(), entry.getValue()));
    return read;
  }

  /**
   * Passes on the connections that no earlier view had, on the first view's clock. If they began
   * before that view did, they are moved to its start.
   *
   * @return the number of its last frame
   */
  long addOwnFlows(SegmentSink tracker, long framesBefore) throws IOException {
    this.framesBefore = framesBefore;
    if (point.hasOwnFlows()) {
      long[] shift = {timeShift};
      CaptureReader.read(
          view.files(),
          reading,
          segment -> {
            if (point.isOwn(segment)) {
              ownFlows = true;
              shift[0] = Math.max(shift[0], -segment.time);
              segment.time += shift[0];
              segment.frame += framesBefore;
              tracker.accept(segment);
              segment.time -= shift[0];
              segment.frame -= framesBefore;
            }
          });
    }
    return framesBefore + health.files().stream().mapToLong(FileSpan::frames).sum();
  }

  /** Its stations, with their absences at the first view's times. */
  AirSurvey air() {
    List<Absence> absences =
        health.air().absences().stream()
            .filter(absence -> absence.start() + timeShift >= 0)
            .map(absence -> absence.moved(timeShift, framesBefore))
            .toList();
    return new AirSurvey(health.air().stations(), absences);
  }

  List<String> warnings() {
    String name = CaptureNames.shown(view.files().names().get(0));
    return health.warnings().stream().map(warning -> "in " + name + ": " + warning).toList();
  }

  /** A flow's delays give the clock more exactly than the search for views did. */
  OtherCapture summary(@Nullable OneWayDelays clock, long firstStart) {
    double ahead =
        clock == null
            ? (double) view.clockAhead()
            : (double) (health.startEpochNanos() - firstStart) + clock.offset();
    List<FileSpan> files =
        health.files().stream()
            .map(file -> new FileSpan(file.name(), file.firstFrame() + framesBefore, file.frames()))
            .toList();
    return new OtherCapture(
        files, view.air(), ahead / 1e9, clock == null ? Double.NaN : clock.drift(), ownFlows);
  }
}
