package org.venotrace.cause;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.twopoint.Comparison;

/** Counts one flow's verdicts, which come in their order. */
final class VerdictCounter {
  private final long[] causes = new long[4];
  private final long[] venoCauses = new long[4];
  private final long[] episodes = new long[4];
  private int lastEpisode;

  /** Returns whether the loss began a recovery. */
  boolean add(Verdict verdict) {
    causes[verdict.cause().ordinal()]++;
    venoCauses[verdict.venoCause().ordinal()]++;
    if (verdict.loss().episode() <= lastEpisode) {
      return false;
    }
    lastEpisode = verdict.loss().episode();
    episodes[verdict.cause().ordinal()]++;
    return true;
  }

  Verdicts verdicts(List<Verdict> list, int payloadLimit, @Nullable Comparison comparison) {
    return new Verdicts(
        list, Tally.of(causes), Tally.of(venoCauses), Tally.of(episodes), payloadLimit, comparison);
  }
}
