package org.venotrace.replay.wired;

import static org.venotrace.replay.PathValue.Basis.CHANGED;
import static org.venotrace.replay.PathValue.Basis.LOWER_BOUND;
import static org.venotrace.replay.PathValue.brief;
import static org.venotrace.replay.PathValue.measured;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.venotrace.path.Policer;
import org.venotrace.path.course.Buffer;
import org.venotrace.path.course.CrossTraffic;
import org.venotrace.path.course.Numbers;
import org.venotrace.path.course.PathCourse;
import org.venotrace.path.course.RateHistory;
import org.venotrace.path.course.Reordering;
import org.venotrace.path.course.ReturnPath;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.PathValue;
import org.venotrace.replay.PathValue.Unit;
import org.venotrace.replay.world.CommonChanges;
import org.venotrace.replay.world.LossScript;
import org.venotrace.sim.queue.Discipline;

/** Lists the path that most of the kept worlds have, with the user's changes in place. */
final class PathReport {
  private static final double LEAST_LAG_SHOWN = 0.02;

  private final PathCourse course;
  private final List<WiredWorld> worlds;
  private final PathChanges changes;
  private final List<PathValue> values = new ArrayList<>();

  PathReport(PathCourse course, List<WiredWorld> worlds, PathChanges changes) {
    this.course = course;
    this.worlds = worlds;
    this.changes = changes;
  }

  /** The link's rate is NaN if the flow never showed it. */
  List<PathValue> list(double measuredBps, LossScript losses, boolean ecn) {
    addLink(commonest(world -> world.link().history()), measuredBps);
    addQueue(commonest(world -> world.queue().discipline()), ecn);
    addPolicer(worlds.get(0));
    addOthers();
    addLosses(losses);
    return List.copyOf(values);
  }

  /** The best of the worlds that have the commonest value. */
  private WiredWorld commonest(Function<WiredWorld, Object> value) {
    List<Object> all = worlds.stream().map(value).toList();
    return Collections.max(
        worlds, Comparator.comparingInt(world -> Collections.frequency(all, value.apply(world))));
  }

  private double median(ToDoubleFunction<WiredWorld> value) {
    return Math.rint(Numbers.of(worlds.stream().mapToDouble(value).toArray()).median());
  }

  private void addLink(WiredWorld world, double measuredBps) {
    RateHistory link = world.link().history();
    double shown = Double.isNaN(measuredBps) ? link.bitsPerSecond() : world.link().bitsPerSecond();
    PathValue rate = measured("bottleneck_bps", "bottleneck rate", shown, Unit.BITS_PER_SECOND);
    if (Double.isNaN(measuredBps)) {
      rate = rate.as(LOWER_BOUND, "the flow never kept it busy");
    } else if (link.varies()) {
      rate =
          rate.remarking(
              "varies, mostly from "
                  + brief(link.bitsPerSecondAt(0.1) / 1e6)
                  + " to "
                  + brief(link.bitsPerSecondAt(0.9) / 1e6)
                  + " Mbit/s");
    } else if (!world.link().phases().isEmpty()) {
      rate = rate.remarking("at first; it changes later");
    }
    values.add(rate.changedTo(changes.mbps(), 1e6));
    if (course.shaperBurst > 0) {
      values.add(measured("shaper_burst_bytes", "shaper's burst", course.shaperBurst, Unit.BYTES));
    }
    values.add(
        measured("base_rtt_s", "base round trip", course.roundTrip, Unit.SECONDS)
            .changedTo(changes.rttMs(), 1e-3));
    ReturnPath back = course.wayBack;
    if (back != null) {
      PathValue wait = measured("return_wait_s", "wait on the way back", back.mean(), Unit.SECONDS);
      values.add(
          changes.alone()
              ? wait.as(CHANGED, "as recorded; now without any upload")
              : wait.remarking(
                  "on average, at a link of about "
                      + brief(back.bitsPerSecond() / 1e6)
                      + " Mbit/s"));
    }
    double lag =
        back == null && world.wayBack() instanceof AckRoute.Delays delays
            ? delays.lag().meanSeconds()
            : 0;
    if (lag > LEAST_LAG_SHOWN * course.roundTrip) {
      values.add(
          measured("extra_delay_s", "extra delay", lag, Unit.SECONDS)
              .remarking("on average, not of this flow's making"));
    }
  }

