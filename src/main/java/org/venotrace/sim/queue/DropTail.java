package org.venotrace.sim.queue;

import org.jspecify.annotations.Nullable;
import org.venotrace.sim.Packet;
import org.venotrace.sim.PacketRing;

/** First in, first out, and what finds it full is dropped. The active queues build on it. */
class DropTail implements PacketQueue {
  final Signal signal;
  private final int limit;
  private final PacketRing ring = new PacketRing();
  private long bytes;
  private long lastWait;

  DropTail(int limit, Signal signal) {
    this.limit = limit;
    this.signal = signal;
  }

  @Override
  public void enqueue(Packet packet, long now) {
    if (isFull()) {
      signal.drop(packet, now);
    } else {
      ring.add(packet, now);
      bytes += packet.bytes;
    }
  }

  @Override
  public @Nullable Packet dequeue(long now) {
    return takeHead(now);
  }

  final @Nullable Packet takeHead(long now) {
    if (ring.size() == 0) {
      return null;
    }
    lastWait = now - ring.firstTime();
    Packet packet = ring.remove();
    packet.queueDelay += lastWait;
    bytes -= packet.bytes;
    return packet;
  }

  @Override
  public final int packets() {
    return ring.size();
  }

  final boolean isFull() {
    return ring.size() >= limit;
  }

  final long bytes() {
    return bytes;
  }

  /** How long the packet that was taken last had waited. */
  final long lastWait() {
    return lastWait;
  }
}
