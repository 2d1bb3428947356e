package org.venotrace.replay.wifi;

import static org.venotrace.replay.PathValue.Basis.CHANGED;
import static org.venotrace.replay.PathValue.Basis.LOWER_BOUND;
import static org.venotrace.replay.PathValue.brief;
import static org.venotrace.replay.PathValue.measured;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.path.course.Numbers;
import org.venotrace.path.radio.hop.HopCourse;
import org.venotrace.path.radio.hop.HopQueue;
import org.venotrace.path.radio.hop.HopSilence;
import org.venotrace.path.radio.hop.WiredFeed;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.PathValue;
import org.venotrace.replay.PathValue.Unit;
import org.venotrace.replay.world.CommonChanges;
import org.venotrace.sim.queue.Discipline;
import org.venotrace.sim.queue.QueuePlan;

/** Lists a path with a Wi-Fi hop for a reader, with the user's changes in place. */
final class WifiReport {
  private final HopCourse course;
  private final PathChanges changes;
  private final List<PathValue> values = new ArrayList<>();

  WifiReport(HopCourse course, PathChanges changes) {
    this.course = course;
    this.changes = changes;
  }

  /** The queue is the bottleneck's in the world that fits best. */
  List<PathValue> list(QueuePlan queue, HopQueue seen, double lossShare, boolean ecn) {
    addRates();
    values.add(
        measured("base_rtt_s", "base round trip", course.wireRoundTrip(), Unit.SECONDS)
            .remarking("without the Wi-Fi hop")
            .changedTo(changes.rttMs(), 1e-3));
    values.add(buffer(queue, seen).changedTo(changes.buffer(), 1));
    addSettings(queue, ecn);
    List<HopSilence> silences = course.silences();
    double silent = silences.stream().mapToDouble(one -> one.end() - one.start()).sum();
    values.add(
        measured("wifi_silent_s", "Wi-Fi silent for", silent, Unit.SECONDS)
            .remarking(
                silences.isEmpty() ? "" : "in fades, retries and absences: " + silences.size()));
    values.add(
        measured("random_loss", "random loss", lossShare, Unit.SHARE).changedTo(changes.loss(), 1));
    return List.copyOf(values);
  }

  private void addRates() {
    Numbers rates =
        Numbers.of(course.spans().stream().mapToDouble(HopCourse.Span::bitsPerSecond).toArray());
    WiredFeed feed = course.feed();
    PathValue rate =
        feed == null
            ? measured(
                    "bottleneck_bps",
                    "bottleneck rate",
                    course.bitsPerSecond(0, course.seconds()),
                    Unit.BITS_PER_SECOND)
                .remarking(
                    "Wi-Fi, mostly from "
                        + brief(rates.quantile(0.1) / 1e6)
                        + " to "
                        + brief(rates.quantile(0.9) / 1e6)
                        + " Mbit/s")
            : measured(
                    "bottleneck_bps", "bottleneck rate", feed.bitsPerSecond(), Unit.BITS_PER_SECOND)
                .remarking("a wired link before the Wi-Fi hop");
    if (feed == null && !course.wasLoaded()) {
      rate = rate.as(LOWER_BOUND, "Wi-Fi, which the flow seldom kept busy");
    }
    values.add(rate.changedTo(changes.mbps(), 1e6));
  }

  private PathValue buffer(QueuePlan queue, HopQueue seen) {
    WiredFeed feed = course.feed();
    PathValue most =
        measured(
            "buffer_packets",
            "buffer",
            feed == null ? seen.mostPackets() : feed.buffer(),
            Unit.PACKETS);
    if (queue.discipline() != Discipline.DROP_TAIL) {
      return most.as(LOWER_BOUND, "an active queue, run as " + queue.discipline().label());
    }
    if (feed == null && seen.inSender()) {
      return most.as(LOWER_BOUND, "in the sender, which keeps it short");
    }
    return queue.limit() > most.value()
        ? most.as(LOWER_BOUND, "it never filled")
        : measured(most.key(), most.label(), queue.limit(), Unit.PACKETS);
  }

  private void addSettings(QueuePlan queue, boolean recordedEcn) {
    values.addAll(CommonChanges.queueSettings(changes, queue.discipline(), recordedEcn));
    Double mbps = changes.policerMbps();
    if (mbps != null && mbps > 0) {
      values.add(
          measured("policer_bps", "policer rate", mbps * 1e6, Unit.BITS_PER_SECOND)
              .as(CHANGED, "there was none"));
    }
  }
}
