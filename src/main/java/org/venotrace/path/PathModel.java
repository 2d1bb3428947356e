package org.venotrace.path;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Flow;

/**
 * The likeliest account of what lies between a flow's ends. Times are in nanoseconds, rates in bits
 * of IP packets, and NaN stands where the capture does not tell.
 *
 * @param bottleneck flows behind one bottleneck share this number; 0 if none showed
 * @param flows how many of the capture's flows were fitted together there, this one included
 * @param rateBps of the slowest link, or of a shaper's or a policer's tokens
 * @param shared whether traffic outside the capture uses the link too, or its rate moves
 * @param busyTime for how much of the flow's time the link was seen busy, with anyone's packets
 * @param returnWait the typical time that ACKs queued on their way back; NaN unless they were seen
 *     to
 * @param radio whether the capture shows a radio hop, or its signs
 */
public record PathModel(
    long bottleneck,
    int flows,
    double rateBps,
    boolean shared,
    double busyTime,
    Queue queue,
    @Nullable Policer policer,
    double returnWait,
    boolean radio) {
  public static final PathModel UNKNOWN =
      new PathModel(0, 1, Double.NaN, false, Double.NaN, Queue.UNKNOWN, null, Double.NaN, false);

  private static final int ETHERNET_HEADER = 14;

  /** The rate as links and qdiscs state theirs, with an Ethernet header on each full packet. */
  public double frameRateBps(Flow flow) {
    return rateBps
        * (1
            + (double) ETHERNET_HEADER
                / (flow.setup().segmentBytes() + flow.setup().headerBytes()));
  }

  /**
   * The queue in front of the bottleneck.
   *
   * @param ceiling the wait at which it dropped packets or, if it never did, the longest one seen
   * @param filled whether it dropped any; if not, the ceiling is only a lower bound
   * @param typicalWait the median wait of the flow's packets
   */
  public record Queue(QueueKind kind, double ceiling, boolean filled, double typicalWait) {
    public static final Queue UNKNOWN = new Queue(QueueKind.UNKNOWN, Double.NaN, false, Double.NaN);

    Queue of(QueueKind other) {
      return new Queue(other, ceiling, filled, typicalWait);
    }
  }
}
