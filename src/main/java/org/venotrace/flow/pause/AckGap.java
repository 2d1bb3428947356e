package org.venotrace.flow.pause;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Send;
import org.venotrace.flow.Stall;
import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;
import org.venotrace.flow.ledger.Times;

/**
 * A time in which no ACK told of an arrival.
 *
 * @param oldest the first of the rows that were on their way
 * @param until one past the last of them
 * @param usualWait what an ACK took before the gap
 * @param ended false if the flow ended first
 */
record AckGap(int oldest, int until, long start, long end, long usualWait, boolean ended) {
  /** RFC 9293 section 3.8.6.3. */
  private static final long LONGEST_ACK_DELAY = 500 * Times.MILLISECOND;

  /** The most segments that common receivers let wait for one delayed ACK. */
  private static final int STRETCH_ACK = 8;

  /** Fewer packets in a row are lost by chance often enough. */
  private static final int WHOLE_FLIGHT = 4;

  /** RFC 6298 section 2.1. */
  private static final long LONGEST_FIRST_TIMEOUT = Times.SECOND;

  AckGap renumbered(int rowsGone) {
    return new AckGap(oldest - rowsGone, until - rowsGone, start, end, usualWait, ended);
  }

  /** Null if nothing was overdue, or something other than the path explains the gap. */
  @Nullable Stall stall(Ledger ledger) {
    Rows rows = ledger.rows;
    int first = oldest;
    while (first < until && !isAwaited(rows, first)) {
      first++;
    }
    if (first == until) {
      return null;
    }
    long wait = Math.max(usualWait, ledger.trips.leastDownstream());
    long due = Math.max(start, rows.time(first) + wait);
    int held = 0;
    int lost = 0;
    int resends = 0;
    boolean oneAck = true;
    if (senderWentOn(rows, first, due + wait)) {
      return null;
    }
    for (int row = first; row < until; row++) {
      boolean byTimer = rows.send(row) == Send.TIMEOUT || rows.send(row) == Send.PROBE;
      resends += byTimer && rows.time(row) > due ? 1 : 0;
      if (!isAwaited(rows, row)) {
        continue;
      }
      if (rows.fate(row) == Fate.LOST || (!ended && rows.fate(row) == Fate.UNKNOWN)) {
        lost++;
      } else if (rows.fate(row) == Fate.DELIVERED && rows.time(row) + wait < (due + end) / 2) {
        held++;
        oneAck &= rows.ackTime(row) == end;
      }
    }
    boolean mayBeDelayedAck =
        oneAck && held <= STRETCH_ACK && (resends == 0 || end - due < LONGEST_ACK_DELAY);
    boolean wasHeld =
        held > 0
            && ledger.tally.acks > 0
            && !mayBeDelayedAck
            && 2 * (end - due) > wait
            && (resends > 0 || (isOutOfStep(rows, first, end - due) && !wasMissed(rows, held)));
    boolean wasCut = resends > 0 && lost >= (resends > 1 ? 2 : WHOLE_FLIGHT);
    return wasHeld || wasCut
        ? new Stall(due, end, rows.frame(first), wasHeld ? held : 0, lost, resends, ended)
        : null;
  }

  private boolean isAwaited(Rows rows, int row) {
    return !rows.is(row, Rows.SPURIOUS | Rows.WINDOW_PROBE | Rows.UNSEEN | Rows.ARRIVED_EARLY)
        && (rows.ackTime(row) < 0 || rows.ackTime(row) >= end);
  }

  /**
   * A sender that goes far past its window, or on after its timer is due, hears ACKs that the
   * capture lacks.
   */
  private boolean senderWentOn(Rows rows, int first, long blocked) {
    int before = 0;
    int after = 0;
    int pastTimer = 0;
    for (int row = first; row < until; row++) {
      if (rows.send(row) == Send.FIRST && !rows.is(row, Rows.UNSEEN)) {
        before += rows.time(row) <= blocked ? 1 : 0;
        after += rows.time(row) > blocked ? 1 : 0;
        pastTimer += rows.time(row) > blocked + LONGEST_FIRST_TIMEOUT ? 1 : 0;
      }
    }
    return after > 4 * (before + STRETCH_ACK) || pastTimer > STRETCH_ACK;
  }

  private static boolean isOutOfStep(Rows rows, int first, long gap) {
    return Pace.isFasterAround(first, rows.size(), gap, rows::ackTime);
  }

  /** Data that was delivered unseen meanwhile shows that the capture paused, and not the path. */
  private boolean wasMissed(Rows rows, int held) {
    int missed = 0;
    for (int row = oldest; row < rows.size() && (row < until || rows.is(row, Rows.UNSEEN)); row++) {
      boolean unseen = rows.is(row, Rows.UNSEEN) && rows.fate(row) == Fate.DELIVERED;
      missed += unseen && rows.time(row) >= end ? 1 : 0;
    }
    return 2 * missed > held;
  }
}
