package org.venotrace.analysis;

import java.util.List;
import org.venotrace.packet.CaptureHealth;

/** Says why an analysis has fewer flows than were asked for. */
final class Shortfalls {
  private Shortfalls() {}

  static List<String> of(Request input, CaptureHealth capture, Totals totals) {
    if (totals.flows() == 0) {
      return List.of(whyNoFlow(input, capture, totals));
    }
    int named = input.selection().flows().size();
    return totals.flows() < named
        ? List.of("found only " + totals.flows() + " of the " + named + " flows that --flow names")
        : List.of();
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
