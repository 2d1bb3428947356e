package org.venotrace.sim.queue;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.venotrace.sim.Packet;

/**
 * Random early detection (Floyd and Jacobson 1993). It drops arrivals at random while the average
 * queue is between an eighth and a half of the limit, and all of them above that.
 */
final class Red extends DropTail {
  /** The paper's max_p. */
  private static final double MOST_PROBABILITY = 1.0 / 50;

  private final double low;
  private final double high;
  private final double weight;
  private final long packetTime;
  private final SplittableRandom random;
  private double average;
  private long lastDeparture;
  private int sinceDrop;

  Red(int limit, long packetTime, SplittableRandom random, Signal signal) {
    super(limit, signal);
    low = Math.max(1, limit / 8.0);
    high = Math.max(2, limit / 2.0);
    weight = weightFor(2 * low, low);
    this.packetTime = Math.max(1, packetTime);
    this.random = random;
  }

  /** Section 6.1: the largest power of a half with which such a burst stays below the threshold. */
  private static double weightFor(double burst, double threshold) {
    double weight = 0.5;
    while (burst + 1 + (StrictMath.pow(1 - weight, burst + 1) - 1) / weight >= threshold) {
      weight /= 2;
    }
    return weight;
  }

  @Override
  public void enqueue(Packet packet, long now) {
    if (packets() > 0) {
      average += weight * (packets() - average);
    } else if (average > 0) {
      // As if packets had found it empty all the while that it was idle.
      average *= StrictMath.pow(1 - weight, (double) (now - lastDeparture) / packetTime);
      lastDeparture = now;
    }
    if (!isChosen() || signal.markOrDrop(packet, now)) {
      super.enqueue(packet, now);
    }
  }

  /** Section 7's second method, which spreads the drops evenly. */
  private boolean isChosen() {
    double probability = MOST_PROBABILITY * (average - low) / (high - low);
    boolean chosen =
        average >= high
            || (average >= low
                && random.nextDouble() * (1 - sinceDrop * probability) < probability);
    sinceDrop = chosen || average < low ? 0 : sinceDrop + 1;
    return chosen;
  }

  @Override
  public @Nullable Packet dequeue(long now) {
    lastDeparture = packets() > 0 ? now : lastDeparture;
    return takeHead(now);
  }
}
