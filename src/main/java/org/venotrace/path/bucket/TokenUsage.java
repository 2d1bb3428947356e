package org.venotrace.path.bucket;

import org.venotrace.flow.Send;
import org.venotrace.path.queue.LossRun;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.Quantiles;

/** The delivered packets' demand for tokens, and where in it the losses fall. */
final class TokenUsage {
  final int packetBytes;
  final double[] debts;
  private final double[] times;
  private final int[] bytes;
  private final boolean upstream;

  /** The delivered packets before each run. */
  private final int[] runAt;

  /** New data that left only a hole was sent at some time after the new data before it. */
  private final int[] earliest;

  private final double[] runTimes;
  private final double[] runBytes;

  /** Covers the leg up to the last of the runs. */
  TokenUsage(Leg leg, LossRun[] runs, int packetBytes) {
    this.packetBytes = packetBytes;
    int end = runs[runs.length - 1].first + 1;
    times = new double[end];
    bytes = new int[end];
    debts = new double[end];
    runAt = new int[runs.length];
    runTimes = new double[runs.length];
    runBytes = new double[runs.length];
    double[] clock =
        leg.upstream && !(leg.hasDelays && leg.resolution < 2e6) ? leg.arrived : leg.sent;
    upstream = leg.upstream;
    earliest = new int[runs.length];
    int afterFirstSend = 0;
    double firstSendTime = 0;
    long firstSendTotal = 0;
    double now = 0;
    long total = 0;
    int packet = 0;
    int run = 0;
    for (int i = 0; i < end; i++) {
      now = clock[i] > now ? clock[i] : now;
      if (!leg.isLost(i)) {
        times[packet] = now;
        bytes[packet++] = leg.bytes[i];
        total += leg.bytes[i];
        if (upstream && leg.trace(i).send(leg.row[i]) == Send.FIRST) {
          afterFirstSend = packet;
          firstSendTime = now;
          firstSendTotal = total;
        }
      } else if (run < runAt.length && runs[run].first == i) {
        runAt[run] = packet;
        boolean unplaced = upstream && leg.trace(i).send(leg.row[i]) == Send.FIRST;
        earliest[run] = unplaced ? afterFirstSend : packet;
        runTimes[run] = unplaced ? firstSendTime : now;
        runBytes[run++] = (double) (unplaced ? firstSendTotal : total);
      }
    }
  }

  int runs() {
    return runAt.length;
  }

  /** Fills in the debt that each packet and run met, and returns the packets covered. */
  int replay(double rate, double[] runDebts) {
    double debt = 0;
    double last = 0;
    int i = 0;
    for (int run = 0; run < runDebts.length; run++) {
      int end = runAt[run];
      for (; i < end; i++) {
        double before = debt;
        debt -= (times[i] - last) * rate;
        debt = debt > 0 ? debt : 0;
        last = times[i];
        // A hole has no time, so it takes the debt that the packet before it left; so do all.
        debts[i] = upstream ? before : debt;
        debt += bytes[i];
      }
      if (upstream) {
        runDebts[run] = debt;
        for (int k = earliest[run]; k < i; k++) {
          runDebts[run] = debts[k] > runDebts[run] ? debts[k] : runDebts[run];
        }
      } else {
        runDebts[run] = Math.max(0, debt - (runTimes[run] - last) * rate);
      }
    }
    return i;
  }

  /** Up to the last loss, or NaN. The first few are left out, as they may have other causes. */
  double overallRate() {
    int from = runAt.length / 4;
    int last = runAt.length - 1;
    double time = runTimes[last] - runTimes[from];
    return time > 0 ? (runBytes[last] - runBytes[from]) / time : Double.NaN;
  }

  /**
   * The bucket is empty at each loss, so between two losses the flow got exactly the rate, unless
   * it paused for long enough to fill the bucket. NaN if too little was delivered between losses.
   */
  double sustainedRate() {
    double[] rates = new double[runAt.length];
    int n = 0;
    for (int from = 0, to = 1; to < runAt.length; to++) {
      double delivered = runBytes[to] - runBytes[from];
      if (delivered >= 8 * packetBytes && runTimes[to] > runTimes[from]) {
        rates[n++] = delivered / (runTimes[to] - runTimes[from]);
        from = to;
      }
    }
    if (n == 0) {
      return Double.NaN;
    }
    double rate = Quantiles.select(rates, n, n / 2);
    // The errors at the ends of neighbouring intervals cancel in the sum.
    for (double slack = 0.08; slack > 0.003; slack /= 4) {
      double delivered = 0;
      double time = 0;
      for (int run = 1; run < runAt.length; run++) {
        double more = runBytes[run] - runBytes[run - 1];
        double span = runTimes[run] - runTimes[run - 1];
        if (Math.abs(more - rate * span) <= 3 * packetBytes + rate * 2e6 + slack * more) {
          delivered += more;
          time += span;
        }
      }
      rate = delivered > 0 && time > 0 ? delivered / time : rate;
    }
    return rate;
  }
}
