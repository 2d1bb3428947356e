package org.venotrace.sim.queue;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.util.SplittableRandom;
import org.venotrace.sim.Hop;

/**
 * A queue's settings.
 *
 * @param limit the packets that may wait
 * @param ecn whether an active queue marks the packets that allow it, in place of an early drop
 * @param target the delay that CoDel or PIE aims at, in nanoseconds
 * @param interval how long CoDel lets the delay stay above that
 */
public record QueuePlan(Discipline discipline, int limit, boolean ecn, long target, long interval) {
  /** With the settings that the discipline's RFC recommends, and without ECN. */
  public static QueuePlan of(Discipline discipline, int limit) {
    long target = (discipline == Discipline.PIE ? 15 : 5) * MILLISECOND;
    return new QueuePlan(discipline, limit, false, target, 100 * MILLISECOND);
  }

  public QueuePlan withLimit(int packets) {
    return new QueuePlan(discipline, packets, ecn, target, interval);
  }

  public QueuePlan withEcn(boolean marks) {
    return new QueuePlan(discipline, limit, marks, target, interval);
  }

  public QueuePlan withTarget(long nanos) {
    return new QueuePlan(discipline, limit, ecn, nanos, interval);
  }

  public QueuePlan withInterval(long nanos) {
    return new QueuePlan(discipline, limit, ecn, target, nanos);
  }

  /**
   * Makes an empty queue.
   *
   * @param packetTime about how long the link takes over a full packet, in nanoseconds
   */
  public PacketQueue create(long packetTime, SplittableRandom random, Hop dropped) {
    Signal signal = new Signal(ecn, dropped);
    return switch (discipline) {
      case DROP_TAIL -> new DropTail(limit, signal);
      case CODEL -> new CoDel(this, signal);
      case FQ_CODEL -> new FqCoDel(this, signal);
      case PIE -> new Pie(this, random, signal);
      case RED -> new Red(limit, packetTime, random, signal);
    };
  }
}
