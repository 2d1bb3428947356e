package org.venotrace.flow;

import java.util.List;

/** What interrupted a stretch of a flow. Each is in order of time, and begins in that stretch. */
public record Pauses(List<Stall> stalls, List<ClosedWindow> closedWindows, Turns turns) {
  public static final Pauses NONE = new Pauses(List.of(), List.of(), Turns.NONE);
}
