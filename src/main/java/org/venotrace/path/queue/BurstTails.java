package org.venotrace.path.queue;

import org.venotrace.path.timing.Leg;

/**
 * A queue that was full for one packet is still full for the next of the same burst. So a loss
 * whose successor was sent at once and got through was hardly an overflow, whoever else fills the
 * queue. This needs the send times of the lost packets, which only the downstream leg has.
 */
public final class BurstTails {
  /** The chance that a place opens between two packets that are sent back to back. */
  private static final double OPENS_AT_ONCE = 0.05;

  /** A shared link serves others too, so places open faster than the flow's own packets leave. */
  private static final double PLACES_EACH_SLOT = 2;

  private BurstTails() {}

  public static void weigh(Leg leg, double slot, LossRun[] runs) {
    double sum = 0;
    for (int i = 1; i < leg.size; i++) {
      sum += chanceOfRoom(leg, slot, i);
    }
    double usual = sum / (leg.size - 1);
    for (LossRun run : runs) {
      int next = run.first + run.count;
      // A smaller packet may fit where the lost one did not.
      if (next < leg.size && leg.bytes[next] >= leg.bytes[next - 1]) {
        run.ifFull = chanceOfRoom(leg, slot, next) / usual;
      }
    }
  }

  /** That a packet finds room in a queue which was full for the one before. */
  private static double chanceOfRoom(Leg leg, double slot, int packet) {
    double pause = leg.sent[packet] - leg.sent[packet - 1];
    double chance = OPENS_AT_ONCE + (pause > 0 ? PLACES_EACH_SLOT * pause / slot : 0);
    return chance < 1 ? chance : 1;
  }
}
