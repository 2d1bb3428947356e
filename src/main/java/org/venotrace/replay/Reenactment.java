package org.venotrace.replay;

import java.util.SplittableRandom;
import org.venotrace.path.course.Lag;
import org.venotrace.path.course.LinkHistory;
import org.venotrace.path.course.Reordering;
import org.venotrace.sim.Delay;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.link.Service;

/** Parts of a simulated path that do what was recorded. Past the recording's end, it repeats. */
final class Reenactment {
  /** No host answers in exactly the same time twice. */
  private static final double JITTER = 60e-6;

  private Reenactment() {}

  /** The link at {@code speed} times its rate. */
  static Service service(LinkHistory link, double speed, long start, SplittableRandom random) {
    if (!link.varies()) {
      return Service.atRate(link.bitsPerSecond() * speed);
    }
    double length = link.seconds();
    double resumeAt = random.nextDouble() * length;
    // In their order: a long spacing that a short one made up for must not build a queue.
    int[] next = {random.nextInt(1 << 20)};
    return (packet, time) -> {
      double seconds = (time - start) / 1e9;
      double cost =
          link.secondsPerByteAt(seconds < length ? seconds : (seconds + resumeAt) % length);
      return (long) (packet.bytes * cost * link.unevenness(next[0]++) / speed * 1e9);
    };
  }

  /** Delays packets, and keeps their order. */
  static Hop lagging(Lag lag, Hop next, long start, SplittableRandom random) {
    long[] last = {0};
    return (packet, time) -> {
      double seconds = lag.at(Math.max(0, time - start) / 1e9) + JITTER * random.nextDouble();
      last[0] = Math.max(last[0], time + (long) (seconds * 1e9));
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
