package org.venotrace.path.queue;

import org.venotrace.path.timing.Leg;

/** A queue that marks packets with ECN does so before it overflows, so its drops follow marks. */
public final class EcnMarks {
  /** How many packets before or after a loss count as near it. */
  private static final int NEAR = 16;

  /** The share of such a queue's drops that have a mark near them. */
  private static final double DROPS_NEAR_MARKS = 0.9;

  private EcnMarks() {}

  public static void weigh(Leg leg, LossRun[] runs) {
    boolean[] near = new boolean[leg.size];
    int nearCount = 0;
    int next = 0;
    for (int i = 0; i < leg.size; i++) {
      if (leg.trace(i).marked(leg.row[i])) {
        for (next = Math.max(next, i - NEAR); next < Math.min(leg.size, i + NEAR + 1); next++) {
          near[next] = true;
          nearCount++;
        }
      }
    }
    if (nearCount == 0) {
      return;
    }
    double byChance = Math.min(DROPS_NEAR_MARKS, (nearCount + 1.0) / (leg.size + 2));
    for (LossRun run : runs) {
      run.marked = near[run.first] || near[run.first + run.count - 1];
      run.contextIfRandom *=
          run.marked ? byChance / DROPS_NEAR_MARKS : (1 - byChance) / (1 - DROPS_NEAR_MARKS);
      run.byMarks = run.marked ? DROPS_NEAR_MARKS / (DROPS_NEAR_MARKS + byChance) : 0;
    }
  }
}
