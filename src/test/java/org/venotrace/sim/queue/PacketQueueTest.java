package org.venotrace.sim.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.venotrace.sim.Packet;

class PacketQueueTest {
  private final List<Long> dropMillis = new ArrayList<>();
  private final List<Packet> dropped = new ArrayList<>();

  private PacketQueue queue(QueuePlan plan) {
    return plan.create(
        MILLISECOND,
        new SplittableRandom(1),
        (packet, time) -> {
          dropMillis.add(time / MILLISECOND);
          dropped.add(packet);
        });
  }

  private static void fill(PacketQueue queue, int flow, int count, int bytes) {
    for (int seq = 0; seq < count; seq++) {
      Packet packet = new Packet(flow, seq, bytes);
      packet.ecnCapable = true;
      queue.enqueue(packet, 0);
    }
  }

  /**
   * Above 5 ms from 5 ms on; then 100, 100, 100/√2, 100/√3 and 100/√4 ms, each up to a whole ms.
   */
  private static final List<Long> CODEL_SIGNALS = List.of(105L, 205L, 276L, 334L, 384L);

  @Test
  void codelDropsByItsControlLaw() {
    PacketQueue queue = queue(QueuePlan.of(Discipline.CODEL, 1000));
    fill(queue, 0, 1000, 1500);
    for (long millis = 0; millis < 400; millis++) {
      queue.dequeue(millis * MILLISECOND);
    }
    assertEquals(CODEL_SIGNALS, dropMillis);
  }

  @Test
  void withEcnItMarksAtTheSameTimes() {
    PacketQueue queue = queue(QueuePlan.of(Discipline.FQ_CODEL, 1000).withEcn(true));
    fill(queue, 0, 1000, 1500);
    List<Long> marks = new ArrayList<>();
    for (long millis = 0; millis < 400; millis++) {
      if (queue.dequeue(millis * MILLISECOND).congestionExperienced) {
        marks.add(millis);
      }
    }
    assertEquals(CODEL_SIGNALS, marks);
    assertEquals(List.of(), dropped);
  }

  @Test
  void fqCodelSharesBytesAndLetsANewFlowGoFirst() {
    PacketQueue queue = queue(QueuePlan.of(Discipline.FQ_CODEL, 1000));
    fill(queue, 0, 20, 1500);
    fill(queue, 1, 20, 500);
    StringBuilder order = new StringBuilder();
    for (int i = 0; i < 12; i++) {
      if (i == 8) {
        fill(queue, 2, 1, 100);
      }
      order.append(queue.dequeue(0).flow);
    }
    assertEquals("011101112011", order.toString());
  }

  @Test
  void anOverflowOfFqCodelCostsTheLongestQueueItsHead() {
    PacketQueue queue = queue(QueuePlan.of(Discipline.FQ_CODEL, 5));
    fill(queue, 3, 5, 1500);
    fill(queue, Packet.CROSS_TRAFFIC, 1, 1500);
    assertEquals(List.of("3:0"), dropped.stream().map(p -> p.flow + ":" + p.seq).toList());
  }

  /** Offers so many packets a millisecond to a link that sends one; the mean wait, in ms. */
  private double overload(QueuePlan plan, double perMilli) {
    PacketQueue queue = queue(plan);
    double waited = 0;
    long offered = 0;
    for (long millis = 0; millis < 60_000; millis++) {
      while (offered < perMilli * (millis + 1)) {
        queue.enqueue(new Packet(0, offered++, 1500), millis * MILLISECOND);
      }
      Packet packet = queue.dequeue(millis * MILLISECOND);
      waited += millis >= 30_000 && packet != null ? (double) packet.queueDelay : 0;
    }
    return waited / 30_000 / MILLISECOND;
  }

  @Test
  void pieHoldsItsTargetAgainstASourceThatDoesNotYield() {
    assertEquals(15, overload(QueuePlan.of(Discipline.PIE, 1000), 1.2), 1.5);
  }

  /** Even gaps of 1/(2p) drop 1 in 51 at p = 0.01, halfway between 100 and 400 packets. */
  @Test
  void redSettlesWhereItsDropsMatchTheExcess() {
    assertEquals(250, overload(QueuePlan.of(Discipline.RED, 800), 1.02), 12);
  }

  @ParameterizedTest
  @EnumSource
  void everyPacketIsSentDroppedOrWaitingAndFlowsKeepTheirOrder(Discipline discipline) {
    PacketQueue queue = queue(QueuePlan.of(discipline, 40));
    SplittableRandom random = new SplittableRandom(7);
    long[] last = {-1, -1, -1};
    int offered = 0;
    int sent = 0;
    for (long now = 0; offered < 5000; now += random.nextLong(MILLISECOND)) {
      if (random.nextInt(100) < 55) {
        queue.enqueue(new Packet(random.nextInt(3), offered++, random.nextInt(40, 1501)), now);
      } else {
        Packet packet = queue.dequeue(now);
        if (packet != null) {
          assertTrue(packet.seq > last[packet.flow]);
          last[packet.flow] = packet.seq;
          sent++;
        }
      }
      assertTrue(queue.packets() <= 40);
      assertEquals(offered, sent + dropped.size() + queue.packets());
    }
    assertTrue(dropped.size() > 100);
  }
}
