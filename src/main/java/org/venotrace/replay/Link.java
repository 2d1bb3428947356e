package org.venotrace.replay;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.venotrace.sim.link.Service;

/** The bottleneck link: steady, or with a rate that moves and packets that take uneven times. */
final class Link {
  private final double secondsPerByte;
  private final double fastest;

  /** The ends of the spans of time, and the seconds for a byte in each; empty if steady. */
  private final double[] spanEnds;

  private final double[] spanCosts;

  /** What single packets took, as multiples of their span's mean. */
  private final double[] unevenness;

  private Link(
      double secondsPerByte,
      double fastest,
      double[] spanEnds,
      double[] spanCosts,
      double[] unevenness) {
    this.secondsPerByte = secondsPerByte;
    this.fastest = fastest;
    this.spanEnds = spanEnds;
    this.spanCosts = spanCosts;
    this.unevenness = unevenness;
  }

  static Link steady(double secondsPerByte) {
    return new Link(secondsPerByte, secondsPerByte, new double[0], new double[0], new double[0]);
  }

  static Link varying(Numbers spanEnds, Numbers spanCosts, Numbers unevenness) {
    double bytes = 0;
    for (int i = 0; i < spanEnds.size(); i++) {
      bytes += (spanEnds.get(i) - (i == 0 ? 0 : spanEnds.get(i - 1))) / spanCosts.get(i);
    }
    return new Link(
        spanEnds.get(spanEnds.size() - 1) / bytes,
        spanCosts.quantile(0.1) * unevenness.quantile(0.1),
        spanEnds.toArray(),
        spanCosts.toArray(),
        unevenness.toArray());
  }

  boolean varies() {
    return spanEnds.length > 0;
  }

  double secondsPerByte() {
    return secondsPerByte;
  }

  /** The mean over time, in bits of IP packets. */
  double bitsPerSecond() {
    return 8 / secondsPerByte;
  }

  /** The rate that this share of the spans stayed below. */
  double bitsPerSecondAt(double share) {
    double[] sorted = spanCosts.clone();
    Arrays.sort(sorted);
    return 8 / sorted[(int) Math.round((1 - share) * (sorted.length - 1))];
  }

  /** The part of a row's delay that is neither waiting for the link nor crossing it. */
  double idleDelay(Timeline line) {
    return Math.max(0, line.leastDelay - fastest * line.packetBytes());
  }

  /** The link at {@code speed} times its rate. Past the recording's end its history repeats. */
  Service service(double speed, long start, SplittableRandom random) {
    if (!varies()) {
      return Service.atRate(bitsPerSecond() * speed);
    }
    Replayed history = new Replayed(spanEnds[spanEnds.length - 1], random);
    // In their order: a long spacing that a short one made up for must not build a queue.
    int[] next = {random.nextInt(unevenness.length)};
    return (packet, time) -> {
      int found = Arrays.binarySearch(spanEnds, history.timeOf((time - start) / 1e9));
      double cost = spanCosts[Math.min(spanCosts.length - 1, found < 0 ? -found - 1 : found)];
      double share = unevenness[next[0]++ % unevenness.length];
      return (long) (packet.bytes * cost * share / speed * 1e9);
    };
  }

  /** Maps the time of a run to one in the recording. */
  private record Replayed(double length, double resumeAt) {
    Replayed(double length, SplittableRandom random) {
      this(length, random.nextDouble() * length);
    }

    double timeOf(double seconds) {
      return seconds < length ? seconds : (seconds + resumeAt) % length;
    }
  }
}
