package org.venotrace.sim.linux;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Timer;

/**
 * A host that takes packets from its card a set time after the first has come, and merges those
 * that follow one another (GRO). Each merged run draws one ACK at most.
 */
final class ReceiveOffload extends Timer implements Hop {
  private static final int LARGEST_RUN_BYTES = 65_536;

  private final long period;
  private final LinuxReceiver receiver;
  private final List<Packet> waiting = new ArrayList<>();

  ReceiveOffload(EventLoop loop, long period, LinuxReceiver receiver) {
    super(loop);
    this.period = period;
    this.receiver = receiver;
  }

  @Override
  public void accept(Packet packet, long time) {
    waiting.add(packet);
    if (!isSet()) {
      set(time + period);
    }
  }

  @Override
  protected void fire() {
    long now = loop.now();
    int bytes = 0;
    for (int i = 0; i < waiting.size(); i++) {
      Packet segment = waiting.get(i);
      receiver.receive(segment, now);
      bytes += segment.bytes;
      boolean last = i + 1 == waiting.size();
      if (last || !merges(segment, waiting.get(i + 1), bytes)) {
        receiver.answer(now, last);
        bytes = 0;
      }
    }
    waiting.clear();
  }

  private static boolean merges(Packet segment, Packet next, int bytes) {
    return next.seq == segment.seq + 1
        && !segment.push
        && next.congestionExperienced == segment.congestionExperienced
        && bytes + next.bytes <= LARGEST_RUN_BYTES;
  }
}
