package org.venotrace.replay.wired;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import org.venotrace.cause.Cause;
import org.venotrace.path.course.Lag;
import org.venotrace.path.course.Reordering;
import org.venotrace.replay.world.Stage;
import org.venotrace.sim.Delay;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;

/** Parts of a simulated path that do what was recorded. Past the recording's end, it repeats. */
final class Reenactment {
  /** No host answers in exactly the same time twice. */
  private static final double JITTER = 60e-6;

  /**
   * A time in which the path delivered nothing, in nanoseconds since the first data.
   *
   * @param lossy whether it lost what came meanwhile; if not, it held that back
   */
  record Stop(long start, long end, boolean lossy) {}

  private Reenactment() {}

  /** The stops are in order of time, and do not repeat. */
  static Hop stalling(List<Stop> stops, Hop next, Stage stage) {
    if (stops.isEmpty()) {
      return next;
    }
    Hop lost = stage.dropped(Cause.UNKNOWN);
    int[] done = {0};
    return (packet, time) -> {
      while (done[0] < stops.size() && stage.start + stops.get(done[0]).end <= time) {
        done[0]++;
      }
      Stop stop = done[0] < stops.size() ? stops.get(done[0]) : null;
      if (stop == null || time < stage.start + stop.start) {
        next.accept(packet, time);
      } else {
        (stop.lossy ? lost : next).accept(packet, stage.start + stop.end);
      }
    };
  }

  /** Delays packets, and keeps their order. */
  static Hop lagging(Lag lag, Hop next, long start) {
    if (lag.meanSeconds() == 0) {
      return next;
    }
    return delaying(time -> lag.at(Math.max(0, time - start) / 1e9), next);
  }

  static Hop jitter(Hop next, SplittableRandom random) {
    return delaying(time -> JITTER * random.nextDouble(), next);
  }

  private static Hop delaying(LongToDoubleFunction secondsAt, Hop next) {
    long[] last = {0};
    return (packet, time) -> {
      last[0] = Math.max(last[0], time + (long) (secondsAt.applyAsDouble(time) * 1e9));
      next.accept(packet, last[0]);
    };
  }

  /** Holds back the packets that were overtaken. */
  static Hop reordering(Reordering reordering, Hop next, EventLoop loop) {
    if (reordering.positions().isEmpty()) {
      return next;
    }
    Hop prompt = new Delay(loop, 0, next);
    Hop late = new Delay(loop, (long) (reordering.seconds() * 1e9), next);
    int[] position = {0};
    return (packet, time) -> {
      (reordering.positions().get(position[0]) ? late : prompt).accept(packet, time);
      position[0] = (position[0] + 1) % reordering.passed();
    };
  }
}
