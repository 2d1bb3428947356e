package org.venotrace.sim.queue;

import static org.venotrace.sim.EventLoop.MILLISECOND;
import static org.venotrace.sim.EventLoop.SECOND;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.venotrace.sim.Packet;

/**
 * Proportional integral controller enhanced (RFC 8033). It drops arrivals at random, with a
 * probability that follows the delay's distance from the target, and its trend. The delay is read
 * from timestamps, and the options of sections 5.1, 5.4 and 5.5 are on.
 */
final class Pie extends DropTail {
  private static final long UPDATE_PERIOD = 15 * MILLISECOND;
  private static final long BURST_ALLOWANCE = 150 * MILLISECOND;

  /** The controller's gains, for each second of delay. */
  private static final double ALPHA = 0.125;

  private static final double BETA = 1.25;

  /** Section 5.1: above this probability, even packets that could be marked are dropped. */
  private static final double MOST_FOR_MARKS = 0.1;

  private final long target;
  private final SplittableRandom random;
  private long nextUpdate;
  private long allowance = BURST_ALLOWANCE;
  private long earlierDelay;
  private double probability;

  /** The probabilities that arrivals have met since the last drop, summed. */
  private double accumulated;

  Pie(QueuePlan plan, SplittableRandom random, Signal signal) {
    super(plan.limit(), signal);
    this.target = plan.target();
    this.random = random;
    nextUpdate = random.nextLong(UPDATE_PERIOD);
  }

  @Override
  public void enqueue(Packet packet, long now) {
    catchUp(now);
    if (isFull() || isChosen()) {
      accumulated = 0;
      if (isFull() || probability > MOST_FOR_MARKS) {
        signal.drop(packet, now);
        return;
      }
      if (!signal.markOrDrop(packet, now)) {
        return;
      }
    }
    super.enqueue(packet, now);
  }

  @Override
  public @Nullable Packet dequeue(long now) {
    catchUp(now);
    return takeHead(now);
  }

  /** Section 4.1, with 5.4's bounds on the distance between drops. */
  private boolean isChosen() {
    if (allowance > 0 || (earlierDelay < target / 2 && probability < 0.2) || packets() <= 2) {
      return false;
    }
    accumulated = probability == 0 ? 0 : accumulated + probability;
    return accumulated >= 8.5 || (accumulated >= 0.85 && random.nextDouble() < probability);
  }

  /** Makes the updates that have come due; nothing has entered or left since the last call. */
  private void catchUp(long now) {
    long delay = packets() == 0 ? 0 : lastWait();
    for (; nextUpdate <= now; nextUpdate += UPDATE_PERIOD) {
      update(delay);
      if (delay == 0 && probability == 0) {
        // At rest, further updates change nothing.
        nextUpdate += (now - nextUpdate) / UPDATE_PERIOD * UPDATE_PERIOD;
      }
    }
  }

  /** Section 4.2. */
  private void update(long delay) {
    double step = (ALPHA * (delay - target) + BETA * (delay - earlierDelay)) / SECOND / caution();
    probability += probability >= 0.1 ? Math.min(step, 0.02) : step;
    if (delay == 0 && earlierDelay == 0) {
      probability *= 0.98;
    }
    probability = Math.max(0, Math.min(1, probability));
    boolean calm = probability == 0 && delay < target / 2 && earlierDelay < target / 2;
    allowance = calm ? BURST_ALLOWANCE : Math.max(0, allowance - UPDATE_PERIOD);
    earlierDelay = delay;
  }

  /** A small probability moves in small steps: by half below 10%, and a quarter for each decade. */
  private int caution() {
    int divisor = probability < 0.1 ? 2 : 1;
    for (double bound = 0.01; probability < bound && divisor < 2048; bound /= 10) {
      divisor *= 4;
    }
    return divisor;
  }
}
