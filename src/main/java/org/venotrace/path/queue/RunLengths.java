package org.venotrace.path.queue;

/**
 * Where random losses come one at a time, a long run of losses points to a queue. Not for a link
 * whose rate moves, since a fade takes many frames at once.
 */
public final class RunLengths {
  /** Even then, this share of the random runs is as long as a queue's. */
  private static final double ODD_ONES = 0.02;

  private RunLengths() {}

  public static void weigh(LossRun[] runs) {
    double highest = 0;
    for (LossRun run : runs) {
      highest = Math.max(highest, run.ahead);
    }
    // Runs at a low level, or that left their gap, show how random losses come.
    int known = 0;
    int followers = 0;
    for (LossRun run : runs) {
      if (run.usedLink() || (run.ahead < highest / 3 && !run.leftNoRoom())) {
        known++;
        followers += run.count - 1;
      }
    }
    double another = (followers + 1.0) / (known + followers + 2);
    for (LossRun run : runs) {
      if (run.count > 1 && !run.usedLink()) {
        // One in n of a queue's runs has n losses or more.
        double odds = Math.pow(another, run.count - 1) * run.count;
        run.contextIfRandom *= Math.min(1, odds + ODD_ONES);
      }
    }
  }
}
