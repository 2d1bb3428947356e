package org.venotrace.replay.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.venotrace.diagnosis.Limit;
import org.venotrace.diagnosis.TimeBudget;
import org.venotrace.flow.Flow;
import org.venotrace.path.course.FlowPassages;
import org.venotrace.path.course.PathCourse;
import org.venotrace.replay.Baseline;
import org.venotrace.replay.Prediction;
import org.venotrace.replay.Trust;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.replay.run.Profile;
import org.venotrace.replay.world.WorldFamily;

/** How far predictions may be believed, and what else their reader should know. */
public final class Caveats {
  /** A trust, and its reason as a sentence. */
  public record Judgement(Trust trust, String reason) {}

  private static final int FEWEST_SEGMENTS_TO_RANK = 200;
  private static final int FEWEST_ROUNDS_TO_RANK = 10;
  private static final double GOOD_ERROR = 0.07;
  private static final double POOR_ERROR = 0.25;
  private static final double GOOD_DISTANCE = 0.4;
  private static final double POOR_DISTANCE = 0.9;
  private static final double WIDE_RANGE = 1.5;

  /** The ratios within which a good replay's round trips and resends lie of the capture's. */
  private static final double GOOD_ROUND_TRIPS = 1.2;

  private static final double GOOD_RESENDS = 2;

  /** Resends that say nothing against a replay: one burst of them is a matter of chance. */
  private static final double FEW_RESENDS = 10;

  private static final double FEW_RESENDS_SHARE = 0.002;

  /** A shortened flow's run should have this many round trips, to stand for all of them. */
  private static final int FEWEST_ROUNDS_TO_EXTEND = 60;

  /** A sender this many times as fast as the recorded one may meet limits that were never met. */
  private static final double UNTRIED_GAIN = 3;

  /** What no world has, and the share of a flow's time that it may have cost. */
  private static final List<Limit> LEFT_OUT =
      List.of(Limit.PATH_MTU, Limit.DELAYED_ACK, Limit.RECEIVER_DROP, Limit.BROKEN_SACK);

  private static final double MOST_LEFT_OUT = 0.05;

  private static final double VISIBLE_DIFFERENCE = 0.02;

  private final RecordedTransfer transfer;
  private final PathCourse course;
  private final WorldFamily family;
  private final SenderMatch match;
  private final Baseline baseline;

  /** The baseline is that of all streams together. */
  public Caveats(
      RecordedTransfer transfer, WorldFamily family, SenderMatch match, Baseline baseline) {
    this.transfer = transfer;
    this.course = transfer.course;
    this.family = family;
    this.match = match;
    this.baseline = baseline;
  }

  /** Given Reno's prediction, whose range shows how much the worlds differ. */
  public Judgement judge(Prediction reno, boolean changed) {
    double rounds = transfer.seconds() / course.roundTrip;
    if (course.line.size < FEWEST_SEGMENTS_TO_RANK || rounds < FEWEST_ROUNDS_TO_RANK) {
      return new Judgement(
          Trust.TOO_SHORT,
          words(
              "%,d segments in %,.0f round trips show too little of the path.",
              course.line.size, rounds));
    }
    if (course.roundTrip < FlowPassages.SHORTEST_PATH && transfer.lead().verdicts().isEmpty()) {
      return new Judgement(
          Trust.POOR_FIT,
          "With so short a round trip and no loss, the hosts set the pace, and not the path.");
    }
    if (!(Math.abs(baseline.error()) <= POOR_ERROR
        && match.distance() <= POOR_DISTANCE * family.unevenness())) {
      return new Judgement(
          Trust.POOR_FIT, "No sender on the inferred path does what the capture shows.");
    }
    String doubt = doubt(changed ? 1 : reno.highBps() / reno.lowBps());
    if (changed) {
      return new Judgement(
          Trust.FAIR,
          ("The path was changed, so the capture vouches only for the rest of it. " + doubt)
              .strip());
    }
    return doubt.isEmpty()
        ? new Judgement(
            Trust.GOOD, "The replay follows the capture's goodput, losses and round trips.")
        : new Judgement(Trust.FAIR, doubt);
  }

