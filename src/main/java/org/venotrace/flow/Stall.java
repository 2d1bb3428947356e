package org.venotrace.flow;

/**
 * A time in which the path delivered nothing of what was on its way. Times are those of the capture
 * point, in nanoseconds.
 *
 * @param start when the next delivery was due
 * @param end when one came, which is after the path came back if the sender waited for its timer
 * @param frame the first transmission that it caught or, if that was not seen, the first after it
 * @param held transmissions that arrived late
 * @param lost transmissions that never arrived
 * @param timerResends those that a timer made meanwhile, the one that ended it included
 * @param ended false if nothing got through up to the flow's last packet
 */
public record Stall(
    long start, long end, long frame, int held, int lost, int timerResends, boolean ended) {
  public long duration() {
    return end - start;
  }

  /** Whether the packet was on its way meanwhile. */
  public boolean caught(Loss loss) {
    return loss.frame() >= frame && loss.time() <= end;
  }

  /** A part of it. */
  public Stall between(long from, long to) {
    return new Stall(from, to, frame, held, lost, timerResends, ended);
  }

  public Event toEvent(Flow flow) {
    StringBuilder detail =
        new StringBuilder(ended ? "nothing got through" : "nothing got through any more");
    String separator = ": ";
    if (held > 0) {
      detail
          .append(separator)
          .append(held)
          .append(held == 1 ? " packet" : " packets")
          .append(" held up");
      separator = ", ";
    }
    if (lost > 0) {
      detail
          .append(separator)
          .append(lost)
          .append(held > 0 ? "" : lost == 1 ? " packet" : " packets")
          .append(" lost");
      separator = ", ";
    }
    if (timerResends > 0) {
      detail.append(separator).append(timerResends).append(" resent by a timer");
    }
    return new Event(
        Event.Kind.STALL,
        flow.number(),
        flow.source(),
        flow.destination(),
        start,
        duration(),
        frame,
        detail.toString());
  }

  /**
   * Whether all that shows is one flight that was lost whole. A short outage does that, and so do a
   * policer and a burst into a full queue.
   */
  public boolean isOneLostFlight() {
    return held == 0 && timerResends <= 1 && ended;
  }
}
