package org.venotrace.flow.pause;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Send;
import org.venotrace.flow.Stall;
import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;
import org.venotrace.flow.ledger.Times;

/**
 * A time in which no data passed. An idle sender looks the same, so it is a stall only if what
 * follows shows that data was on its way.
 *
 * @param row the transmission that ended it
 * @param usualWait the time to the sender and back before the gap
 */
record DataGap(int row, long start, long end, long usualWait) {
  /** How many rows on either side of the gap are asked. */
  private static final int WITNESSES = 256;

  private static final int WHOLE_FLIGHT = 4;

  DataGap renumbered(int rowsGone) {
    return new DataGap(row - rowsGone, start, end, usualWait);
  }

  @Nullable Stall stall(Ledger ledger) {
    if (!ledger.acksSeen()) {
      return backedOffTimer(ledger.rows);
    }
    Rows rows = ledger.rows;
    int lost = 0;
    int missed = 0;
    int before = row - 1;
    for (; before >= 0 && rows.is(before, Rows.UNSEEN); before--) {
      lost += rows.fate(before) == Fate.LOST ? 1 : 0;
      missed += rows.fate(before) == Fate.DELIVERED ? 1 : 0;
    }
    long late = Math.min(end - start, Math.max(lateByClock(rows, before), lateByEchoes(rows)));
    if (2 * late > Math.max(end - start, usualWait)
        && missed < WITNESSES / 4
        && Pace.isFasterAround(row, rows.size(), late, i -> seenAt(rows, i))) {
      return new Stall(end - late, end, rows.frame(row), countHeld(rows, late), lost, 0, true);
    }
    if (!isByTimer(rows, row) || rows.is(row, Rows.WINDOW_PROBE)) {
      return null;
    }
    // The timer's earlier resends were lost unseen. Its wait doubles, so the gap counts them.
    long timeout = Times.LEAST_RTO + 2 * ledger.trips.base();
    // After the end of a write, though, the sender may have been idle for all but the last wait.
    boolean drained =
        before < 0
            || (rows.length(before) < ledger.segmentSize.bytesOfUnseen()
                && rows.fate(before) == Fate.DELIVERED
                && rows.ackTime(before) <= end
                && !rows.is(row, Rows.SPURIOUS)
                && firstMissing(ledger) > before);
    long from = drained ? Math.max(start, end - timeout) : start;
    int resends = Long.SIZE - 1 - Long.numberOfLeadingZeros((end - from) / timeout + 1);
    return lost >= WHOLE_FLIGHT || resends > 3
        ? new Stall(
            from, end, rows.frame(firstMissing(ledger)), 0, lost, Math.max(1, resends), true)
        : null;
  }

  /** The resend that ended the gap may fill a hole that showed before it. */
  private int firstMissing(Ledger ledger) {
    Rows rows = ledger.rows;
    for (int i = Math.max(0, row - WITNESSES); i < row; i++) {
      if (rows.fate(i) == Fate.LOST && rows.seq(i) == rows.seq(row)) {
        return i;
      }
    }
    return row;
  }

  /** By the sender's timestamps, how much longer the row travelled than the one before it. */
  private long lateByClock(Rows rows, int before) {
    int last = rows.size() - 1;
    int ticks = rows.timestamp(last) - rows.timestamp(0);
    if (before < 0 || ticks <= 0 || rows.timestamp(row) == 0) {
      return 0;
    }
    double tick = (double) (rows.time(last) - rows.time(0)) / (double) ticks;
    long sentLater = Math.round(tick * (rows.timestamp(row) - rows.timestamp(before) + 1.0));
    return end - start - Math.max(0, sentLater);
  }

  /**
   * A sender that was idle echoes the last ACK alone. Echoes of several ACKs from before the gap
   * show that either those or the data were held.
   */
  private long lateByEchoes(Rows rows) {
    boolean one = false;
    for (int i = row; i < Math.min(rows.size(), row + WITNESSES); i++) {
      long rtt = rows.upstreamRtt(i);
      if (rtt >= 0 && rows.time(i) - rtt > (start + end) / 2) {
        break;
      }
      if (rtt >= 0 && one) {
        return rtt - usualWait - (rows.time(i) - end);
      }
      one |= rtt >= 0;
    }
    return 0;
  }

  /** Those that came before the sender could have heard that the path was back. */
  private int countHeld(Rows rows, long late) {
    int held = 1;
    while (row + held < rows.size() && rows.time(row + held) < end + Math.min(late, usualWait)) {
      held++;
    }
    return held;
  }

  /** With no ACKs in the capture, all that shows is one segment that is sent again and again. */
  private @Nullable Stall backedOffTimer(Rows rows) {
    if (!isByTimer(rows, row) || (row > 0 && repeats(rows, row) && isByTimer(rows, row - 1))) {
      return null;
    }
    int last = row;
    while (last + 1 < rows.size() && repeats(rows, last + 1)) {
      last++;
    }
    int resends = last - row + 1;
    boolean ended = last + 1 < rows.size();
    long frame = rows.frame(Math.max(0, row - 1));
    return resends < 2
        ? null
        : new Stall(start, rows.time(last), frame, 0, resends + (ended ? 0 : 1), resends, ended);
  }

  private static boolean repeats(Rows rows, int row) {
    return rows.seq(row) == rows.seq(row - 1);
  }

  private static boolean isByTimer(Rows rows, int row) {
    return rows.send(row) == Send.TIMEOUT || rows.send(row) == Send.PROBE;
  }

  private static long seenAt(Rows rows, int row) {
    return rows.is(row, Rows.UNSEEN) ? -1 : rows.time(row);
  }
}
