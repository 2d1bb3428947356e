package org.venotrace.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.venotrace.analysis.view.View;
import org.venotrace.capture.CaptureNames;
import org.venotrace.capture.Captures;
import org.venotrace.capture.FileSpan;
import org.venotrace.cause.CauseOptions;
import org.venotrace.cause.twopoint.OtherViews;
import org.venotrace.cause.twopoint.SecondPoint;
import org.venotrace.flow.FlowHealth;
import org.venotrace.flow.FlowTracker;
import org.venotrace.packet.CaptureHealth;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.wlan.station.Absence;

/** Takes one request through the stages: its other captures first, then the one to report on. */
final class Stages {
  /** Two captures never start and stop at the same moment. */
  private static final double NOTABLE_SHARE = 0.05;

  private final Request input;
  private final View first;
  private final List<LaterView> later = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final CauseOptions judging;
  private final OtherViews views;

  Stages(Request input, List<View> found) throws IOException {
    this.input = input;
    first = found.get(0);
    judging = withBeforeRadio();
    for (View view : found.subList(1, found.size())) {
      later.add(new LaterView(view, first, input));
    }
    views =
        new OtherViews(later.stream().map(view -> view.point).toList(), input.reading().range());
  }

  Analysis run(int leaders, ResultSink sink) throws IOException {
    AbsenceEvents absences = new AbsenceEvents();
    Collector collector =
        new Collector(
            input.selection(),
            input.reading().range(),
            judging,
            views,
            leaders,
            sink.and(absences));
    CaptureHealth capture;
    FlowHealth tracking;
    try (Handoff handoff = new Handoff(collector)) {
      FlowTracker tracker = new FlowTracker(input.tracking(), handoff);
      capture = CaptureReader.read(first.files(), input.reading(), tracker);
      tracking = drain(tracker, handoff, collector);
      long frames = capture.files().stream().mapToLong(FileSpan::frames).sum();
      for (LaterView view : later) {
        views.points().remove(view.point);
        frames = view.addOwnFlows(tracker, frames);
        tracking = drain(tracker, handoff, collector);
        capture = capture.air().stations().isEmpty() ? capture.withAir(view.air()) : capture;
      }
    }
    for (Absence absence : capture.air().absences()) {
      collector.event(absences.of(absence));
    }
    warnings.addAll(capture.warnings());
    warnings.addAll(tracking.warnings());
    warnings.addAll(collector.totals().events().warnings());
    if (collector.unplottedFlows() > 0) {
      warnings.add(
          "memory had no room for the plots and replays of "
              + collector.unplottedFlows()
              + " long flows; --flow N gives those of any one");
    }
    warnOfOtherCaptures(collector.totals());
    warnings.addAll(Shortfalls.of(input, capture, collector.totals()));
    List<OtherCapture> others = new ArrayList<>();
    for (LaterView view : later) {
      others.add(view.summary(views.clockOf(view.point), capture.startEpochNanos()));
    }
    return new Analysis(
        input,
        capture,
        others,
        tracking,
        collector.totals(),
        collector.listed(),
        collector.leaders(),
        warnings);
  }

  /** Ends every flow, and waits until the last one has been collected. */
  static FlowHealth drain(FlowTracker tracker, Handoff handoff, Collector collector)
      throws IOException {
    FlowHealth tracking = tracker.finish();
    handoff.finish();
    collector.finish();
    return tracking;
  }

  private CauseOptions withBeforeRadio() throws IOException {
    CauseOptions options = input.judging();
    Path beforeRadio = input.beforeRadio();
    if (beforeRadio == null) {
      return options;
    }
    SecondPoint second = new SecondPoint();
    Captures file = Captures.of(List.of(beforeRadio), input.recorder());
    for (String warning : CaptureReader.read(file, input.reading(), second).warnings()) {
      warnings.add("in the capture before the radio: " + warning);
    }
    return new CauseOptions(options.classifier(), options.beta(), options.venoForm(), second);
  }

  private void warnOfOtherCaptures(Totals totals) {
    later.forEach(view -> warnings.addAll(view.warnings()));
    if (views.shareOutside() > NOTABLE_SHARE) {
      warnings.add(
          Math.round(100 * views.shareOutside())
              + "% of the shared flows' data passed before or after "
              + CaptureNames.shown(first.files().names().get(0))
              + " was taken, and is left out; analyze the other capture alone to see it");
    }
    SecondPoint beforeRadio = judging.beforeRadio();
    if (beforeRadio == null || totals.flows() == 0) {
      return;
    }
    if (totals.comparison() == null) {
      warnings.add("the two captures share no flow, so --before-radio changed no cause");
    }
    for (SecondPoint.Misplacement wrong : beforeRadio.misplacements()) {
      warnings.add(
          "the capture of --before-radio "
              + switch (wrong) {
                case AT_THE_RECEIVER -> "was taken at the receiver, not before the radio";
                case AFTER_THE_RADIO ->
                    "lacks packets that were lost at random, so it lies after a radio";
                case BEFORE_THE_QUEUE ->
                    "holds packets that a queue then dropped, so it lies before that queue";
              }
              + "; it did not decide those causes. Name it as a second file, without the option, to"
              + " use it wherever it was taken");
    }
  }
}
