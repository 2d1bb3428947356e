package org.venotrace.experiment;

import java.util.Arrays;

/**
 * What one run of a scenario may cost, worked out from its options so that a hopeless one is
 * refused at once. Both figures take the links to be full, which random loss may prevent.
 *
 * @param events packets that cross a link, and bursts of cross traffic
 * @param packetsHeld packets under way at one time
 */
record Effort(double events, double packetsHeld) {
  static Effort of(Scenario scenario) {
    Values shared = scenario.values();
    double seconds = shared.number(Knobs.DURATION);
    double offered = 0;
    double windows = 0;
    double longestRtt = 0;
    double smallestPacket = Double.POSITIVE_INFINITY;
    for (Group group : scenario.groups()) {
      Values own = scenario.valuesOf(group);
      double rtt = own.number(Knobs.RTT) / 1000;
      double segments =
          own.numberOr(Knobs.SIZE, Double.POSITIVE_INFINITY) * 1e6 / own.number(Knobs.MSS);
      offered += group.count() * Math.min(segments, own.number(Knobs.MAX_WINDOW) * seconds / rtt);
      windows += group.count() * Math.min(segments, own.number(Knobs.MAX_WINDOW));
      longestRtt = Math.max(longestRtt, rtt);
      smallestPacket = Math.min(smallestPacket, own.number(Knobs.MSS) + Endpoints.HEADER_BYTES);
    }
    int links = scenario.linkRates().length;
    double bitsPerSecond =
        Arrays.stream(scenario.linkRates()).sum()
            + new LinkPlans(shared).fastestStep()
            + shared.numberOr(PathKnobs.BACK_MBPS, 0) * 1e6;
    double perSecond = bitsPerSecond / Byte.SIZE / smallestPacket;
    double buffers = links * shared.number(Knobs.BUFFER);
    double cross = links * seconds * crossEventsPerSecond(shared);
    return new Effort(
        Math.min(links * offered, perSecond * seconds) + cross,
        // Slow start ends at twice what the path holds.
        Math.min(windows, 2 * (perSecond * longestRtt + buffers)) + Math.min(cross, buffers));
  }

  private static double crossEventsPerSecond(Values values) {
    double packets =
        values.number(Knobs.CROSS_MBPS) * 1e6 / Byte.SIZE / values.number(Knobs.CROSS_BYTES);
    if (packets == 0 || !values.text(Knobs.CROSS).equals("pareto")) {
      return packets;
    }
    double cycle = (values.number(Knobs.CROSS_ON) + values.number(Knobs.CROSS_OFF)) / 1000;
    return packets + values.number(Knobs.CROSS_SOURCES) / cycle;
  }
}
