package org.venotrace.diagnosis.time;

import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;
import org.venotrace.path.PathFit;
import org.venotrace.path.Waits;

/** The transmission before a gap, which may lie in the stretch before. Filled again and again. */
final class LastSent {
  /** Few paths have a smaller full segment, so a flow's largest may still be a small write. */
  private static final int LEAST_FULL = 1200;

  /** A wait of less than this part of the round trip is jitter, and no queue. */
  private static final int JITTER = 20;

  private static final double HOST_JITTER = 1e6;

  /** RFC 7323 section 2.3. */
  private static final int MOST_SCALE = 14;

  long time;
  long ackTime;
  boolean first;

  /** It was less than a full segment, so the application had written no more. */
  boolean small;

  boolean pushed;
  int outstanding;
  int window;
  boolean windowFull;

  /** What it and its ACK waited in queues, as far as that is more than jitter. */
  long queued;

  long ackQueued;

  /** The oldest row of the last round trip. */
  private int roundStart;

  private int scale;
  private int widestUnscaled;

  void beginStretch() {
    roundStart = 0;
  }

  void load(Flow flow, Trace trace, PathFit fit, int row) {
    int segment = flow.setup().segmentBytes();
    time = trace.time(row);
    ackTime = trace.ackTime(row);
    first = trace.send(row) == Send.FIRST;
    pushed = trace.pushed(row);
    boolean trickles = segment < LEAST_FULL && pushed && trace.pushed(Math.max(0, row - 1));
    small = trace.seen(row) && (trace.length(row) < segment || trickles);
    outstanding = trace.outstanding(row);
    window = trace.receiveWindow(row);
    int unscaled = trace.unscaledWindow(row);
    long unacknowledged = outstanding;
    long upstream = flow.setup().upstreamRtt();
    if (Math.max(window, unscaled) > 0 && flow.baseRtt() > 0 && upstream > flow.baseRtt() / 10) {
      // The sender has not yet heard the ACKs that passed here in the last round trip.
      while (trace.time(roundStart) < time - flow.baseRtt() + flow.baseRtt() / 8) {
        roundStart++;
      }
      long sent = trace.seq(row) + trace.length(row) - trace.seq(roundStart);
      unacknowledged = Math.max(unacknowledged, Math.min(sent, (row - roundStart + 1L) * segment));
    }
    int margin = window / 8;
    widestUnscaled = Math.max(widestUnscaled, unscaled);
    if (unscaled > 0) {
      // The scale is the least that has room for all that was ever sent. That is a guess, so the
      // data must fit closely.
      while (scale < MOST_SCALE
          && ((long) unscaled << scale) < unacknowledged - unacknowledged / 32) {
        scale++;
      }
      window = unscaled << scale;
      margin = window / 32;
    }
    // A window that fills behind a hole is the loss's doing.
    windowFull =
        window >= 0
            && (unscaled <= 0 || unacknowledged >= 4L * segment)
            && unacknowledged + segment > window - margin
            && trace.inFlight(row) >= outstanding - outstanding / 8;
    // A lone small packet's wait may be that of a delayed ACK, or of an answer that carried it.
    boolean lone =
        small
            && outstanding <= 2 * Math.max(segment, LEAST_FULL)
            && (upstream <= flow.baseRtt() / 2 || segment < LEAST_FULL / 2);
    queued = lone ? 0 : pastJitter(flow, fit.forth(), row);
    ackQueued = lone ? 0 : pastJitter(flow, fit.back(), row);
  }

  /**
   * The receiver's window at a later row. A guessed scale serves only for one that has collapsed.
   */
  int windowAt(Trace trace, int row) {
    int unscaled = trace.unscaledWindow(row);
    return unscaled >= 0 && unscaled < widestUnscaled / 8
        ? unscaled << scale
        : trace.receiveWindow(row);
  }

  private static long pastJitter(Flow flow, Waits waits, int row) {
    double wait = waits.of(row);
    return wait > waits.resolution() + Math.max(HOST_JITTER, (double) flow.baseRtt() / JITTER)
        ? (long) wait
        : 0;
  }
}
