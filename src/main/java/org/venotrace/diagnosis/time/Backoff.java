package org.venotrace.diagnosis.time;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Verdict;
import org.venotrace.cause.Verdicts;
import org.venotrace.diagnosis.Limit;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Trace;

/** Follows what last made the sender cut its window, which is to blame while the link idles. */
final class Backoff {
  private List<Verdict> verdicts = List.of();

  private boolean brokenSack;
  private boolean hasMarks;
  private boolean onlyNeedlessResends;
  private int nextLoss;
  private int nextRow;
  private int episode;
  private @Nullable Limit reason;
  private int rounds;

  void begin(Flow flow, Trace trace, Verdicts stretch) {
    verdicts = stretch.list();

    brokenSack = flow.setup().brokenSack();
    hasMarks = flow.counts().congestionMarks() > 0;
    onlyNeedlessResends = flow.counts().losses() == 0 && flow.counts().fastRetransmits() > 0;
    nextLoss = 0;
    nextRow = hasMarks || onlyNeedlessResends ? 0 : trace.size();
  }

  /** Takes in the rows up to this one, and returns how many of their bytes were lost. */
  long advanceTo(Trace trace, int row) {
    for (; nextRow <= row; nextRow++) {
      if (hasMarks && trace.marked(nextRow)) {
        cut(Limit.SHALLOW_QUEUE);
      } else if (onlyNeedlessResends && trace.spurious(nextRow)) {
        cut(Limit.UNKNOWN);
      }
    }
    long lostBytes = 0;
    for (; nextLoss < verdicts.size() && verdicts.get(nextLoss).loss().row() <= row; nextLoss++) {
      Loss loss = verdicts.get(nextLoss).loss();
      lostBytes += loss.length();
      // A later loss of the same episode cuts nothing more, but may be the first with a cause.
      if (loss.episode() > episode || reason == Limit.UNKNOWN) {
        episode = loss.episode();
        cut(reasonFor(verdicts.get(nextLoss)));
      }
    }
    return lostBytes;
  }

  private @Nullable Limit reasonFor(Verdict verdict) {
    if (brokenSack) {
      return Limit.BROKEN_SACK;
    }
    return switch (verdict.fault()) {
      case OUTAGE -> null;
      case TOO_LARGE, OFFLOADED -> Limit.PATH_MTU;
      case PAST_WINDOW -> Limit.RECEIVE_WINDOW;
      case IN_RECEIVER -> Limit.RECEIVER_DROP;
      case NONE ->
          switch (verdict.cause()) {
            case CONGESTIVE -> Limit.SHALLOW_QUEUE;
            case RANDOM -> Limit.RADIO_LOSS;
            case POLICED -> Limit.POLICER;
            case UNKNOWN -> Limit.UNKNOWN;
          };
    };
  }

  private void cut(@Nullable Limit why) {
    reason = why;
    rounds = 0;
  }

  /**
   * After an outage, losses without a cause of their own were the outage's, and the window grows
   * anew.
   */
  void restart() {
    reason = reason == Limit.UNKNOWN ? null : reason;
  }

  /** Null while the window has only grown. */
  @Nullable Limit reason() {
    return reason;
  }

  /** Counts a round trip, and returns how many there have been since the window was last cut. */
  int nextRound() {
    return ++rounds;
  }

  /** Lets go of the stretch. */
  void end() {
    verdicts = List.of();
  }
}
