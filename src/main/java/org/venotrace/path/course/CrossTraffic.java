package org.venotrace.path.course;

import java.util.Arrays;
import java.util.List;

/**
 * The link time that other traffic took, as a running total over the flow's time. It is exact while
 * the flow had packets in the queue, and filled in from both sides where it had none.
 */
public final class CrossTraffic {
  /** Traffic that is quiet in this share of the rounds, or varies by its whole mean, is not TCP. */
  private static final double MOST_QUIET_SHARE = 0.25;

  /** Traffic that varies less than this from round to round has a set rate. */
  private static final double LEAST_VARIATION = 0.15;

  /** The chance that traffic seen on both sides of a gap lasted through it. */
  private static final double LASTING = 0.75;

  private static final int MOST_NEIGHBOURS = 200;

  private final double[] times;
  private final double[] totals;

  CrossTraffic(Passages line, List<Interval> intervals, RateHistory link) {
    int count = intervals.size();
    times = new double[count + 1];
    double[] work = new double[count];
    double[] unseen = new double[count];
    double packet = line.packetSeconds(link);
    for (int i = 0; i < count; i++) {
      Interval interval = intervals.get(i);
      times[i + 1] = Math.max(times[i], line.sent[interval.to()] - line.sent[0]);
      double alone = interval.arrivalAlone(line, link);
      double idle =
          alone - line.arrived[interval.from()] - interval.bytes() * link.secondsPerByte();
      work[i] = line.arrived[interval.to()] - alone;
      // A queue of others at the end of a short gap: the link has been busy all through it.
      boolean stayedBusy = work[i] > 1.5 * packet + line.tick && idle < 2 * line.leastDelay;
      work[i] += stayedBusy ? idle : 0;
      unseen[i] = stayedBusy || idle < packet / 20 + line.tick / 2 ? 0 : idle;
    }
    totals = new double[count + 1];
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += work[i];
      if (unseen[i] > 0) {
        // What came while the flow had nothing queued may have left again before it looked.
        double share = shareAround(i, work, unseen, 4 * packet);
        share *= work[i] < packet / 10 + line.tick / 2 ? stillThere(share) : 1;
        total += Math.max(0, Math.min(unseen[i], share * (times[i + 1] - times[i]) - work[i]));
      }
      // Noise makes single steps negative; they are paid off from the next ones.
      totals[i + 1] = Math.max(totals[i], total);
    }
  }

  /** By Bayes' rule, the chance that traffic of this share went on although the link was free. */
  private static double stillThere(double share) {
    return LASTING * (1 - share) / (1 - LASTING * share);
  }

  /** The others' share of the link in the seen time just before and after a gap. */
  private double shareAround(int gap, double[] work, double[] unseen, double reach) {
    double taken = 0;
    double watched = 0;
    for (int step = -1; step <= 1; step += 2) {
      double side = 0;
      for (int i = gap + step; i >= 0 && i < work.length && side < reach; i += step) {
        if (Math.abs(i - gap) > MOST_NEIGHBOURS) {
          break;
        }
        if (unseen[i] == 0) {
          side += times[i + 1] - times[i];
          taken += work[i];
        }
      }
      watched += side;
    }
    return watched > 0 ? Math.max(0, Math.min(1, taken / watched)) : 0;
  }

  public double seconds() {
    return times[times.length - 1];
  }

  /** Of the link's time. */
  public double share() {
    return seconds() > 0 ? totals[totals.length - 1] / seconds() : 0;
  }

  /** The link time taken up to a time of the recording. */
  double takenBy(double time) {
    return between(times, totals, time);
  }

  /** When the others had taken this much; past the recording's end, its history repeats. */
  public double timeOf(double taken) {
    double all = totals[totals.length - 1];
    return Math.floor(taken / all) * seconds() + between(totals, times, taken % all);
  }

  private static double between(double[] xs, double[] ys, double x) {
    int found = Arrays.binarySearch(xs, x);
    int above = Math.min(xs.length - 1, found < 0 ? -found - 1 : found);
    if (above == 0 || xs[above] <= x) {
      return ys[above];
    }
    double part = (x - xs[above - 1]) / (xs[above] - xs[above - 1]);
    return ys[above - 1] + part * (ys[above] - ys[above - 1]);
  }

  /** Whether it behaves like TCP: seldom quiet for a round trip, and yet not at a set rate. */
  boolean yields(double roundTrip) {
    Numbers shares = new Numbers();
    double round = Math.max(roundTrip, seconds() / times.length);
    int quiet = 0;
    for (double time = 0; time + round <= seconds(); time += round) {
      double share = (takenBy(time + round) - takenBy(time)) / round;
      shares.add(share);
      quiet += share < 0.2 * share() ? 1 : 0;
    }
    double variation = shares.spread() / share();
    return variation > LEAST_VARIATION
        && variation + quiet / (MOST_QUIET_SHARE * shares.size()) < 1;
  }
}
