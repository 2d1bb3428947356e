package org.venotrace.sim.linux;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Transport;

/** Each test begins at 20 ms, after the 16 segments that are answered one by one. */
class LinuxReceiverTest {
  private static final long MICROSECOND = 1000;
  private static final long START = 20 * MILLISECOND;

  private final EventLoop loop = new EventLoop();

  /** As "next segment@microseconds since the start". */
  private final List<String> acks = new ArrayList<>();

  private Hop receiver;

  private void start(long batchNanos) {
    Transport transport = new Transport(1448, 52, 1000, true, 100 * MILLISECOND);
    receiver =
        LinuxStack.standard()
            .with(new ReceiverHabits(2, 1000, 1000, batchNanos))
            .receiver(
                new ConnectionPlan(loop, 0, transport, new Steady(), Transfer.segments(1)),
                (ack, time) -> acks.add(ack.seq + "@" + (time - START) / MICROSECOND));
    for (int seq = 0; seq < 16; seq++) {
      arrive(seq, seq * 1000L - 20_000, false);
    }
    loop.runUntil(START);
    assertEquals(16, acks.size());
    acks.clear();
  }

  private void arrive(long seq, long micros, boolean push) {
    long time = START + micros * MICROSECOND;
    loop.runUntil(time);
    Packet segment = new Packet(0, seq, 1500);
    segment.timestamp = time - 50 * MILLISECOND;
    segment.push = push;
    receiver.accept(segment, time);
  }

  private void assertAcks(String... expected) {
    loop.runUntil(EventLoop.SECOND);
    assertEquals(List.of(expected), acks);
  }

  @Test
  void answersEverySecondSegmentAndALoneOneAfterTheDelay() {
    start(0);
    for (int i = 0; i < 3; i++) {
      arrive(16 + i, 1000L * i, false);
    }
    // 2 + 40 ms, up to the next tick of 4 ms.
    assertAcks("18@1000", "19@44000");
  }

  @Test
  void answersALoneSegmentThatEndsABurstAtOnce() {
    start(0);
    arrive(16, 0, true);
    assertAcks("17@0");
  }

  @Test
  void sendsThreeSacksAtOnceAndThenOneForEachMillisecond() {
    start(0);
    for (int i = 0; i < 10; i++) {
      arrive(17 + i, 100L * i, false);
    }
    assertAcks("16@0", "16@100", "16@200", "16@1400");
  }

  @Test
  void answersABatchWithOneAck() {
    start(250 * MICROSECOND);
    for (int i = 0; i < 10; i++) {
      arrive(16 + i, 60L * i, false);
    }
    assertAcks("21@250", "26@550");
  }

  @Test
  void aPushEndsAMergedRun() {
    start(250 * MICROSECOND);
    for (int i = 0; i < 5; i++) {
      arrive(16 + i, 10L * i, i == 2);
    }
    assertAcks("19@250", "21@250");
  }
}
