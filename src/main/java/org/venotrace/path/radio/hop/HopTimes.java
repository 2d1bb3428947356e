package org.venotrace.path.radio.hop;

import java.util.BitSet;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Vantage;
import org.venotrace.path.course.FlowPassages;
import org.venotrace.path.course.JointPassages;

/** Works out when packets came out of the hop, from ACKs, from arrivals or from the air. */
final class HopTimes {
  /** What 802.11 adds to a packet in an aggregate, with room for a cipher's header and check. */
  private static final int FRAME_OVERHEAD_BYTES = 64;

  /** Less than the preamble, answer and pause that lie between two turns, in seconds. */
  private static final double WITHIN_TURN = 50e-6;

  private HopTimes() {}

  /** Takes so many seconds of the round trip for the wire's. */
  static HopCrossings crossings(JointPassages joint, double wire) {
    FlowPassages lead = joint.flows().get(0);
    // In the air too, only ACKs show how long the receiver held a frame back, and their own way.
    boolean byAcks =
        lead.timedByAcks() || (lead.flow.vantage() == Vantage.AIR && lead.flow.setup().acksSeen());
    double[] entered = new double[joint.size];
    double[] left = new double[joint.size];
    BitSet lost = new BitSet();
    for (int place = 0; place < joint.size; place++) {
      int flow = joint.flow(place);
      int row = joint.row(place);
      FlowPassages line = joint.flows().get(flow);
      // An ACK times all that it covers: the hop let them out together.
      boolean acked = line.trace.ackTime(row) != Flow.UNKNOWN && line.delivers(row);
      double back = byAcks ? (acked ? line.confirmed(row) : Double.NaN) : line.arrived[row];
      entered[place] = Math.max(joint.sent[place], place == 0 ? 0 : entered[place - 1]);
      left[place] = back - line.sent[row] + joint.sent[place] - joint.detour(flow) - wire;
      lost.set(place, line.trace.fate(row) == Fate.LOST);
    }
    if (!byAcks) {
      holdBehindRetries(left);
      holdUntilAggregateEnds(joint, left);
    }
    return new HopCrossings(entered, left, joint.bytes, lost, byAcks);
  }

  /** A monitor sees frames pass one that is being retried, but the receiver keeps them back. */
  private static void holdBehindRetries(double[] left) {
    double latest = 0;
    for (int row = 0; row < left.length; row++) {
      latest = left[row] > latest ? left[row] : latest;
      left[row] = Math.max(left[row], latest);
    }
  }

  /** A monitor times each frame of an aggregate, but the receiver hands them on after the last. */
  private static void holdUntilAggregateEnds(JointPassages joint, double[] left) {
    double laterSeen = Double.NaN;
    double laterOut = Double.NaN;
    double bitsBetween = 0;
    for (int place = joint.size - 1; place >= 0; place--) {
      double seen = left[place];
      int kbps = joint.flows().get(joint.flow(place)).trace.rateKbps(joint.row(place));
      if (kbps > 0 && !Double.isNaN(seen)) {
        boolean together = laterSeen - seen < bitsBetween / (kbps * 1e3) + WITHIN_TURN;
        left[place] = together ? laterOut : seen;
        laterSeen = seen;
        laterOut = left[place];
        bitsBetween = 0;
      }
      bitsBetween += Byte.SIZE * (joint.bytes[place] + FRAME_OVERHEAD_BYTES);
    }
  }
}
