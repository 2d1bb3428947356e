package org.venotrace.cause.twopoint;

import org.venotrace.cause.Cause;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Detection;

/** Counts Veno's verdicts against what the second capture showed. */
final class TableCounter {
  private final long[] byLoss = new long[4];
  private final long[] byFastRetransmit = new long[4];
  private long undecided;

  /** Counts a loss; {@link #addEpisode} counts it again if it began a recovery. */
  void addLoss(Verdict verdict, Sighting.Outcome truth) {
    int cell = cell(verdict, truth);
    if (cell < 0) {
      undecided++;
    } else {
      byLoss[cell]++;
    }
  }

  void addEpisode(Verdict verdict, Sighting.Outcome truth) {
    int cell = cell(verdict, truth);
    Detection detection = verdict.loss().detectedBy();
    if (cell >= 0 && detection != Detection.TIMEOUT && detection != Detection.PROBE) {
      byFastRetransmit[cell]++;
    }
  }

  Comparison comparison() {
    return new Comparison(table(byLoss), table(byFastRetransmit), undecided);
  }

  /** In the order of {@link Comparison.Table}'s fields, or -1. */
  private static int cell(Verdict verdict, Sighting.Outcome truth) {
    if (truth == Sighting.Outcome.NOT_COVERED || verdict.venoCause() == Cause.UNKNOWN) {
      return -1;
    }
    return (verdict.venoCause() == Cause.RANDOM ? 0 : 2)
        + (truth == Sighting.Outcome.PASSED ? 1 : 0);
  }

  private static Comparison.Table table(long[] cells) {
    return new Comparison.Table(cells[0], cells[1], cells[2], cells[3]);
  }
}
