package org.venotrace.flow;

import org.jspecify.annotations.Nullable;

/**
 * Something that happened besides a loss: a row of events.csv.
 *
 * @param flow the number of the flow that it befell, or {@link #NO_FLOW}
 * @param source the flow's sender or, without a flow, the client; null if no connection is meant
 * @param time nanoseconds since the capture began
 * @param duration in nanoseconds, or {@link Flow#UNKNOWN} for what has none
 * @param detail a clause without a capital or a full stop
 */
public record Event(
    Kind kind,
    long flow,
    @Nullable Endpoint source,
    @Nullable Endpoint destination,
    long time,
    long duration,
    long frame,
    String detail) {
  public static final long NO_FLOW = 0;

  /** What happened. */
  public enum Kind {
    /** The path delivered nothing of what was on its way. */
    STALL,
    /** The receiver closed its window. */
    ZERO_WINDOW,
    /** A connection opened after a repeated SYN or SYN-ACK. */
    SYN_LOST,
    /** A connection never opened, for want of an answer. */
    UNANSWERED,
    /** A SYN was answered by a reset. */
    REFUSED,
    /** A connection was reset in the middle of a transfer. */
    RESET,
    /** A station had told its access point that it was not listening. */
    AWAY,
    /** A station moved to another access point, or back to the same one. */
    ROAM
  }

  public long end() {
    return time + Math.max(0, duration);
  }
}
