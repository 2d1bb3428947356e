package org.venotrace.analysis;

import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.LossSide;
import org.venotrace.flow.Vantage;

/** Losses, counted by where the capture was taken and on which side of it they happened. */
public final class SideCounts {
  private final long[][] counts = new long[Vantage.values().length][LossSide.values().length];

  SideCounts() {}

  void add(Flow flow, Loss loss) {
    counts[flow.vantage().ordinal()][loss.side().ordinal()]++;
  }

  public long of(Vantage vantage, LossSide side) {
    return counts[vantage.ordinal()][side.ordinal()];
  }
}
