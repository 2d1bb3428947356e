package org.venotrace.diagnosis.time;

import org.jspecify.annotations.Nullable;
import org.venotrace.diagnosis.Clues;
import org.venotrace.diagnosis.Limit;
import org.venotrace.diagnosis.TimeBudget;

/**
 * Keeps the rounds in which nothing but the sender's own window held it, until it shows whether
 * that was still growing or had stopped.
 */
final class Growth {
  /** A window that has not grown for so many rounds has stopped. */
  private static final int PATIENCE = 6;

  private static final double GROWTH = 1.02;

  private final TimeBudget budget;
  private final Clues clues;

  /** The most bytes that a round has carried since the last pause. */
  private long mostBytes;

  private long grewUntil;

  /** For how long the rounds up to then kept the link busy. */
  private long carrying;

  /** The rounds after those, which set no record. */
  private int levelRounds;

  private long levelUntil;
  private long levelBytes;

  Growth(TimeBudget budget, Clues clues) {
    this.budget = budget;
    this.clues = clues;
  }

  void add(Round round, long linkTime) {
    if ((double) round.bytes > GROWTH * (double) mostBytes) {
      if (levelRounds > PATIENCE) {
        charge(null);
      }
      mostBytes = round.bytes;
      grewUntil = round.end;
      carrying += linkTime;
      levelRounds = 0;
      levelBytes = 0;
    } else {
      levelRounds++;
      levelUntil = round.end;
      levelBytes += round.bytes;
    }
  }

  /** Charges what it holds, before a round that something else held. */
  void endWith(Round round, Limit reason) {
    mostBytes = Math.max(mostBytes, round.bytes);
    charge(reason);
  }

  /** Charges what it holds, before a pause. */
  void end() {
    charge(null);
    mostBytes = 0;
  }

  private void charge(@Nullable Limit next) {
    boolean stopped = levelRounds > (next != null ? PATIENCE : PATIENCE / 2);
    long grew = levelRounds > 0 && !stopped ? levelUntil : grewUntil;
    // A link that then fills would have needed its time for those packets anyway.
    budget.charge(Limit.SLOW_START, next == Limit.QUEUE && !stopped ? grew - carrying : grew);
    if (stopped) {
      budget.charge(Limit.SEND_WINDOW, levelUntil);
      clues.bytesAtSendWindow += levelBytes;
    }
    carrying = 0;
    levelRounds = 0;
    levelBytes = 0;
  }
}
