package org.venotrace.flow;

import java.util.ArrayList;
import java.util.List;

/**
 * What the capture did to TCP, over all flows. None of it counts as loss.
 *
 * @param connections those tracked, with or without payload
 * @param duplicates packets captured more than once, and left out
 * @param missedSegments delivered to the receiver, but missing from the capture
 * @param offloadedSegments giants that were split into wire-size segments
 * @param probes keep-alives and zero-window probes
 * @param straySegments far outside their connection's window, and left out
 * @param flowsWithoutHandshake their window scale is unknown
 * @param flowsWithoutAcks only the data's direction was captured
 * @param flowsWithCutOptions the snap length hid SACK blocks or timestamps
 * @param evictedConnections written out early, at the limit of memory or of open connections
 * @param unsettledSegments written out before their fate was known, at the limit of a window
 * @param shortenedStretch the transmissions in a stretch if memory forced shorter ones; else 0
 */
public record FlowHealth(
    long connections,
    long duplicates,
    long missedSegments,
    long offloadedSegments,
    long probes,
    long straySegments,
    long flowsWithoutHandshake,
    long flowsWithoutAcks,
    long flowsWithCutOptions,
    long evictedConnections,
    long unsettledSegments,
    int shortenedStretch) {
  private static final String MORE_ROOM =
      "give Java more memory with JAVA_OPTS=-Xmx8g, or take a part with --shard";

  /** A sentence for each finding that weakens the answer. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    add(
        warnings,
        duplicates,
        "packet",
        "captured more than once (a mirror port, or several interfaces); the copies were left out");
    add(
        warnings,
        missedSegments,
        "data segment",
        "delivered but missing from the capture; not counted as loss, though a real loss among them may be missed");
    add(warnings, straySegments, "segment", "far outside the connection's window; left out");
    add(
        warnings,
        flowsWithoutAcks,
        "flow",
        "captured in one direction only; with no ACKs there are no round trips, and every resend counts as a loss");

    add(
        warnings,
        evictedConnections,
        "connection",
        "written out early, since too many were open at once, so a flow may have several rows and lack some losses; "
            + MORE_ROOM);
    if (shortenedStretch > 0) {
      warnings.add(
          "memory ran short, so long flows were judged in stretches of as few as "
              + shortenedStretch
              + " packets, which makes their paths and causes less sure; "
              + MORE_ROOM);
    }
    add(
        warnings,
        unsettledSegments,
        "segment",
        "still unacknowledged at the limit of a flow's window; their fate is unknown");
    return warnings;
  }

  private static void add(List<String> warnings, long count, String noun, String finding) {
    if (count > 0) {
      warnings.add(count + " " + noun + (count == 1 ? " " : "s ") + finding);
    }
  }
}
