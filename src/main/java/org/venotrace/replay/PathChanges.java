package org.venotrace.replay;

import org.jspecify.annotations.Nullable;
import org.venotrace.sim.queue.Discipline;

/**
 * What to change in the fitted path; null keeps what the capture showed.
 *
 * @param mbps the bottleneck's rate
 * @param rttMs the round trip with empty queues
 * @param buffer packets that may wait at the bottleneck
 * @param loss the share of packets lost at random; 0 mends the radio
 * @param ecn whether the hosts use ECN, and an active queue marks
 * @param policerMbps a policer's rate; 0 takes it away
 * @param alone whether to take away all other traffic, in both directions
 */
public record PathChanges(
    @Nullable Double mbps,
    @Nullable Double rttMs,
    @Nullable Integer buffer,
    @Nullable Double loss,
    @Nullable Discipline queue,
    @Nullable Boolean ecn,
    @Nullable Double policerMbps,
    boolean alone) {
  public static final PathChanges NONE = new PathChanges(null, null, null, null);

  public PathChanges {
    require(mbps == null || isRate(mbps), "--mbps", "from 0.001 to 1000000");
    require(
        rttMs == null || (rttMs >= 0.001 && rttMs <= 60_000), "--rtt-ms", "from 0.001 to 60000");
    require(
        buffer == null || (buffer >= 1 && buffer <= 1_000_000), "--buffer", "from 1 to 1000000");
    require(loss == null || (loss >= 0 && loss <= 0.5), "--loss", "from 0 to 0.5 (50%)");
    require(
        policerMbps == null || policerMbps == 0 || isRate(policerMbps),
        "--policer-mbps",
        "0, or from 0.001 to 1000000");
  }

  public PathChanges(
      @Nullable Double mbps,
      @Nullable Double rttMs,
      @Nullable Integer buffer,
      @Nullable Double loss) {
    this(mbps, rttMs, buffer, loss, null, null, null, false);
  }

  public boolean changeAnything() {
    return !equals(NONE);
  }

  private static boolean isRate(double mbps) {
    return mbps >= 0.001 && mbps <= 1e6;
  }

  private static void require(boolean holds, String option, String range) {
    if (!holds) {
      throw new IllegalArgumentException(option + " must be " + range);
    }
  }
}
