package org.venotrace.replay;

import org.venotrace.path.course.CrossTraffic;

/**
 * The work that one flow's replay may take. It counts packets and not time, so that a result is the
 * same on every machine, and it is the same for a flow of any length.
 *
 * @param worlds how many each sender runs in
 * @param packets after this many at the bottleneck a run is stopped
 */
record Budget(int worlds, int packets) {
  /** For one sender's runs together, if they go as the recording went. */
  private static final int PACKETS = 110_000;

  private static final int FEWEST_WORLDS = 3;
  private static final int MOST_WORLDS = 24;
  private static final int HEADROOM = 8;

  /** A packet of cross traffic costs about this much of one of the flow's own. */
  private static final double CROSS_COST = 0.25;

  static Budget of(InferredPath path) {
    CrossTraffic cross = path.course.cross;
    double packet = path.line.packetSeconds(path.course.link);
    double others = cross == null ? 0 : cross.share() * cross.seconds() / packet;
    double affordable = PACKETS / (path.line.size + CROSS_COST * others);
    int worlds = (int) Math.max(FEWEST_WORLDS, Math.min(MOST_WORLDS, affordable));
    return new Budget(worlds, HEADROOM * PACKETS / worlds);
  }
}
