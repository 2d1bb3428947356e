package org.venotrace.flow.pause;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Stall;
import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Times;

/**
 * Keeps a flow's silences, and decides in hindsight which were stalls. One beyond the capture point
 * shows as a gap in the ACKs, and one before it as a gap in the data.
 */
final class StallFinder {
  /** A stall of 0.1 s is measured a little short, since its first moments look like jitter. */
  static final long LEAST = 85 * Times.MILLISECOND;

  private static final int FEW = 256;

  /** More than a stretch has rows. */
  private static final int MOST_GAPS = 1 << 16;

  private final Ledger ledger;
  private final List<AckGap> ackGaps = new ArrayList<>();
  private final List<DataGap> dataGaps = new ArrayList<>();

  private long rowsToRead;

  StallFinder(Ledger ledger) {
    this.ledger = ledger;
  }

  void noteGapInAcks(int oldest, long start, long end, long usualWait, boolean ended) {
    int waiting = ledger.rows.size() - oldest;
    // A huge window that is acknowledged in a trickle must not be read again for each ACK.
    if (ackGaps.size() < MOST_GAPS
        && (waiting <= FEW || rowsToRead < (long) FEW * ledger.rows.size())) {
      rowsToRead += waiting;
      ackGaps.add(new AckGap(oldest, ledger.rows.size(), start, end, usualWait, ended));
    }
  }

  void noteGapInData(int row, long start, long end) {
    dataGaps.add(new DataGap(row, start, end, ledger.trips.reactionTime()));
  }

  /** Takes out the stalls that caught the oldest rows, which are about to be handed over. */
  List<Stall> take(int count) {
    List<Stall> stalls = new ArrayList<>();
    for (AckGap gap : ackGaps) {
      keep(stalls, gap.oldest() < count ? gap.stall(ledger) : null);
    }
    for (DataGap gap : dataGaps) {
      keep(stalls, gap.row() < count ? gap.stall(ledger) : null);
    }
    rowsToRead = 0;
    ackGaps.removeIf(gap -> gap.oldest() < count);
    ackGaps.replaceAll(gap -> gap.renumbered(count));
    dataGaps.removeIf(gap -> gap.row() < count);
    dataGaps.replaceAll(gap -> gap.renumbered(count));
    return merged(stalls);
  }

  private void keep(List<Stall> stalls, @Nullable Stall stall) {
    if (stall != null && stall.duration() >= Math.max(LEAST, ledger.trips.base())) {
      stalls.add(stall);
    }
  }

  /** From the middle of a path, both kinds of gap may show one stall. */
  private static List<Stall> merged(List<Stall> stalls) {
    stalls.sort(Comparator.comparingLong(Stall::start));
    List<Stall> merged = new ArrayList<>();
    for (Stall stall : stalls) {
      int last = merged.size() - 1;
      if (last >= 0 && stall.start() < merged.get(last).end()) {
        merged.set(last, union(merged.get(last), stall));
      } else {
        merged.add(stall);
      }
    }
    return merged;
  }

  private static Stall union(Stall first, Stall second) {
    return new Stall(
        first.start(),
        Math.max(first.end(), second.end()),
        first.frame(),
        Math.max(first.held(), second.held()),
        Math.max(first.lost(), second.lost()),
        Math.max(first.timerResends(), second.timerResends()),
        first.ended() && second.ended());
  }
}
