package org.venotrace.path.course;

import java.util.BitSet;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;

/**
 * The packets that others overtook, by their position after the bottleneck.
 *
 * @param seconds by how much they were late
 */
public record Reordering(BitSet positions, int passed, double seconds) {
  static Reordering find(JointPassages joint) {
    BitSet positions = new BitSet();
    Numbers lateness = new Numbers();
    int passed = 0;
    double lastDelay = joint.leastDelay;
    for (int place = 0; place < joint.size; place++) {
      FlowPassages line = joint.flows().get(joint.flow(place));
      int row = joint.row(place);
      if (line.trace.reordered(row) && line.trace.fate(row) != Fate.OVERTAKEN) {
        positions.set(passed);
        if (line.hasSendTimes() && line.trace.ackTime(row) != Flow.UNKNOWN) {
          lateness.add(
              line.confirmed(row) - line.sent[row] - joint.detour(joint.flow(place)) - lastDelay);
        }
      }
      lastDelay = joint.isTimed(place) ? joint.delay(place) : lastDelay;
      passed += line.refused[row] || line.bytes[row] == 0 ? 0 : 1;
    }
    double seconds = lateness.size() == 0 ? 0 : Math.max(0, lateness.median());
    return new Reordering(seconds > 0 ? positions : new BitSet(), passed, seconds);
  }

  public double rate() {
    return (double) positions.cardinality() / Math.max(1, passed);
  }
}
