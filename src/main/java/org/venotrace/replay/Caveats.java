package org.venotrace.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.venotrace.flow.Flow;
import org.venotrace.path.course.Timeline;
import org.venotrace.sim.StackKind;

/** How far a fitted path may be believed, and what else a reader of its predictions should know. */
final class Caveats {
  private static final int FEWEST_SEGMENTS_TO_RANK = 200;
  private static final int FEWEST_ROUNDS_TO_RANK = 10;
  private static final double GOOD_ERROR = 0.07;
  private static final double POOR_ERROR = 0.25;
  private static final double GOOD_DISTANCE = 0.4;
  private static final double POOR_DISTANCE = 0.9;
  private static final double WIDE_RANGE = 1.5;

  /** A sender this many times as fast as the recorded one may meet limits that were never met. */
  private static final double UNTRIED_GAIN = 3;

  private static final double VISIBLE_DIFFERENCE = 0.02;

  private final InferredPath path;
  private final Fit fit;

  final Trust trust;
  final String reason;

  Caveats(InferredPath path, Fit fit, Prediction reno) {
    this.path = path;
    this.fit = fit;
    double rounds = path.bursts.duration() / path.course.roundTrip;
    if (path.line.size < FEWEST_SEGMENTS_TO_RANK || rounds < FEWEST_ROUNDS_TO_RANK) {
      trust = Trust.TOO_SHORT;
      reason =
          words(
              "%,d segments in %,.0f round trips show too little of the path.",
              path.line.size, rounds);
    } else if (path.course.roundTrip < Timeline.SHORTEST_PATH && path.verdicts.isEmpty()) {
      trust = Trust.POOR_FIT;
      reason = "With so short a round trip and no loss, the hosts set the pace, and not the path.";
    } else if (!(Math.abs(fit.error) <= POOR_ERROR && fit.distance <= POOR_DISTANCE)) {
      trust = Trust.POOR_FIT;
      reason = "No sender on the inferred path does what the capture shows.";
    } else {
      String doubt = doubt(reno);
      trust = doubt.isEmpty() ? Trust.GOOD : Trust.FAIR;
      reason = doubt.isEmpty() ? "The replay follows the capture closely." : doubt;
    }
  }

  private String doubt(Prediction reno) {
    if (!path.course.rateMeasured) {
      return "The flow never filled its path, so a faster sender's gain is a guess.";
    }
    if (!path.line.hasSendTimes()) {
      return "Away from the sender and without TCP timestamps, queues and cross traffic are hidden.";
    }
    if (path.course.crossYields) {
      return "Other TCP flows share the bottleneck, and shares between flows are partly chance.";
    }
    if (path.course.cross != null && path.course.buffer.filled() && fit.algorithm.equals("bbr")) {
      return "BBR may have starved the other traffic, which would take more from a gentler sender.";
    }
    if (reno.highBps() > WIDE_RANGE * reno.lowBps()) {
      return "The capture leaves much of the path in doubt.";
    }
    return Math.abs(fit.error) > GOOD_ERROR || fit.distance > GOOD_DISTANCE
        ? "The replay follows the capture only roughly."
        : "";
  }

  /** Sentences; {@code stopped} names the senders of which some run did not finish. */
  List<String> notes(List<Prediction> predictions, StackKind stack, List<String> stopped) {
    List<String> notes = new ArrayList<>();
    addOnTheRecording(notes);
    List<String> names = predictions.stream().map(Prediction::algorithm).toList();
    if (names.stream().anyMatch(name -> name.startsWith("snug-"))) {
      notes.add("Snug needs a base station that numbers packets and flags the gaps.");
    }
    if (names.contains("red-vegas")) {
      notes.add("RedVegas needs a router that marks its queue when it drops a packet.");
    }
    if (names.contains("bbr") && !path.hosts.usesSack(stack)) {
      notes.add("Without SACK, BBR can collapse after a burst of losses, or escape by chance.");
    }
    List<String> untried =
        predictions.stream()
            .filter(one -> one.goodputBps() > UNTRIED_GAIN * path.recordedBps())
            .map(Prediction::algorithm)
            .toList();
    if (!untried.isEmpty() && !path.course.buffer.filled() && path.course.policer == null) {
      notes.add(
          "The flow never tried the speed of "
              + String.join(", ", untried)
              + ", so a shaper or policer below it would not show.");
    }
    if (!stopped.isEmpty()) {
      notes.add(
          "Some runs of "
              + String.join(", ", stopped)
              + " were stopped before the end, and count with their goodput until then.");
    }
    return List.copyOf(notes);
  }

  private void addOnTheRecording(List<String> notes) {
    Flow flow = path.line.flow;
    if (!path.line.trace.isLast()) {
      double share = 100.0 * path.bursts.totalBytes() / flow.counts().uniqueBytes();
      notes.add(
          words(
              "Only the flow's first %,d transmissions are replayed, %.2g%% of its data.",
              path.line.size, Math.min(99, share)));
    } else if (Math.abs(flow.goodputBps() / path.recordedBps() - 1) > VISIBLE_DIFFERENCE) {
      notes.add(
          "The recording is timed here as its sender saw it, so its goodput is not that of flows.csv.");
    }
    if (path.course.cross != null && !path.course.crossYields) {
      notes.add(
          "The other traffic is taken to keep its pace. If it is TCP, a forceful sender such as BBR"
              + " would get more than shown, and a gentle one such as Vegas less.");
    }
    if (flow.counts().congestionMarks() > 0) {
      notes.add("The path marks packets with ECN, which the replay leaves out.");
    }
    if (flow.counts().zeroWindows() > 0) {
      notes.add("The receiver closed its window at times, which would hold back any sender.");
    }
  }

  private static String words(String format, Object... numbers) {
    return String.format(Locale.ROOT, format, numbers);
  }
}
