package org.venotrace.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.venotrace.analysis.view.View;
import org.venotrace.analysis.view.ViewFinder;
import org.venotrace.capture.CaptureNames;
import org.venotrace.capture.Captures;
import org.venotrace.flow.FlowHealth;
import org.venotrace.packet.CaptureHealth;
import org.venotrace.replay.Replayer;

/**
 * What remains in memory of a capture that has been read.
 *
 * @param others captures of the same connections from other places
 * @param listed the flows that matter most, in that order
 * @param leaders the first few of those, with their detail
 * @param warnings sentences on what weakens the answer
 */
public record Analysis(
    Request input,
    CaptureHealth capture,
    List<OtherCapture> others,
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
    return of(input, ViewFinder.find(captures, input.reading()), leaders, sink);
  }

  /** The same for files that have been sorted by where they were taken. */
  public static Analysis of(Request input, List<View> views, int leaders, ResultSink sink)
      throws IOException {
    try {
      return new Stages(input, views).run(leaders, sink);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getCause() == null ? null : e.getCause().getMessage(), e);
    }
  }

  /**
   * Reads the capture for the selected flow that matters most, and any streams beside it.
   *
   * @throws IOException also if there is no such flow, with the reason
   */
  public static Analysis ofLeadingFlow(Request input) throws IOException {
    Analysis analysis;
    try (Captures captures = input.open(false)) {
      analysis = of(input, captures, Replayer.MOST_STREAMS, ResultSink.NONE);
    }
    if (analysis.listed.isEmpty()) {
      throw new IOException(String.join("; ", analysis.warnings));
    }
    return analysis;
  }

  /**
   * The flow that matters most, with its detail. There must be a flow.
   *
   * @throws IOException if memory had no room for that detail
   */
  public Leader leading() throws IOException {
    long number = listed.get(0).flow().number();
    if (leaders.isEmpty() || leaders.get(0).result().flow().number() != number) {
      throw new IOException("too many long flows are open at once; take one with --flow " + number);
    }
    return leaders.get(0);
  }

  /** The name of the first file that is reported on, without its folder. */
  public String name() {
    return others.isEmpty() || capture.files().isEmpty()
        ? input.name()
        : CaptureNames.shown(capture.files().get(0).name());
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
}
