package org.venotrace.report.html;

import java.io.IOException;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.venotrace.analysis.timeline.Excerpt;
import org.venotrace.analysis.timeline.GoodputBins;
import org.venotrace.analysis.timeline.PointMeasure;
import org.venotrace.analysis.timeline.SinglePacket;
import org.venotrace.analysis.timeline.Timeline;
import org.venotrace.analysis.timeline.TimelinePoints;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.report.table.Json;

/** A flow's timeline in packed columns, as course.js reads it. Times are in microseconds. */
public final class TimelineJson {
  private static final int LOST = 4;
  private static final int UNSEEN = 8;
  private static final int NEEDLESS = 16;
  private static final int OVERTAKEN = 32;

  private final Json json;

  private TimelineJson(Json json) {
    this.json = json;
  }

  /** Writes the member "timeline", with about this many single packets. */
  public static void write(Json json, Timeline timeline, int packets) throws IOException {
    json.at("timeline").object(() -> new TimelineJson(json).members(timeline, packets));
  }

  private void members(Timeline timeline, int packets) throws IOException {
    TimelinePoints points = timeline.points();
    json.at("packetsPerPoint").number(points.rowsPerPoint());
    json.at("points").object(() -> points(points));
    json.at("goodput").object(() -> goodput(timeline.goodput()));
    json.at("excerpts")
        .array(
            () -> {
              for (Excerpt excerpt : timeline.excerpts(packets)) {
                json.object(() -> excerpt(excerpt, points));
              }
            });
  }

  /** A measure that is never known is left out. */
  private void points(TimelinePoints points) throws IOException {
    for (PointMeasure measure : PointMeasure.values()) {
      if (points.has(measure)) {
        measure(measure, points.size(), point -> points.value(measure, point));
      }
    }
  }

  private void goodput(GoodputBins bins) throws IOException {
    json.at("start").number(bins.startSeconds(), 6);
    json.at("binSeconds").number(bins.binSeconds(), 9);
    column("bytes", bins.size(), bin -> (double) bins.bytes(bin));
  }

  private void excerpt(Excerpt excerpt, TimelinePoints points) throws IOException {
    int size = excerpt.size();
    for (PointMeasure measure : PointMeasure.values()) {
      if (points.has(measure) && measure != PointMeasure.END_TIME) {
        measure(measure, size, index -> excerpt.value(measure, index));
      }
    }
    long[] passed = excerpt.acknowledgedTimes();
    column("frame", size, index -> (double) excerpt.packet(index).frame());
    column("seq", size, index -> (double) excerpt.packet(index).seq());
    column("length", size, index -> excerpt.packet(index).length());
    column("kind", size, index -> kind(excerpt.packet(index)));
    column("reported", size, index -> micros(excerpt.packet(index).reported()));
    column("passed", size, index -> micros(passed[index]));
  }

  private void measure(PointMeasure measure, int size, IntToDoubleFunction values)
      throws IOException {
    double scale =
        switch (measure) {
          case END_TIME, TIME, RTT -> 1e6;
          case RETRIES -> 100;
          default -> 1;
        };
    column(measure.name().toLowerCase(Locale.ROOT), size, at -> values.applyAsDouble(at) * scale);
  }

  private void column(String name, int size, IntToDoubleFunction values) throws IOException {
    json.at(name).text(PackedNumbers.of(size, values));
  }

  private static double micros(long nanos) {
    return nanos == Flow.UNKNOWN ? Double.NaN : nanos / 1e3;
  }

  private static int kind(SinglePacket packet) {
    return packet.send().ordinal()
        | (packet.fate() == Fate.LOST ? LOST : 0)
        | (packet.seen() ? 0 : UNSEEN)
        | (packet.spurious() ? NEEDLESS : 0)
        | (packet.fate() == Fate.OVERTAKEN ? OVERTAKEN : 0);
  }
}
