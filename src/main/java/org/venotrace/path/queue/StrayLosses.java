package org.venotrace.path.queue;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.path.timing.Gap;
import org.venotrace.path.timing.Leg;

/** Picks out the packets that got into an overflowing queue and were then lost at random. */
public final class StrayLosses {
  private StrayLosses() {}

  /**
   * The spacing says how many of a gap's losses crossed the link. They are those that a queue would
   * have let in, with the lowest ceiling at which it lets in that many.
   */
  public static List<Integer> among(Leg leg, Gap gap, int count) {
    if (leg.upstream) {
      // Without send times: the first found room, and filled it.
      return admitted(leg, gap, count, Double.POSITIVE_INFINITY);
    }
    double low = leg.arrived[gap.before()] - leg.sent[gap.after()] - gap.slot();
    double high = leg.arrived[gap.after()] - leg.sent[gap.before()] + gap.slot();
    for (int step = 0; step < 16; step++) {
      double middle = (low + high) / 2;
      if (admitted(leg, gap, count, middle).size() < count) {
        low = middle;
      } else {
        high = middle;
      }
    }
    // Packets sent back to back find the same queue, although the later ones wait a little less.
    return admitted(leg, gap, count, high + gap.slot() / 2);
  }

  private static List<Integer> admitted(Leg leg, Gap gap, int most, double ceiling) {
    List<Integer> admitted = new ArrayList<>();
    double free = leg.arrived[gap.before()];
    for (int i = gap.before() + 1; i < gap.after() && admitted.size() < most; i++) {
      if (!leg.isLost(i)) {
        free += gap.slot();
      } else if (!(free - leg.sent[i] > ceiling)) {
        admitted.add(i);
        free += gap.slot();
      }
    }
    return admitted;
  }
}
