package org.venotrace.replay.recorded;

import static org.venotrace.replay.PathValue.Basis.LOWER_BOUND;
import static org.venotrace.replay.PathValue.measured;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.replay.PathValue;
import org.venotrace.replay.PathValue.Unit;

/** Lists what the capture shows of the two ends, and what was sent. */
public final class EndsReport {
  private EndsReport() {}

  public static List<PathValue> of(RecordedTransfer transfer) {
    List<PathValue> values = new ArrayList<>();
    Hosts hosts = transfer.hosts;
    if (hosts.windowBytes() > 0) {
      PathValue window =
          measured("receive_window_bytes", "receiver's window", hosts.windowBytes(), Unit.BYTES);
      values.add(
          hosts.windowIsFixed() ? window : window.as(LOWER_BOUND, "taken to grow as needed"));
    }
    if (Double.isFinite(hosts.sendBufferBytes())) {
      values.add(
          measured("send_buffer_bytes", "sender's buffer", hosts.sendBufferBytes(), Unit.BYTES));
    }
    values.add(
        measured("segments_per_ack", "segments for each ACK", hosts.segmentsPerAck(), Unit.COUNT));
    if (hosts.batchNanos() > 0) {
      values.add(
          measured("batch_s", "receiver's batches", hosts.batchNanos() / 1e9, Unit.SECONDS)
              .remarking("one ACK answers all that came in this time"));
    }
    values.add(measured("initial_window", "initial window", hosts.initialWindow(), Unit.PACKETS));
    values.add(
        measured("demand_bytes", "data", (double) transfer.bytes(), Unit.BYTES)
            .remarking(pattern(transfer)));
    return values;
  }

  private static String pattern(RecordedTransfer transfer) {
    if (transfer.streams.size() > 1) {
      return "in " + transfer.streams.size() + " parallel streams";
    }
    Writes writes = transfer.writes.get(0);
    long later = transfer.lead().sequel().stream().mapToLong(Chapter::pauses).sum();
    String pace =
        writes.byClock() && writes.count() > 1
            ? "at their recorded times"
            : "each after its recorded pause";
    return writes.count() + later == 1
        ? "with no pause"
        : "in " + (writes.count() + later) + " bursts, " + pace;
  }
}
