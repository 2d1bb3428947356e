package org.venotrace.path.queue;

import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Spacing;

/**
 * The queue that each packet of a leg met, or would have met had it been let in.
 *
 * <p>The level has two measures. The wait suits a link of constant rate, whoever shares it. The
 * count of the flow's own packets ahead suits a link whose rate moves, as Wi-Fi's does.
 */
public final class QueueLevels {
  /** Nanoseconds in the queue; all 0 in a leg without delays. */
  double[] wait = new double[0];

  /** Packets ahead; in a leg without delays, those that had just arrived back to back. */
  double[] ahead = new double[0];

  double meanWait;

  /** Fills in the levels of the packets and of the runs. */
  public void measure(Leg leg, Spacing spacing, double[] left, LossRun[] runs) {
    if (wait.length < leg.size) {
      wait = new double[leg.sent.length];
      ahead = new double[leg.sent.length];
    }
    meanWait = 0;
    if (!leg.hasDelays) {
      countBackToBack(leg, spacing);
    } else {
      countAhead(leg, left, spacing.isSteady() ? Double.POSITIVE_INFINITY : spacing.slot());
      if (leg.upstream) {
        meanWait = takeFromNeighbours(leg, wait, spacing.slot());
        takeFromNeighbours(leg, ahead, 1);
      }
    }
    passOn(runs);
  }

  /** A queue that dropped a whole run was full throughout, so its lowest level counts. */
  private void passOn(LossRun[] runs) {
    for (LossRun run : runs) {
      int middle = run.first + run.count / 2;
      run.wait = Math.min(wait[run.first], wait[middle]);
      run.ahead = Math.min(ahead[run.first], ahead[middle]);
      run.relativeWait = meanWait > 0 ? run.wait / meanWait : 1;
    }
  }

  /**
   * On a link that retries, a long time since the packet before may have gone to this packet's own
   * attempts, which are no queue. So no more than {@code mostOwnTime} of it counts as its wait.
   */
  private void countAhead(Leg leg, double[] left, double mostOwnTime) {
    double free = leg.sent[0] + leg.base;
    double sum = 0;
    int oldest = 0;
    int queued = 0;
    for (int i = 0; i < leg.size; i++) {
      double now = leg.sent[i] + leg.base;
      for (; oldest < i && (leg.isLost(oldest) || left[oldest] <= now); oldest++) {
        queued -= leg.isLost(oldest) ? 0 : 1;
      }
      double latest = free + mostOwnTime;
      double waited = (left[i] < latest ? left[i] : latest) - now;
      free = leg.isLost(i) ? free : left[i];
      wait[i] = waited > 0 ? waited : 0;
      ahead[i] = queued;
      queued += leg.isLost(i) ? 0 : 1;
      sum += wait[i];
    }
    meanWait = sum / leg.size;
  }

  /**
   * A packet that never arrived has no send time, so it gets the level just above its neighbours'.
   * The others get theirs in the same way, or the losses would stand out by the method alone.
   *
   * @return the mean level
   */
  private static double takeFromNeighbours(Leg leg, double[] levels, double step) {
    double sum = 0;
    double before = 0;
    int after = 0;
    for (int i = 0; i < leg.size; i++) {
      while (after < leg.size && (after <= i || leg.isLost(after))) {
        after++;
      }
      double own = levels[i];
      levels[i] = step + (after < leg.size && levels[after] > before ? levels[after] : before);
      before = leg.isLost(i) ? before : own;
      sum += levels[i];
    }
    return sum / leg.size;
  }

  private void countBackToBack(Leg leg, Spacing spacing) {
    double last = Double.NaN;
    int train = 0;
    int bytes = 0;
    for (int i = 0; i < leg.size; i++) {
      bytes += leg.bytes[i];
      wait[i] = 0;
      ahead[i] = train;
      if (leg.isTimed(i)) {
        train = leg.arrived[i] - last < 1.5 * bytes * spacing.pace() ? train + 1 : 0;
        last = leg.arrived[i];
        bytes = 0;
      }
    }
  }
}
