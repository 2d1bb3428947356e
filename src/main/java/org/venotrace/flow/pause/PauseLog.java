package org.venotrace.flow.pause;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.ClosedWindow;
import org.venotrace.flow.Pauses;
import org.venotrace.flow.Stall;
import org.venotrace.flow.Turns;
import org.venotrace.flow.ledger.Ledger;

/**
 * Notes a flow's pauses as they end, and keeps them until their stretch is handed over. A packet
 * that ends none costs one comparison.
 */
public final class PauseLog {
  private static final long[] NO_TURNS = {};

  private final Ledger ledger;
  private long lastData;
  private long lastDelivery;
  private long[] turns = NO_TURNS;
  private int turnWords;
  private @Nullable StallFinder stalls;
  private @Nullable List<ClosedWindow> closedWindows;

  public PauseLog(Ledger ledger, long start) {
    this.ledger = ledger;
    lastData = start;
    lastDelivery = start;
  }

  /** Takes a transmission that was seen. */
  public void onData(int row, long time) {
    if (time - lastData >= StallFinder.LEAST && (!ledger.trips.atSender() || !ledger.acksSeen())) {
      stalls().noteGapInData(row, lastData, time);
    }
    lastData = time;
  }

  /**
   * Takes an ACK that tells of an arrival.
   *
   * @param oldest the first row after those that were known to have arrived before this ACK
   * @param usualWait the time to the receiver and back, as last measured before this ACK
   */
  public void onDelivery(long time, int oldest, long usualWait) {
    if (time - lastDelivery >= StallFinder.LEAST
        && oldest < ledger.rows.size()
        && time - ledger.rows.time(oldest) - usualWait >= StallFinder.LEAST) {
      stalls().noteGapInAcks(oldest, lastDelivery, time, usualWait, true);
    }
    lastDelivery = time;
  }

  /** Takes a sign of life that delivers nothing, such as a window that is closed or opens. */
  public void onWindowNews(long time) {
    lastDelivery = time;
    lastData = time;
  }

  /** The other side has spoken since the last transmission. */
  public void onTurn(long peerSpoke) {

    int row = ledger.rows.size();
    if (turnWords > 0 && turns[turnWords - 2] == row) {
      turnWords -= 2;
    } else if (turnWords == turns.length) {
      turns = Arrays.copyOf(turns, Math.max(2, 2 * turnWords));
    }
    turns[turnWords++] = row;
    turns[turnWords++] = peerSpoke;
  }

  public void onClosedWindow(ClosedWindow window) {
    if (closedWindows == null) {
      closedWindows = new ArrayList<>();
    }
    // While no data moves, only the whole of the wait matters.
    int last = closedWindows.size() - 1;
    if (last >= 0
        && ledger.rows.time(Math.max(0, ledger.rows.size() - 1))
            < closedWindows.get(last).start()) {
      closedWindows.set(last, new ClosedWindow(closedWindows.get(last).start(), window.end()));
    } else {
      closedWindows.add(window);
    }
  }

  /** The flow ends, perhaps in a silence. */
  public void finish() {
    int oldest = ledger.newestDelivered + 1;
    if (ledger.acksSeen() && ledger.tally.retransmissions > 1 && oldest < ledger.rows.size()) {
      long end = ledger.rows.time(ledger.rows.size() - 1);
      stalls().noteGapInAcks(oldest, lastDelivery, end, ledger.trips.latestDownstream(), false);
    }
  }

  /** Takes out the pauses of the oldest rows, which are about to be handed over. */
  public Pauses take(int count) {
    if (stalls == null && closedWindows == null && turnWords == 0) {
      return Pauses.NONE;
    }
    List<Stall> found = stalls == null ? List.of() : stalls.take(count);
    return new Pauses(found, takeClosedWindows(count), takeTurns(count));
  }

  private List<ClosedWindow> takeClosedWindows(int count) {
    if (closedWindows == null) {
      return List.of();
    }
    long until = count < ledger.rows.size() ? ledger.rows.time(count) : Long.MAX_VALUE;
    List<ClosedWindow> taken =
        closedWindows.stream().takeWhile(window -> window.start() < until).toList();
    closedWindows.subList(0, taken.size()).clear();
    return taken;
  }

  private Turns takeTurns(int count) {
    int words = 0;
    while (words < turnWords && turns[words] < count) {
      words += 2;
    }
    Turns taken = words == 0 ? Turns.NONE : new Turns(Arrays.copyOf(turns, words));
    turnWords -= words;
    for (int i = 0; i < turnWords; i += 2) {
      turns[i] = turns[words + i] - count;
      turns[i + 1] = turns[words + i + 1];
    }
    return taken;
  }

  private StallFinder stalls() {
    if (stalls == null) {
      stalls = new StallFinder(ledger);
    }
    return stalls;
  }
}
