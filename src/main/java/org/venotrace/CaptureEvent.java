package org.venotrace;

import org.venotrace.flow.Event;
import org.venotrace.report.text.Units;

/**
 * Something that happened besides a loss: a row of events.csv.
 *
 * @param flow the number of the flow that it befell, or 0 if there is none
 * @param kind the word in events.csv, such as {@code stall} or {@code refused}
 * @param seconds since the capture began
 * @param durationSeconds NaN for what has none
 * @param frame the number to look up in Wireshark
 * @param source the address and port of the flow's sender or else of the client; may be empty
 */
public record CaptureEvent(
    long flow,
    String kind,
    double seconds,
    double durationSeconds,
    long frame,
    String detail,
    String source,
    String destination) {

  static CaptureEvent of(Event event) {
    return new CaptureEvent(
        event.flow(),
        Units.word(event.kind()),
        event.time() / 1e9,
        event.duration() < 0 ? Double.NaN : event.duration() / 1e9,
        event.frame(),
        event.detail(),
        event.source() == null ? "" : event.source().toString(),
        event.destination() == null ? "" : event.destination().toString());
  }
}
