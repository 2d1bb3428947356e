package org.venotrace.sim.queue;

import static org.venotrace.sim.EventLoop.NEVER;

import org.jspecify.annotations.Nullable;
import org.venotrace.sim.Packet;

/**
 * Controlled delay (RFC 8289). Once packets have waited longer than the target for a whole
 * interval, it drops at the head, ever more often, until one has waited less.
 */
class CoDel extends DropTail {
  /** A spell of drops that begins within this many intervals of the last resumes its pace. */
  private static final int MEMORY = 16;

  private final long target;
  private final long interval;

  /** When the delay will have been above the target for an interval. */
  private long persistentAt = NEVER;

  private int largestPacket;
  private boolean dropping;
  private long nextDrop;
  private int count;
  private int countAtStart;

  CoDel(QueuePlan plan, Signal signal) {
    super(plan.limit(), signal);
    target = plan.target();
    interval = plan.interval();
  }

  @Override
  public final @Nullable Packet dequeue(long now) {
    Packet packet = takeAndTime(now);
    if (packet == null || now < persistentAt) {
      dropping = false;
      return packet;
    }
    if (!dropping) {
      beginDropping(now);
      return signal.markOrDrop(packet, now) ? packet : takeAndTime(now);
    }
    while (now >= nextDrop) {
      count++;
      if (signal.markOrDrop(packet, now)) {
        nextDrop += spacing();
        break;
      }
      packet = takeAndTime(now);
      if (packet == null || now < persistentAt) {
        dropping = false;
        break;
      }
      nextDrop += spacing();
    }
    return packet;
  }

  private @Nullable Packet takeAndTime(long now) {
    Packet packet = takeHead(now);
    largestPacket = Math.max(largestPacket, packet == null ? 0 : packet.bytes);
    // On a slow link one packet takes longer than the target, and is no standing queue.
    if (packet == null || lastWait() < target || bytes() <= largestPacket) {
      persistentAt = NEVER;
    } else if (persistentAt == NEVER) {
      persistentAt = now + interval;
    }
    return packet;
  }

  private void beginDropping(long now) {
    int lastSpell = count - countAtStart;
    count = lastSpell > 1 && now - nextDrop < MEMORY * interval ? lastSpell : 1;
    countAtStart = count;
    dropping = true;
    nextDrop = now + spacing();
  }

  /** The control law of section 3.3: the time from one drop to the next. */
  private long spacing() {
    return (long) (interval / Math.sqrt(count));
  }
}
