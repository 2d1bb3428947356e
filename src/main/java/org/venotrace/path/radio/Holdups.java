package org.venotrace.path.radio;

import org.venotrace.path.timing.Leg;

/**
 * The one sign that every radio leaves, which is quick to look for: now and then the packet that is
 * next in line is held up for a turn on the air, and much longer than the packet after it.
 */
final class Holdups {
  /** Hosts and switches hold packets for less than a millisecond. */
  private static final double SHORTEST = 1e6;

  private static final double RATIO = 2.5;
  private static final int LEAST = 4;

  private Holdups() {}

  static boolean showIn(Leg leg) {
    int count = 0;
    double last = Double.NaN;
    double held = 0;
    for (int i = 0; i < Math.min(leg.size, RadioFinder.LINK_PACKETS) && count < LEAST; i++) {
      if (leg.isTimed(i)) {
        double gap = leg.arrived[i] - last;
        count += held > SHORTEST && held > RATIO * gap ? 1 : 0;
        double wait = leg.delay(i) - leg.base - leg.resolution;
        held = wait < gap ? wait : gap;
        last = leg.arrived[i];
      }
    }
    return count >= LEAST;
  }
}