  private void addQueue(WiredWorld world, boolean recordedEcn) {
    Discipline kind = world.queue().discipline();
    Buffer buffer = course.buffer;
    PathValue size = measured("buffer_packets", "buffer", buffer.packets(), Unit.PACKETS);
    if (kind != Discipline.DROP_TAIL) {
      size = size.as(LOWER_BOUND, "an active queue, run as " + kind.label());
    } else if (!buffer.filled()) {
      size = size.as(LOWER_BOUND, "it never filled");
    } else if (!Double.isFinite(buffer.doubt())) {
      size =
          measured(size.key(), size.label(), median(one -> one.queue().limit()), Unit.PACKETS)
              .remarking("fitted, since the capture shows no delays");
    }
    values.add(size.changedTo(changes.buffer(), 1));
    values.addAll(CommonChanges.queueSettings(changes, kind, recordedEcn));
  }

  private void addPolicer(WiredWorld world) {
    Policer policer = world.policer();
    Double mbps = changes.policerMbps();
    PathValue rate =
        measured(
            "policer_bps",
            "policer rate",
            policer == null ? 0 : policer.rateBps(),
            Unit.BITS_PER_SECOND);
    if (policer == null) {
      if (mbps != null && mbps > 0) {
        values.add(rate.changedTo(mbps, 1e6).remarking("there was none"));
      }
    } else if (mbps != null && mbps == 0) {
      values.add(
          CommonChanges.flag("policer", "policer", false)
              .as(CHANGED, rate.changedTo(0, 1).remark()));
    } else {
      values.add(rate.changedTo(mbps, 1e6));
      values.add(
          measured(
              "policer_burst_bytes", "policer burst", (double) policer.burstBytes(), Unit.BYTES));
    }
  }

  private void addOthers() {
    Integer none = changes.alone() ? Integer.valueOf(0) : null;
    double foreign = median(world -> world.foreign().drops().size());
    if (foreign >= 1) {
      values.add(
          measured("foreign_drops", "drops due to others", foreign, Unit.PACKETS)
              .changedTo(none, 1));
    }
    int stalls = worlds.get(0).stalls().size();
    if (stalls > 0) {
      values.add(
          measured("stalls", "stalls", stalls, Unit.COUNT).remarking("at their recorded times"));
    }
    CrossTraffic cross = course.cross;
    if (cross != null) {
      values.add(
          measured(
                  "cross_traffic_bps",
                  "cross traffic",
                  cross.share() * course.link.bitsPerSecond(),
                  Unit.BITS_PER_SECOND)
              .remarking(course.crossYields ? "yields, as TCP does" : "does not yield")
              .changedTo(none, 1));
    }
  }

  private void addLosses(LossScript losses) {
    List<String> remarks = new ArrayList<>();
    if (losses.meanRun() > 1) {
      remarks.add("in runs of " + brief(losses.meanRun()) + " packets");
    }
    if (losses.rate() > 0 && worlds.stream().allMatch(WiredWorld::losesEarly)) {
      remarks.add("in front of the bottleneck");
    }
    values.add(
        measured("random_loss", "random loss", losses.rate(), Unit.SHARE)
            .remarking(String.join(", ", remarks))
            .changedTo(changes.loss(), 1));
    Reordering reordering = course.reordering;
    if (reordering.rate() > 0) {
      values.add(
          measured("reordering", "reordering", reordering.rate(), Unit.SHARE)
              .remarking("late by " + brief(reordering.seconds() * 1e3) + " ms"));
    }
  }
}
