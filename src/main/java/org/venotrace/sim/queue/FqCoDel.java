package org.venotrace.sim.queue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.sim.Packet;

/**
 * Flow queue CoDel (RFC 8290): a CoDel queue for each flow, served in turns of equal bytes, with
 * flows that have just become active first. No two flows share a queue, as if the hash were
 * perfect.
 */
final class FqCoDel implements PacketQueue {
  private static final int QUANTUM_BYTES = 1500;

  private final QueuePlan plan;
  private final Signal signal;
  private final List<Lane> lanes = new ArrayList<>();
  private final ArrayDeque<Lane> fresh = new ArrayDeque<>();
  private final ArrayDeque<Lane> old = new ArrayDeque<>();
  private int packets;

  private static final class Lane extends CoDel {
    int credit;
    boolean listed;

    Lane(QueuePlan plan, Signal signal) {
      super(plan.withLimit(Integer.MAX_VALUE), signal);
    }
  }

  FqCoDel(QueuePlan plan, Signal signal) {
    this.plan = plan;
    this.signal = signal;
  }

  @Override
  public void enqueue(Packet packet, long now) {
    int index = packet.flow - Packet.CROSS_TRAFFIC;
    while (lanes.size() <= index) {
      lanes.add(new Lane(plan, signal));
    }
    Lane lane = lanes.get(index);
    lane.enqueue(packet, now);
    if (!lane.listed) {
      lane.listed = true;
      lane.credit = QUANTUM_BYTES;
      fresh.add(lane);
    }
    if (++packets > plan.limit()) {
      dropFromLongest(lane, now);
    }
  }

  /** Section 4.1: the flow that holds most pays for an overflow. */
  private void dropFromLongest(Lane arrived, long now) {
    Lane longest = arrived;
    for (Lane lane : lanes) {
      longest = lane.bytes() > longest.bytes() ? lane : longest;
    }
    Packet head = longest.takeHead(now);
    if (head != null) {
      packets--;
      signal.drop(head, now);
    }
  }

  @Override
  public @Nullable Packet dequeue(long now) {
    while (!fresh.isEmpty() || !old.isEmpty()) {
      ArrayDeque<Lane> list = fresh.isEmpty() ? old : fresh;
      Lane lane = list.getFirst();
      if (lane.credit <= 0) {
        lane.credit += QUANTUM_BYTES;
        old.add(list.remove());
        continue;
      }
      int before = lane.packets();
      Packet packet = lane.dequeue(now);
      packets -= before - lane.packets();
      if (packet != null) {
        lane.credit -= packet.bytes;
        return packet;
      }
      list.remove();
      // Section 4.2: a flow that could be new again at once would starve the old ones.
      lane.listed = list == fresh;
      if (lane.listed) {
        old.add(lane);
      }
    }
    return null;
  }

  @Override
  public int packets() {
    return packets;
  }
}
