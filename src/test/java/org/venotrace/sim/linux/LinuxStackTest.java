package org.venotrace.sim.linux;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.sim.EventLoop.SECOND;
import static org.venotrace.sim.linux.LinuxStack.Options.NONE;
import static org.venotrace.sim.linux.LinuxStack.Options.SACK_AND_TIMESTAMPS;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.venotrace.sender.Phase;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.Demand;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Outcome;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Transport;
import org.venotrace.sim.linux.Transfer.Send;

/** Times are in milliseconds; a timer fires up to two ticks of 4 ms late. */
class LinuxStackTest {
  private static Transfer steady(LinuxStack.Options options, int segments, Long... lost) {
    List<Long> due = new ArrayList<>(List.of(lost));
    return new Transfer(new Steady(), options, Transfer.segments(segments))
        .dropping(send -> due.remove(Long.valueOf(send.seq())));
  }

  @Test
  void startsWithTenSegmentsAndAgainAfterALongPause() {
    Demand twice =
        new Demand(
            List.of(
                new Demand.Burst(300L * Transfer.SEGMENT_BYTES, 0, Demand.Burst.NO_WAIT),
                new Demand.Burst(300L * Transfer.SEGMENT_BYTES, 9 * SECOND, 0)));
    Transfer transfer = new Transfer(Transfer.sender("reno"), SACK_AND_TIMESTAMPS, twice);
    transfer.run();
    assertEquals(10, transfer.sends(send -> send.millis() < 100).size());
    assertEquals(30, transfer.sends(send -> send.millis() < 200).size());
    assertEquals(10, transfer.sends(send -> Math.abs(send.millis() - 9000) < 100).size());
  }

  @Test
  void rackResendsAQuarterRoundTripAfterASingleSack() {
    Transfer transfer = steady(SACK_AND_TIMESTAMPS, 10, 8L);
    assertEquals(0, transfer.run().timeouts());
    // The SACK of segment 9 comes at 109; then 25 of reordering window and 2 of slack.
    assertEquals(136 + 4, transfer.sends(Send::again).get(0).millis(), 4);
  }

  @Test
  void rackFindsALostResendWithoutTheTimer() {
    Outcome outcome = steady(SACK_AND_TIMESTAMPS, 300, 50L, 50L).run();
    assertEquals(2, outcome.retransmissions());
    assertEquals(0, outcome.timeouts());
  }

  @Test
  void aProbeOfTheLastSegmentSavesALostTailFromTheTimer() {
    Transfer transfer = steady(SACK_AND_TIMESTAMPS, 10, 8L, 9L);
    assertEquals(0, transfer.run().timeouts());
    List<Send> resends = transfer.sends(Send::again);
    assertEquals(List.of(9L, 8L), resends.stream().map(Send::seq).toList());
    // The last ACK at 108, and twice the smoothed 103.
    assertEquals(314 + 6, resends.get(0).millis(), 6);
  }

  @Test
  void withoutSackALostTailWaitsForATimerThatDoubles() {
    Transfer transfer = steady(NONE, 1, 0L, 0L, 0L);
    assertEquals(3, transfer.run().timeouts());
    double due = 300;
    double last = 0;
    for (Send resend : transfer.sends(Send::again)) {
      // Linux keeps a long timer up to an eighth less exactly.
      assertEquals(due * 1.07, resend.millis() - last, due * 0.07);
      last = resend.millis();
      due *= 2;
    }
  }

  @Test
  void prrSendsHalfAWindowEvenlyThroughARecovery() {
    Transfer transfer = steady(SACK_AND_TIMESTAMPS, 300, 45L);
    assertEquals(1, transfer.run().fastRetransmits());
    List<Send> during = transfer.sends(send -> send.phase() == Phase.FAST_RECOVERY);
    assertEquals(20, during.size(), 1);
    assertEquals(during.size(), during.stream().map(Send::millis).distinct().count());
    assertEquals(20, transfer.window());
  }

  @ParameterizedTest
  @EnumSource(names = {"SACK_AND_TIMESTAMPS", "SACK", "TIMESTAMPS"})
  void undoesTheCutWhenTheSegmentWasOnlyLate(LinuxStack.Options options) {
    Transfer transfer = steady(options, 300).delaying(45, 10);
    assertEquals(1, transfer.run().fastRetransmits());
    assertEquals(40, transfer.window());
  }