  private String doubt(double renoRange) {
    String ofPath = family.doubt();
    if (!ofPath.isEmpty()) {
      return ofPath;
    }
    TimeBudget budget = transfer.lead().diagnosis().budget();
    for (Limit limit : LEFT_OUT) {
      if (budget.nanos(limit) > MOST_LEFT_OUT * budget.total()) {
        return "The flow lost time to " + limit.label() + ", which the replay leaves out.";
      }
    }
    if (course.cross != null && course.buffer.filled() && match.algorithm.equals("bbr")) {
      return "BBR may have starved the other traffic, which would take more from a gentler sender.";
    }
    double runShare = transfer.whole.segments() * transfer.whole.segmentBytes() / transfer.bytes();
    if (transfer.whole.isShortened()
        && runShare * transfer.seconds() < FEWEST_ROUNDS_TO_EXTEND * course.roundTrip) {
      return "So fast a flow can be run for only a few round trips, which must stand for all of it.";
    }
    return renoRange > WIDE_RANGE ? "The capture leaves much of the path in doubt." : mismatch();
  }

  private String mismatch() {
    double few = FEW_RESENDS + FEW_RESENDS_SHARE * transfer.bytes() / transfer.whole.segmentBytes();
    Baseline.Pair resends = baseline.resends();
    if (Profile.apart(resends.recorded() + few, resends.replayed() + few)
        > Math.log(GOOD_RESENDS)) {
      return "The replay's losses are not those of the capture.";
    }
    Baseline.Pair trips = baseline.roundTripSeconds();
    if (!(Profile.roundTripsApart(trips.recorded(), trips.replayed())
        <= Math.log(GOOD_ROUND_TRIPS))) {
      return "The replay's round trips are not those of the capture.";
    }
    return Math.abs(baseline.error()) > GOOD_ERROR || match.distance() > GOOD_DISTANCE
        ? "The replay follows the capture only roughly."
        : "";
  }

  /** Sentences; {@code stopped} names the senders of which some run did not finish. */
  public List<String> notes(List<Prediction> predictions, boolean sack, List<String> stopped) {
    List<String> notes = new ArrayList<>();
    addOnTheRecording(notes);
    notes.addAll(family.notes());
    List<String> names = predictions.stream().map(Prediction::algorithm).toList();
    if (names.stream().anyMatch(name -> name.startsWith("snug-"))) {
      notes.add("Snug needs a base station that numbers packets and flags the gaps.");
    }
    if (names.contains("red-vegas")) {
      notes.add("RedVegas needs a router that marks its queue when it drops a packet.");
    }
    if (names.contains("bbr") && !sack) {
      notes.add("Without SACK, BBR can collapse after a burst of losses, or escape by chance.");
    }
    List<String> untried =
        predictions.stream()
            .filter(one -> one.goodputBps() > UNTRIED_GAIN * baseline.goodputBps())
            .map(Prediction::algorithm)
            .toList();
    if (!untried.isEmpty() && !course.buffer.filled() && course.policer == null) {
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
    Flow flow = transfer.lead().flow();
    if (transfer.whole.isShortened()) {
      notes.add(
          words(
              "Each run sends %,.0f segments, which stand for the transfer's %,d.",
              transfer.whole.segments(), transfer.bytes() / transfer.whole.segmentBytes()));
    }
    if (transfer.hasSequel() && transfer.writes.get(0).count() > 1) {
      notes.add(words("Only the first %,d bursts are timed.", transfer.writes.get(0).count()));
    }
    double timed = transfer.bytes(0) * 8 / transfer.seconds(0);
    if (Math.abs(flow.goodputBps() / timed - 1) > VISIBLE_DIFFERENCE) {
      notes.add(
          "The recording is timed here as its sender saw it, so its goodput is not that of flows.csv.");
    }
    int sharers = transfer.lead().diagnosis().path().flows() - transfer.streams.size();
    if (sharers > 0) {
      notes.add(
          words(
              "Other flows of the capture share the bottleneck (%,d), and keep their sender.",
              sharers));
    }
    if (flow.counts().zeroWindows() > 0) {
      notes.add("The receiver closed its window at times, which would hold back any sender.");
    }
  }

  private static String words(String format, Object... numbers) {
    return String.format(Locale.ROOT, format, numbers);
  }
}
