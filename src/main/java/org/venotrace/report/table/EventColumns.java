package org.venotrace.report.table;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Endpoint;
import org.venotrace.flow.Event;
import org.venotrace.report.text.Units;

/** The columns of events.csv. The JSON and the report's page use the same names. */
public final class EventColumns {
  public static final String[] NAMES =
      "flow kind time_s duration_s frame detail src_ip src_port dst_ip dst_port".split(" ", -1);

  private EventColumns() {}

  public static void write(Cells row, Event event) throws IOException {
    row.number(event.flow() == Event.NO_FLOW ? Double.NaN : (double) event.flow(), 0)
        .text(Units.word(event.kind()))
        .number(event.time() / 1e9, 6)
        .number(event.duration() < 0 ? Double.NaN : event.duration() / 1e9, 6)
        .number(event.frame())
        .text(event.detail());
    end(row, event.source());
    end(row, event.destination());
  }

  private static void end(Cells row, @Nullable Endpoint end) throws IOException {
    row.text(end == null ? "" : end.address()).number(end == null ? Double.NaN : end.port(), 0);
  }
}