  /** With timestamps, Eifel knows at the first ACK; without, F-RTO knows at the second. */
  @ParameterizedTest
  @EnumSource
  void aStallCostsOneResendAndNoWindow(LinuxStack.Options options) {
    Transfer transfer = steady(options, 600).stalling(300, 900);
    Outcome outcome = transfer.run();
    assertEquals(
        List.of(1L, 0L, 1L),
        List.of(outcome.timeouts(), outcome.fastRetransmits(), outcome.retransmissions()));
    assertEquals(40, transfer.window());
  }

  @ParameterizedTest
  @EnumSource
  void aTimeoutForATrueLossIsNotUndone(LinuxStack.Options options) {
    Transfer transfer =
        steady(options, 600).dropping(send -> send.millis() > 300 && send.millis() < 700);
    assertTrue(transfer.run().timeouts() >= 1);
    assertTrue(transfer.window() <= 20);
  }

  @Test
  void aProbeThatRepairsALossStillHalvesTheWindow() {
    Demand.Burst first = new Demand.Burst(10L * Transfer.SEGMENT_BYTES, 0, Demand.Burst.NO_WAIT);
    Demand twice = new Demand(List.of(first, new Demand.Burst(Transfer.SEGMENT_BYTES, 0, 0)));
    Transfer transfer =
        new Transfer(new Steady(), SACK_AND_TIMESTAMPS, twice)
            .dropping(send -> send.seq() == 9 && !send.again());
    Outcome outcome = transfer.run();
    assertEquals(List.of(0L, 0L), List.of(outcome.timeouts(), outcome.fastRetransmits()));
    assertTrue(transfer.window() <= 20);
  }

  @ParameterizedTest
  @EnumSource
  void twoSegmentsMayOvertakeOne(LinuxStack.Options options) {
    assertEquals(0, steady(options, 300).delaying(45, 2.5).run().retransmissions());
  }

  /** SACK shows the second hole five segments on; NewReno waits for the partial ACK. */
  @ParameterizedTest
  @CsvSource({"SACK, 0, 10", "NONE, 101, 110"})
  void repairsTwoHolesInOneRecovery(LinuxStack.Options options, double least, double most) {
    Transfer transfer = steady(options, 300, 45L, 50L);
    Outcome outcome = transfer.run();
    assertEquals(List.of(1L, 0L), List.of(outcome.fastRetransmits(), outcome.timeouts()));
    List<Send> resends = transfer.sends(Send::again);
    double apart = resends.get(1).millis() - resends.get(0).millis();
    assertTrue(least <= apart && apart <= most, apart + " ms apart");
  }

  @Test
  void aReceiverWhoseFirstWindowIsTheSendersStillOpensIt() {
    Transport transport = new Transport(1448, 52, 2000, true, SECOND / 10);
    ConnectionPlan connection =
        new ConnectionPlan(new EventLoop(), 0, transport, new Steady(), Transfer.segments(40));
    List<Packet> acks = new ArrayList<>();
    Hop receiver =
        new LinuxStack(SACK_AND_TIMESTAMPS, 10, new ReceiverHabits(2, 10, 10))
            .receiver(connection, (ack, time) -> acks.add(ack));
    for (int seq = 0; seq < 20; seq++) {
      receiver.accept(new Packet(0, seq, 1500), (seq / 10) * SECOND / 10);
    }
    assertTrue(acks.get(acks.size() - 1).window >= 20);
  }

  @Test
  void theReceiverEchoesTheSegmentThatFillsAHoleWhileDuplicatesAreHeldBack() {
    Transport transport = new Transport(1448, 52, 44, true, SECOND / 10);
    ConnectionPlan connection =
        new ConnectionPlan(new EventLoop(), 0, transport, new Steady(), Transfer.segments(40));
    List<Packet> acks = new ArrayList<>();
    Hop receiver = LinuxStack.standard().receiver(connection, (ack, time) -> acks.add(ack));
    for (int arrival = 1; arrival <= 40; arrival++) {
      Packet segment = new Packet(0, arrival % 40, 1500);
      segment.timestamp = arrival;
      receiver.accept(segment, 0);
    }
    assertTrue(acks.size() < 30);
    assertEquals(40, acks.get(acks.size() - 1).timestamp);
  }
}
