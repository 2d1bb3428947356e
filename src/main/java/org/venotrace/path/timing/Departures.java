package org.venotrace.path.timing;

import java.util.Arrays;
import org.venotrace.path.queue.LossRun;

/**
 * When each packet of a leg left the queue, or would have had it been let in. A queue is first in,
 * first out, so a packet with no timing of its own left between its timed neighbours.
 */
public final class Departures {
  /** A queue that dropped a packet was full, so most of the others were already there. */
  private static final double OTHERS_FIRST = 0.5;

  /** Over more packets than this, errors add up to more than a slot. */
  private static final int WIDEST_GAP = 24;

  /** On the clock of the leg's arrivals. */
  public double[] left = new double[0];

  private final Leg leg;
  private final Spacing spacing;

  /**
   * Of the last stretch bridged: the time that the flow does not account for, and the idle time.
   */
  private double extra;

  private double idle;

  public Departures(Leg leg, Spacing spacing) {
    this.leg = leg;
    this.spacing = spacing;
  }

  /** Places every packet, and returns the runs of consecutive losses. */
  public LossRun[] measure() {
    if (left.length < leg.size) {
      left = new double[leg.sent.length];
    }
    System.arraycopy(leg.arrived, 0, left, 0, leg.size);
    if (leg.hasDelays) {
      placeUntimed();
    }
    spacing.countSlack(leg);
    return findRuns();
  }

  private void placeUntimed() {
    int before = -1;
    for (int i = 0; i <= leg.size; i++) {
      if (i == leg.size || leg.isTimed(i)) {
        if (i > before + 1) {
          bridge(before, i, spacing.pace());
        }
        before = i;
      }
    }
  }

  private LossRun[] findRuns() {
    LossRun[] runs = new LossRun[leg.losses];
    int count = 0;
    Gap gap = null;
    for (int next = 0; next < leg.losses; ) {
      int first = leg.lostAt[next];
      int length = 1;
      while (first + length < leg.size && leg.isLost(first + length)) {
        length++;
      }
      if (gap == null || first > gap.after()) {
        gap = gapAround(first);
      }
      runs[count++] = new LossRun(first, length, gap, spacing);
      next += length;
    }
    return Arrays.copyOf(runs, count);
  }

  private Gap gapAround(int firstLost) {
    int before = firstLost - 1;
    while (before >= 0 && !leg.isTimed(before)) {
      before--;
    }
    int lost = 0;
    int runs = 0;
    int after = firstLost;
    for (; after < leg.size && !leg.isTimed(after); after++) {
      if (leg.isLost(after)) {
        lost++;
        runs += after == firstLost || !leg.isLost(after - 1) ? 1 : 0;
      }
    }
    double pace = spacing.paceAt(before + 1);
    double slot = pace * spacing.fullBytes();
    bridge(before, after, pace);
    boolean enclosed = before >= 0 && after < leg.size;
    if (enclosed && spacing.seesThroughBatches()) {
      double slack = BatchedSlack.between(leg, spacing.link(), before, after) / slot;
      // More than the lost packets could have taken is others' traffic, or a host's delay.
      slack = slack > -2 && slack < lost + 2 ? slack : Double.NaN;
      return new Gap(
          before, after, lost, runs, slot, slack, 0, (leg.sent[after] - leg.sent[before]) / slot);
    }
    enclosed &= after - before - lost <= WIDEST_GAP;
    // Without send times, a long gap may just be the sender waiting for its timer.
    if (!enclosed || slot == 0 || (!leg.hasDelays && extra >= (lost + 3) * slot)) {
      return new Gap(before, after, lost, runs, slot, Double.NaN, 0, 0);
    }
    // After an idle link the gap is counted from a send time, which may be a tick too early.
    double unsure = idle > 0 && extra > 0 ? Math.min(extra, leg.resolution) : 0;
    double span = leg.hasDelays ? (leg.sent[after] - leg.sent[before]) / slot : 0;
    return new Gap(
        before, after, lost, runs, slot, (extra - unsure) / slot, (idle + unsure) / slot, span);
  }

  /** Places the packets between two timed ones; either of those may lie outside the leg. */
  private void bridge(int before, int after, double pace) {
    double free = before >= 0 ? leg.arrived[before] : Double.NEGATIVE_INFINITY;
    boolean pastLoss = false;
    idle = 0;
    extra = 0;
    for (int i = before + 1; i <= after && i < leg.size; i++) {
      double queued = free + leg.bytes[i] * pace;
      double unqueued = leg.sent[i] + leg.base;
      left[i] = unqueued > queued ? unqueued : queued;
      if (leg.isLost(i)) {
        pastLoss = true;
      } else {
        idle += pastLoss ? left[i] - queued : 0;
        free = left[i];
      }
    }
    if (after < leg.size) {
      left[after] = leg.arrived[after];
      extra = left[after] - free;
      spread(before, after, pace * spacing.fullBytes());
    }
  }

  /** Time that the flow does not account for went to others, who arrived at some time between. */
  private void spread(int before, int after, double slot) {
    double from = leg.sent[Math.max(0, before)];
    double span = leg.sent[after] - from;
    for (int i = before + 1; i < after; i++) {
      if (extra < 0) {
        double latest = leg.arrived[after] + (leg.isLost(i) ? slot : 0);
        left[i] = left[i] < latest ? left[i] : latest;
      } else {
        double share = span > 0 ? (leg.sent[i] - from) / span : 1;
        left[i] += extra * (leg.isLost(i) && share < OTHERS_FIRST ? OTHERS_FIRST : share);
      }
    }
  }
}
