package org.venotrace.sim.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.queue.Discipline;
import org.venotrace.sim.queue.QueuePlan;

/** Packets of 1,000 bytes take a millisecond at 8 Mbit/s. */
class ServiceTest {
  private final List<Long> passed = new ArrayList<>();
  private final Hop out = (packet, time) -> passed.add(Math.round((double) time / MILLISECOND));

  private static void offer(Hop hop, long... millis) {
    for (long time : millis) {
      hop.accept(new Packet(0, 0, 1000), time * MILLISECOND);
    }
  }

  @Test
  void aPolicerPassesItsBurstAndThenItsRate() {
    offer(new TokenGate(0.8e6, 2000, 0).policer(out, Hop.NOWHERE), 0, 1, 2, 9, 11, 12, 99, 99, 99);
    assertEquals(List.of(0L, 1L, 11L, 99L, 99L), passed);
  }

  @Test
  void aShaperSendsItsBurstAtTheLinesRate() {
    Service shaper = new TokenGate(0.8e6, 3000, 0).shaper(Service.atRate(8e6));
    offer(new DropTailLink(shaper, 10, out, Hop.NOWHERE), 0, 0, 0, 0, 0);
    assertEquals(List.of(1L, 2L, 3L, 10L, 20L), passed);
  }

  @Test
  void aPacketWaitsOutAnOutageAndEndsAtTheNewRate() {
    Service steps =
        new RateSchedule(
            List.of(
                new RateSchedule.Change(0, 8e6),
                new RateSchedule.Change(3 * MILLISECOND / 2, 0),
                new RateSchedule.Change(10 * MILLISECOND, 2e6)),
            0);
    offer(new DropTailLink(steps, 10, out, Hop.NOWHERE), 0, 0, 0);
    assertEquals(List.of(1L, 12L, 16L), passed);
  }

  @Test
  void aLinkThatPullsAgreesWithOneThatLooksAhead() {
    EventLoop loop = new EventLoop();
    QueuePlan plan = QueuePlan.of(Discipline.DROP_TAIL, 2);
    QueuedLink pulling =
        new PullingLink(loop, Service.atRate(8e6), plan, new SplittableRandom(1), out, Hop.NOWHERE);
    QueuedLink plain = new DropTailLink(Service.atRate(8e6), 2, Hop.NOWHERE, Hop.NOWHERE);
    offer(pulling, 0, 0, 0, 0, 7, 7);
    offer(plain, 0, 0, 0, 0, 7, 7);
    loop.runUntil(10 * MILLISECOND);
    assertEquals(List.of(1L, 2L, 3L, 8L, 9L), passed);
    assertEquals(new QueuedLink.Load(0.5, 0.9, 3, 1), pulling.load(loop.now()));
    assertEquals(plain.load(loop.now()), pulling.load(loop.now()));
  }
}
