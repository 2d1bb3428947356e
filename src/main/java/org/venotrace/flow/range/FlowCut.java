package org.venotrace.flow.range;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.TimeRange;
import org.venotrace.flow.ClosedWindow;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Pauses;
import org.venotrace.flow.Stall;
import org.venotrace.flow.Trace;
import org.venotrace.flow.Turns;
import org.venotrace.flow.ledger.Rows;

/**
 * The part of one flow that was sent within a range of time, as if it were a flow of its own. Its
 * transmissions keep their frames, their sequence numbers and what hindsight showed of them.
 */
public final class FlowCut {
  /** Fewer rows than a stretch has wait for the next ones. */
  private static final int LEAST_ROWS = 1 << 15;

  private final TimeRange range;
  private final RangeTotals totals;
  private final List<Loss> losses = new ArrayList<>();
  private final List<Stall> stalls = new ArrayList<>();
  private final List<ClosedWindow> closedWindows = new ArrayList<>();
  private LongStream.Builder turns = LongStream.builder();
  private @Nullable Rows rows;
  private long taken;

  public FlowCut(TimeRange range) {
    this.range = range;
    totals = new RangeTotals(range);
  }

  /** Whether {@link #take} is due before this stretch is added. */
  public boolean isFullBefore(Trace trace) {
    return rows != null
        && rows.size() >= LEAST_ROWS
        && trace.size() > 0
        && range.contains(trace.time(0));
  }

  /** Takes the flow's next stretch. Of its losses, it keeps those whose time is in the range. */
  public void add(Trace trace) {
    totals.add(trace);
    int loss = 0;
    int turn = 0;
    for (int row = 0; row < trace.size(); row++) {
      int place = range.contains(trace.time(row)) ? copy(trace, row) : Rows.NONE;
      for (; loss < trace.losses().size() && trace.losses().get(loss).row() <= row; loss++) {
        if (place != Rows.NONE) {
          losses.add(trace.losses().get(loss).inRow(place));
        }
      }
      for (; turn < trace.turns().size() && trace.turns().row(turn) <= row; turn++) {
        if (place != Rows.NONE) {
          turns.add(place).add(trace.turns().peerSpoke(turn));
        }
      }
    }
    addPauses(trace);
  }

  /** What has been added and not yet taken; null if nothing was sent in the range. */
  public @Nullable Trace take(boolean last) {
    if (rows == null) {
      return null;
    }
    Pauses pauses =
        new Pauses(
            List.copyOf(stalls), List.copyOf(closedWindows), new Turns(turns.build().toArray()));
    Trace trace = new Trace(rows, taken, rows.size(), List.copyOf(losses), pauses, last);
    taken += rows.size();
    rows = null;
    losses.clear();
    stalls.clear();
    closedWindows.clear();
    turns = LongStream.builder();
    return trace;
  }

  /** The flow with the times and totals of what has been added. */
  public Flow flow(Flow whole) {
    return totals.of(whole);
  }

  private int copy(Trace trace, int row) {
    rows = trace.copyRow(row, rows);
    return rows.size() - 1;
  }

  private void addPauses(Trace trace) {
    for (Stall stall : trace.stalls()) {
      if (range.overlaps(stall.start(), stall.end())) {
        stalls.add(stall.between(range.clamp(stall.start()), range.clamp(stall.end())));
      }
    }
    for (ClosedWindow window : trace.closedWindows()) {
      if (range.overlaps(window.start(), window.end())) {
        closedWindows.add(new ClosedWindow(range.clamp(window.start()), range.clamp(window.end())));
      }
    }
  }
}
