package org.venotrace.sim.link;

import java.util.SplittableRandom;
import org.venotrace.sim.Delay;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Timer;
import org.venotrace.sim.queue.PacketQueue;
import org.venotrace.sim.queue.QueuePlan;

/** A link that asks its queue for a packet whenever it is free, as an active queue needs. */
final class PullingLink extends Timer implements QueuedLink {
  private final Service service;
  private final PacketQueue queue;
  private final Hop next;

  /** Holds the packets that are handed over before their time. */
  private final Delay early;

  private int held;
  private long freeAt;
  private long busyTime;
  private long countedTo;
  private double waitingTime;
  private int maxQueue;
  private long drops;

  PullingLink(
      EventLoop loop,
      Service service,
      QueuePlan plan,
      SplittableRandom random,
      Hop next,
      Hop dropped) {
    super(loop);
    this.service = service;
    this.next = next;
    queue =
        plan.create(
            service.usualTime(),
            random,
            (packet, time) -> {
              drops++;
              dropped.accept(packet, time);
            });
    early =
        new Delay(
            loop,
            0,
            (packet, time) -> {
              held--;
              arrive(packet, time);
            });
  }

  @Override
  public void accept(Packet packet, long time) {
    if (time > loop.now() || held > 0) {
      held++;
      early.accept(packet, time);
    } else {
      arrive(packet, time);
    }
  }

  private void arrive(Packet packet, long now) {
    countTo(now);
    queue.enqueue(packet, now);
    if (!isSet()) {
      if (now >= freeAt) {
        fire();
      } else {
        set(freeAt);
      }
    }
    maxQueue = Math.max(maxQueue, occupancy(now));
  }

  @Override
  protected void fire() {
    long now = loop.now();
    countTo(now);
    Packet packet = queue.dequeue(now);
    if (packet != null) {
      freeAt = now + service.time(packet, now);
      busyTime += freeAt - now;
      if (queue.packets() > 0) {
        set(freeAt);
      }
      next.accept(packet, freeAt);
    }
  }

  private void countTo(long now) {
    waitingTime += (double) queue.packets() * (now - countedTo);
    countedTo = now;
  }

  @Override
  public int occupancy(long time) {
    return queue.packets() + (freeAt > time ? 1 : 0);
  }

  @Override
  public Load load(long end) {
    countTo(end);
    double busy = (double) (busyTime - Math.max(0, freeAt - end));
    return new Load(busy / end, (waitingTime + busy) / end, maxQueue, drops);
  }
}
