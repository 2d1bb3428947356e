package org.venotrace.sim.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.venotrace.sim.Packet;

class DropTailLinkTest {
  private final List<Packet> passed = new ArrayList<>();
  private final List<Long> leftAt = new ArrayList<>();
  private final List<Long> dropped = new ArrayList<>();

  /** One packet a millisecond, and room for two behind the one being sent. */
  private final DropTailLink link =
      new DropTailLink(
          Service.atRate(8e6),
          2,
          (packet, time) -> {
            passed.add(packet);
            leftAt.add(time / MILLISECOND);
          },
          (packet, time) -> dropped.add(packet.seq));

  private void sendAt(long... millis) {
    for (int i = 0; i < millis.length; i++) {
      link.accept(new Packet(0, i, 1000), millis[i] * MILLISECOND);
    }
  }

  @Test
  void queuesUntilFullAndThenDropsTheTail() {
    sendAt(0, 0, 0, 0, 1, 9);
    assertEquals(List.of(1L, 2L, 3L, 4L, 10L), leftAt);
    assertEquals(List.of(3L), dropped);
  }

  @Test
  void aDropMarksThePacketsThatWait() {
    sendAt(0, 0, 0, 0, 1);
    assertEquals(
        List.of(false, true, true, false), passed.stream().map(p -> p.congestionMark).toList());
  }

  @Test
  void loadCountsOnlyTheTimeUpToItsEnd() {
    sendAt(0, 0, 0, 0, 9, 9);
    // Queues of 3, 2 and 1 in the first three milliseconds, and of 2 in the tenth.
    assertEquals(new QueuedLink.Load(0.4, 0.8, 3, 1), link.load(10 * MILLISECOND));
  }
}
