package org.venotrace.sim.link;

import java.util.SplittableRandom;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.queue.Discipline;
import org.venotrace.sim.queue.QueuePlan;

/** A link that sends one packet at a time, behind a queue. */
public interface QueuedLink extends Hop {
  /**
   * How a link was used. The queue counts the packet being sent.
   *
   * @param utilization the share of the time that it was sending
   * @param meanQueue packets, averaged over time
   */
  record Load(double utilization, double meanQueue, int maxQueue, long drops) {}

  /** Packets that wait or are being sent at {@code time}, which is not before the last arrival. */
  int occupancy(long time);

  /** The load from time 0 to {@code end}, which is not before the last arrival. */
  Load load(long end);

  /** The cheapest kind of link that can have this queue. */
  static QueuedLink of(
      EventLoop loop,
      Service service,
      QueuePlan queue,
      SplittableRandom random,
      Hop next,
      Hop dropped) {
    return queue.discipline() == Discipline.DROP_TAIL
        ? new DropTailLink(service, queue.limit(), next, dropped)
        : new PullingLink(loop, service, queue, random, next, dropped);
  }
}
