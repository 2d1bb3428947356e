package org.venotrace.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.capture.Captures;
import org.venotrace.cause.CauseFinder;
import org.venotrace.cause.CauseOptions;
import org.venotrace.cause.twopoint.SecondPoint;
import org.venotrace.flow.FlowHealth;
import org.venotrace.flow.FlowTracker;
import org.venotrace.packet.CaptureHealth;
import org.venotrace.packet.CaptureReader;
import org.venotrace.packet.wlan.station.Absence;
import org.venotrace.replay.Replayer;

/**
 * What remains in memory of a capture that has been read.
 *
 * @param listed the flows that matter most, in that order
 * @param leaders the first few of those, with their detail
 * @param warnings sentences on what weakens the answer
 */
public record Analysis(
    Request input,
    CaptureHealth capture,
    FlowHealth tracking,
    Totals totals,
    List<FlowResult> listed,
    List<Leader> leaders,
    List<String> warnings) {
  public static final int MAX_LISTED = 1000;

  /**
   * Reads and tracks on the calling thread, while another judges the losses and feeds the sink.
   *
   * @param captures the input's files
   * @param leaders how many flows keep their detail; at least 1
   */
  public static Analysis of(Request input, Captures captures, int leaders, ResultSink sink)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    CauseFinder finder = new CauseFinder(judging(input, warnings));
    AbsenceEvents absences = new AbsenceEvents();
    Collector collector =
        new Collector(
            input.selection(), input.reading().range(), finder, leaders, sink.and(absences));
    CaptureHealth capture;
    FlowHealth tracking;
    try (Handoff handoff = new Handoff(collector)) {
      FlowTracker tracker = new FlowTracker(input.tracking(), handoff);
      capture = CaptureReader.read(captures, input.reading(), tracker);
      tracking = tracker.finish();
      handoff.finish();
      collector.finish();
      for (Absence absence : capture.air().absences()) {
        collector.event(absences.of(absence));
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e.getCause() == null ? null : e.getCause().getMessage(), e);
    }
    Totals totals = collector.totals();
    warnings.addAll(capture.warnings());
    warnings.addAll(tracking.warnings());
    warnings.addAll(totals.events().warnings());
    if (totals.flows() == 0) {
      warnings.add(whyNoFlow(input, capture, totals));
    } else if (input.beforeRadio() != null && totals.comparison() == null) {
      warnings.add("the two captures share no flow, so --before-radio changed no cause");
    }
    int named = input.selection().flows().size();
    if (totals.flows() > 0 && totals.flows() < named) {
      warnings.add(
          "found only " + totals.flows() + " of the " + named + " flows that --flow names");
    }
    return new Analysis(
        input, capture, tracking, totals, collector.listed(), collector.leaders(), warnings);
  }

  /**
   * Reads the capture for the selected flow that matters most, and any streams beside it.
   *
   * @throws IOException also if there is no such flow, with the reason
   */
  public static Analysis ofLeadingFlow(Request input) throws IOException {
    Analysis analysis =
        of(
            input,
            Captures.of(input.captures(), input.recorder()),
            Replayer.MOST_STREAMS,
            ResultSink.NONE);
    if (analysis.leaders.isEmpty()) {
      throw new IOException(String.join("; ", analysis.warnings));
    }
    return analysis;
  }

  /** The capture's health by name: its frames and segments, then every count that is not 0. */
  public Map<String, Long> healthCounts() {
    Map<String, Long> others = new LinkedHashMap<>(capture.counts());
    others.put("capture_duplicates", tracking.duplicates());
    others.put("segments_missed_by_the_capture", tracking.missedSegments());
    others.put("offloaded_segments", tracking.offloadedSegments());
    others.put("keep_alives_and_window_probes", tracking.probes());
    others.put("stray_segments", tracking.straySegments());
    others.put("flows_without_handshake", tracking.flowsWithoutHandshake());
    others.put("flows_without_acks", tracking.flowsWithoutAcks());
    others.put("flows_with_cut_options", tracking.flowsWithCutOptions());
    others.put("evicted_connections", tracking.evictedConnections());
    others.put("unsettled_segments", tracking.unsettledSegments());
    others.values().removeIf(count -> count == 0);
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("frames", capture.frames());
    counts.put("tcp_segments", capture.segments());
    counts.put("connections", tracking.connections());
    counts.putAll(others);
    return counts;
  }

  private static CauseOptions judging(Request input, List<String> warnings) throws IOException {
    CauseOptions options = input.judging();
    Path beforeRadio = input.beforeRadio();
    if (beforeRadio == null) {
      return options;
    }
    SecondPoint second = new SecondPoint();
    for (String warning :
        CaptureReader.read(List.of(beforeRadio), input.reading(), second).warnings()) {
      warnings.add("in the capture before the radio: " + warning);
    }
    return new CauseOptions(options.classifier(), options.beta(), options.venoForm(), second);
  }

  private static String whyNoFlow(Request input, CaptureHealth capture, Totals totals) {
    if (capture.frames() == 0) {
      return "the capture holds no packets";
    }
    if (capture.segments() == 0) {
      return input.reading().filter() == null
          ? "no TCP could be read from the capture"
          : "no TCP in the capture passes --filter";
    }
    if (totals.unselectedFlows() > 0) {
      return "no flow matches --host, --port and --flow; the capture has "
          + totals.unselectedFlows();
    }
    if (!input.reading().range().isAll()) {
      return "no data was sent within --from-s and --to-s; the capture lasts "
          + Math.round(capture.durationNanos() / 1e6) / 1e3
          + " s";
    }
    return "no TCP connection "
        + (input.tracking().shards() > 1 ? "of this shard" : "in the capture")
        + " carries payload";
  }
}
