package org.venotrace.replay.wired;

import java.util.List;
import java.util.SplittableRandom;
import org.venotrace.path.course.RateHistory;
import org.venotrace.sim.Packet;
import org.venotrace.sim.link.Service;
import org.venotrace.sim.link.TokenGate;

/**
 * A world's bottleneck link.
 *
 * @param speed its rate, as a multiple of the history's
 * @param phases further multiples, for the later parts of a long flow, in order of time
 * @param burstBytes if above 0, the link is a shaper with a bucket so deep
 * @param lineBps the rate of the line on which a shaper or a policer stands
 */
record LinkPlan(
    RateHistory history, double speed, List<Phase> phases, double burstBytes, double lineBps) {
  /** From so many seconds after the start on. */
  record Phase(double seconds, double speed) {}

  /** The chance that a rate which had settled by the recording's end would have stayed so. */
  private static final double STAYS_SETTLED = 0.8;

  /** The line to a bucket with tokens at this rate, which the user may have raised. */
  Service line(double tokensBps) {
    return Service.atRate(Math.max(lineBps, 2 * tokensBps));
  }

  double bitsPerSecond() {
    return history.bitsPerSecond() * speed;
  }

  /** Past the recording's end, a rate that varied goes through its history again, or stays. */
  Service service(long start, SplittableRandom random) {
    Service steady = Service.atRate(bitsPerSecond());
    if (burstBytes > 0) {
      Service line = line(bitsPerSecond());
      return new TokenGate(bitsPerSecond(), burstBytes, 0).shaper(line);
    }
    if (!history.varies() && phases.isEmpty()) {
      return steady;
    }
    double resumeAt = history.varies() ? random.nextDouble() * history.seconds() : 0;
    double settled =
        history.varies() && random.nextDouble() < STAYS_SETTLED
            ? history.settledSecondsPerByte()
            : Double.NaN;
    return new Service() {
      // In their order: a long spacing that a short one made up for must not build a queue.
      private int packets = random.nextInt(1 << 20);
      private int phase;
      private double later = 1;

      @Override
      public long time(Packet packet, long time) {
        double seconds = (time - start) / 1e9;
        while (phase < phases.size() && phases.get(phase).seconds <= seconds) {
          later = phases.get(phase++).speed;
        }
        return (long) (packet.bytes * secondsPerByte(seconds) / speed / later * 1e9);
      }

      private double secondsPerByte(double seconds) {
        if (!history.varies()) {
          return history.secondsPerByte();
        }
        double length = history.seconds();
        if (seconds > length && !Double.isNaN(settled)) {
          return settled;
        }
        return history.secondsPerByteAt(seconds < length ? seconds : (seconds + resumeAt) % length)
            * history.unevenness(packets++);
      }

      @Override
      public long usualTime() {
        return steady.usualTime();
      }
    };
  }
}
