package org.venotrace.replay.run;

import org.venotrace.path.course.Numbers;

/**
 * How much of its window a sender keeps through a recovery. That is the algorithm's signature
 * whatever the path: a half for Reno, 0.7 for CUBIC, all of it for BBR. Amounts are in segments.
 */
final class Backoffs {
  /** A smaller window is cut to a whole number that says little. */
  private static final int SMALLEST_WINDOW = 6;

  /** So many back-offs carry half the weight of very many. */
  private static final int HALF_WEIGHT = 3;

  /** ACKs open a window by two or three at a time, so the first send does not yet fill it. */
  private static final int SENDS_TO_FILL = 3;

  private final Numbers kept = new Numbers();

  /** What was under way at the last send before the cumulative ACK stood still. */
  private double steady;

  private double lastUnacked = -1;
  private double highest;
  private double before;
  private double after;
  private double recoveryPoint;
  private int sendsToWatch;
  private int recoveries;

  void onSend(double end, double unacked) {
    if (end <= highest) {
      if (sendsToWatch == 0 && unacked >= recoveryPoint) {
        before = steady;
        after = 0;
        sendsToWatch = SENDS_TO_FILL;
        recoveryPoint = highest;
      } else if (unacked >= recoveryPoint) {
        sendsToWatch = 0; // Another recovery has run into this one.
        recoveryPoint = highest;
      }
      return;
    }
    highest = end;
    steady = unacked > lastUnacked ? end - unacked : steady;
    lastUnacked = unacked;
    if (sendsToWatch > 0 && unacked >= recoveryPoint) {
      after = Math.max(after, end - unacked);
      if (--sendsToWatch == 0 && before >= SMALLEST_WINDOW) {
        if (recoveries++ > 0) {
          kept.add(after / before); // The first ends a slow start, whose overshoot blurs it.
        }
      }
    }
  }

  /** From this recording to a run, as {@link Profile#apart}; less if it seldom backed off. */
  double distance(Backoffs run) {
    int seen = kept.size();
    return Profile.apart(share(), run.share()) * seen / (seen + HALF_WEIGHT);
  }

  private double share() {
    return kept.size() == 0 ? 1 : Math.min(1, kept.midmean());
  }
}
