package org.venotrace.flow.transmission;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Vantage;
import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;

/**
 * Gives duplicate ACKs without SACK blocks to the transmissions that drew them. Such an ACK names
 * no segment, but in hindsight the order does: between two ACKs that made progress, each
 * transmission that arrived out of order or needlessly drew one. Where ACKs are lacking, so were
 * arrivals.
 */
final class DuplicateAcks {
  private static final long[] NONE = {};
  private static final int MOST = 1 << 18;

  private final Ledger ledger;
  private long[] times = NONE;
  private int size;

  DuplicateAcks(Ledger ledger) {
    this.ledger = ledger;
  }

  void add(long time) {
    if (size == times.length && size < MOST) {
      times = Arrays.copyOf(times, Math.max(16, 2 * size));
    }
    if (size < times.length) {
      times[size++] = time;
    }
  }

  /** Settles the oldest rows. */
  void place(int count) {
    if (size > 0) {
      new Pass(count).run();
    }
  }

  private final class Pass {
    private final Rows rows = ledger.rows;
    private final int count;

    /** The pieces whose first transmission proved lost, so that a resend was needed after all. */
    private final Set<Long> wanted = new HashSet<>();

    private long longestRtt;
    private int ack;

    Pass(int count) {
      this.count = count;
    }

    void run() {
      for (int row = 0; row < count; row++) {
        if (rows.is(row, Rows.TIMED) && rows.is(row, Rows.DREW_ACK)) {
          longestRtt = Math.max(longestRtt, rows.ackTime(row) - rows.time(row));
        }
      }
      for (int row = 0, from = 0; row < count; row++) {
        if (rows.is(row, Rows.DREW_ACK)) {
          int until = ack;
          while (until < size && times[until] <= rows.ackTime(row)) {
            until++;
          }
          match(from, row, until);
          ack = until;
          from = row + 1;
        }
      }
      System.arraycopy(times, ack, times, 0, size - ack);
      size -= ack;
    }

    private void match(int from, int to, int untilAck) {
      int certain = 0;
      int doubtful = 0;
      for (int row = from; row < to; row++) {
        doubtful += isDoubtful(row) ? 1 : 0;
        certain += !isDoubtful(row) && rows.is(row, Rows.ARRIVED_EARLY) ? 1 : 0;
      }
      int spareAcks = untilAck - ack - certain;
      int first = from;
      if (spareAcks == -1 && doubtful == 0 && from > 0) {
        first = takeAckOf(from - 1) + 1;
        spareAcks = 0;
      }
      if (spareAcks < 0 || spareAcks > doubtful) {
        return;
      }
      for (int row = first; row < to; row++) {
        if (isDoubtful(row)) {
          // A queue that held it that long would have been longer than it ever was.
          boolean tooLate =
              spareAcks < doubtful--
                  && (spareAcks == 0 || times[ack] - rows.time(row) > longestRtt * 101 / 100);
          if (tooLate) {
            lose(row);
          } else {
            spareAcks--;
            arrive(row);
          }
        } else if (rows.is(row, Rows.ARRIVED_EARLY)) {
          arrive(row);
        }
      }
    }

    /** The first arrival past a hole also releases a delayed ACK, which then makes progress. */
    private int takeAckOf(int acknowledged) {
      int row = acknowledged + 1;
      while (!rows.is(row, Rows.ARRIVED_EARLY)) {
        row++;
      }
      if (time(row, rows.ackTime(acknowledged))) {
        rows.unmark(acknowledged, Rows.TIMED);
      }
      return row;
    }

    private boolean isDoubtful(int row) {
      return rows.is(row, Rows.SPURIOUS | Rows.DOUBTFUL);
    }

    private void lose(int row) {
      if (ledger.ends.usesSack()
          || (ledger.trips.place() == Vantage.RECEIVER && !rows.is(row, Rows.UNSEEN))) {
        return;
      }
      if (rows.is(row, Rows.DOUBTFUL)) {
        wanted.add(rows.seq(row));
      }
      if (rows.is(row, Rows.UNSEEN) && rows.fate(row) == Fate.DELIVERED) {
        ledger.tally.missedSegments--;
      }
      ledger.setSpurious(row, rows.is(row, Rows.SPURIOUS) && !wanted.contains(rows.seq(row)));
      rows.setFate(row, Fate.LOST);
      rows.setAckTime(row, Flow.UNKNOWN);
    }

    private void arrive(int row) {
      if (wanted.remove(rows.seq(row))) {
        ledger.setSpurious(row, false);
      }
      time(row, times[ack++]);
    }

    /** Returns false if the ACK came too soon to be this row's. */
    private boolean time(int row, long ackTime) {
      if (ackTime - rows.time(row) < ledger.trips.leastDownstream() * 9 / 10) {
        return false;
      }
      rows.setFate(row, Fate.DELIVERED);
      rows.setAckTime(row, ackTime);
      rows.mark(row, rows.is(row, Rows.UNSEEN) ? 0 : Rows.TIMED);
      return true;
    }
  }
}
