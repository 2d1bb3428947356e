package org.venotrace.cause;

import java.util.List;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Trace;
import org.venotrace.path.Phrase;

/**
 * Finds long runs of losses at the top of a very fast burst, as between two machines of a data
 * centre. A queue or a rate limit there is too short to show as delay, but chance does not wait for
 * the load.
 */
final class BurstPeaks {
  private static final long LONGEST_RTT = 3_000_000;
  private static final double LEAST_RATE_BPS = 1e9;
  private static final int LEAST_RUN = 5;

  /** The rate is taken over this many segments before the run. */
  private static final int LEAD = 20;

  /** The load is to blame, but the capture does not tell a queue from a rate limit. */
  private static final double CONGESTIVE = 0.75;

  private BurstPeaks() {}

  static void revise(Flow flow, Trace trace, Judgements judgements) {
    if (flow.baseRtt() > LONGEST_RTT) {
      return;
    }
    List<Loss> losses = trace.losses();
    for (int first = 0, end; first < losses.size(); first = end) {
      int row = losses.get(first).row();
      end = first + 1;
      while (end < losses.size() && losses.get(end).row() == row + end - first) {
        end++;
      }
      double rate = end - first >= LEAST_RUN ? rateBefore(trace, row) : 0;
      if (rate >= LEAST_RATE_BPS) {
        Phrase words = new Phrase().add(end - first).add(" in a row, in a burst of ").rate(rate);
        blameLoad(judgements, first, end, words.toString());
      }
    }
  }

  private static void blameLoad(Judgements judgements, int first, int end, String evidence) {
    for (int i = first; i < end; i++) {
      if (judgements.causes[i] == Cause.RANDOM || judgements.causes[i] == Cause.UNKNOWN) {
        judgements.weigh(i, CONGESTIVE, evidence);
      }
    }
  }

  private static double rateBefore(Trace trace, int row) {
    int from = Math.max(0, row - LEAD);
    long bytes = 0;
    for (int i = from + 1; i < row; i++) {
      bytes += trace.length(i);
    }
    long span = row > 0 ? trace.time(row - 1) - trace.time(from) : 0;
    return span > 0 ? (double) bytes * 8e9 / (double) span : 0;
  }
}
