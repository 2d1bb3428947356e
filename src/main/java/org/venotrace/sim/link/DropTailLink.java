package org.venotrace.sim.link;

import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.PacketRing;

/**
 * A link behind a drop-tail queue. It knows on a packet's arrival when that will leave, so it needs
 * no event. At a drop it marks the packets that wait, for RedVegas.
 */
public final class DropTailLink implements QueuedLink {
  private final Service service;
  private final int buffer;
  private final Hop next;
  private final Hop dropped;

  /** The packet being sent and those that wait, each with the time at which it will have left. */
  private final PacketRing queue = new PacketRing();

  private long freeAt;
  private int joinedSinceDrop;
  private long busyTime;
  private double packetTime;
  private int maxQueue;
  private long drops;

  /**
   * Makes an idle link.
   *
   * @param buffer packets that may wait, besides the one being sent
   * @param dropped takes the packets that find the queue full
   */
  public DropTailLink(Service service, int buffer, Hop next, Hop dropped) {
    this.service = service;
    this.buffer = buffer;
    this.next = next;
    this.dropped = dropped;
  }

  @Override
  public int occupancy(long time) {
    while (queue.size() > 0 && queue.firstTime() <= time) {
      queue.remove();
    }
    return queue.size();
  }

  @Override
  public void accept(Packet packet, long time) {
    if (occupancy(time) > buffer) {
      for (int i = Math.max(1, queue.size() - joinedSinceDrop); i < queue.size(); i++) {
        queue.get(i).congestionMark = true;
      }
      joinedSinceDrop = 0;
      drops++;
      dropped.accept(packet, time);
      return;
    }
    long start = Math.max(time, freeAt);
    packet.queueDelay += start - time;
    freeAt = start + service.time(packet, start);
    queue.add(packet, freeAt);
    joinedSinceDrop = Math.min(joinedSinceDrop + 1, queue.size());
    busyTime += freeAt - start;
    packetTime += (double) (freeAt - time);
    maxQueue = Math.max(maxQueue, queue.size());
    next.accept(packet, freeAt);
  }

  @Override
  public Load load(long end) {
    double stillToWait = 0;
    for (int i = occupancy(end) - 1; i >= 0; i--) {
      stillToWait += (double) (queue.time(i) - end);
    }
    double busy = (double) (busyTime - Math.max(0, freeAt - end));
    return new Load(busy / end, (packetTime - stillToWait) / end, maxQueue, drops);
  }
}
