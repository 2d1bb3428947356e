package org.venotrace.replay;

import static org.venotrace.replay.PathValue.Basis.CHANGED;
import static org.venotrace.replay.PathValue.Basis.LOWER_BOUND;
import static org.venotrace.replay.PathValue.Basis.MEASURED;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.venotrace.path.Policer;
import org.venotrace.path.course.Buffer;
import org.venotrace.path.course.CrossTraffic;
import org.venotrace.path.course.LinkHistory;
import org.venotrace.path.course.Numbers;
import org.venotrace.path.course.PathCourse;
import org.venotrace.path.course.Reordering;
import org.venotrace.replay.PathValue.Basis;
import org.venotrace.replay.PathValue.Unit;

/** Lists what was inferred of a path, with the user's changes in place. */
final class PathReport {
  private static final double LEAST_LAG_SHOWN = 0.02;

  private final InferredPath path;
  private final PathChanges changes;
  private final List<PathValue> values = new ArrayList<>();

  private PathReport(InferredPath path, PathChanges changes) {
    this.path = path;
    this.changes = changes;
  }

  static List<PathValue> of(InferredPath path, Fit fit, PathChanges changes) {
    PathReport report = new PathReport(path, changes);
    report.addLink(fit.channel());
    report.addBuffer(fit);
    report.addOthers(fit);
    report.addLosses();
    report.addEnds();
    return List.copyOf(report.values);
  }

  private void addLink(PathCourse.Channel channel) {
    LinkHistory link = channel.link();
    String remark = path.course.rateMeasured ? "" : "the flow never kept it busy";
    if (link.varies()) {
      double low = link.bitsPerSecondAt(0.1) / 1e6;
      remark =
          words("varies, mostly from %.3g to %.3g Mbit/s", low, link.bitsPerSecondAt(0.9) / 1e6);
    }
    Basis basis = path.course.rateMeasured ? MEASURED : LOWER_BOUND;
    add(
        "bottleneck_bps",
        "bottleneck rate",
        link.bitsPerSecond(),
        Unit.BITS_PER_SECOND,
        basis,
        remark);
    change(changes.mbps(), 1e6, "%.3g Mbit/s");
    add("base_rtt_s", "base round trip", path.course.roundTrip, Unit.SECONDS, MEASURED, "");
    change(changes.rttMs(), 1e-3, "%.1f ms");
    double lag = channel.lag().meanSeconds();
    if (lag > LEAST_LAG_SHOWN * path.course.roundTrip) {
      add(
          "extra_delay_s",
          "extra delay",
          lag,
          Unit.SECONDS,
          MEASURED,
          "on average, not of this flow's making");
    }
  }

  private void addBuffer(Fit fit) {
    Buffer buffer = path.course.buffer;
    Numbers fitted = new Numbers();
    fit.worlds.forEach(world -> fitted.add(world.buffer()));
    if (!buffer.filled()) {
      add(
          "buffer_packets",
          "buffer",
          buffer.packets(),
          Unit.PACKETS,
          LOWER_BOUND,
          "it never filled");
    } else if (Double.isFinite(buffer.doubt())) {
      add("buffer_packets", "buffer", buffer.packets(), Unit.PACKETS, MEASURED, "");
    } else {
      String remark = "fitted, since the capture shows no delays";
      add("buffer_packets", "buffer", Math.rint(fitted.median()), Unit.PACKETS, MEASURED, remark);
    }
    change(changes.buffer(), 1, "%.0f");
  }

  private void addOthers(Fit fit) {
    double foreign =
        Numbers.of(
                fit.worlds.stream().mapToDouble(world -> world.foreign().drops().size()).toArray())
            .median();
    if (foreign >= 1) {
      add("foreign_drops", "drops due to others", Math.rint(foreign), Unit.PACKETS, MEASURED, "");
    }
    CrossTraffic cross = path.course.cross;
    if (cross != null) {
      double rate = cross.share() * path.course.link.bitsPerSecond();
      String remark = path.course.crossYields ? "yields, as TCP does" : "does not yield";
      add("cross_traffic_bps", "cross traffic", rate, Unit.BITS_PER_SECOND, MEASURED, remark);
    }
    Policer policer = path.course.policer;
    if (policer != null) {
      add("policer_bps", "policer rate", policer.rateBps(), Unit.BITS_PER_SECOND, MEASURED, "");
      double burst = (double) policer.burstBytes();
      add("policer_burst_bytes", "policer burst", burst, Unit.BYTES, MEASURED, "");
    }
  }

  private void addLosses() {
    double run = path.losses.meanRun();
    String remark = run > 1 ? words("in runs of %.1f packets", run) : "";
    add("random_loss", "random loss", path.losses.rate(), Unit.SHARE, MEASURED, remark);
    change(changes.loss(), 1e-2, 1, "%.2f%%");
    Reordering reordering = path.course.reordering;
    if (reordering.rate() > 0) {
      String late = words("late by %.1f ms", reordering.seconds() * 1e3);
      add("reordering", "reordering", reordering.rate(), Unit.SHARE, MEASURED, late);
    }
  }

  private void addEnds() {
    Hosts hosts = path.hosts;
    if (hosts.windowBytes() > 0) {
      Basis basis = hosts.windowIsFixed() ? MEASURED : LOWER_BOUND;
      String remark = hosts.windowIsFixed() ? "" : "taken to grow as needed";
      add(
          "receive_window_bytes",
          "receiver's window",
          hosts.windowBytes(),
          Unit.BYTES,
          basis,
          remark);
    }
    if (Double.isFinite(hosts.sendBufferBytes())) {
      add(
          "send_buffer_bytes",
          "sender's buffer",
          hosts.sendBufferBytes(),
          Unit.BYTES,
          MEASURED,
          "");
    }
    add(
        "segments_per_ack",
        "segments for each ACK",
        hosts.segmentsPerAck(),
        Unit.COUNT,
        MEASURED,
        "");
    add("initial_window", "initial window", hosts.initialWindow(), Unit.PACKETS, MEASURED, "");
    Writes bursts = path.bursts;
    String pace = bursts.byClock() ? "at their recorded times" : "each after its recorded pause";
    String remark =
        bursts.count() == 1 ? "with no pause" : "in " + bursts.count() + " bursts, " + pace;
    add("demand_bytes", "data", (double) bursts.totalBytes(), Unit.BYTES, MEASURED, remark);
  }

  private void add(String key, String label, double value, Unit unit, Basis basis, String remark) {
    values.add(new PathValue(key, label, value, unit, basis, remark));
  }

  private void change(@Nullable Number setting, double unit, String format) {
    change(setting, unit, unit, format);
  }

  /** Puts the user's setting, if any, in place of the last value, which moves to the remark. */
  private void change(@Nullable Number setting, double shownUnit, double givenUnit, String format) {
    if (setting != null) {
      PathValue old = values.remove(values.size() - 1);
      String was = old.basis() == LOWER_BOUND ? "was at least " : "was ";
      String remark = was + words(format, old.value() / shownUnit);
      add(old.key(), old.label(), setting.doubleValue() * givenUnit, old.unit(), CHANGED, remark);
    }
  }

  private static String words(String format, Object... numbers) {
    return String.format(Locale.ROOT, format, numbers);
  }
}
