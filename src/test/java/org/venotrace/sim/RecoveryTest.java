package org.venotrace.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.venotrace.sim.EventLoop.MILLISECOND;
import static org.venotrace.sim.EventLoop.SECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.venotrace.sender.Form;
import org.venotrace.sender.Senders;
import org.venotrace.sender.Settings;
import org.venotrace.sim.link.BaseStation;
import org.venotrace.sim.link.LossPattern;

/**
 * Transfers of 200 segments with a round trip of 100 ms and no limit to the rate. Rounds carry 2,
 * 4, 8, 16 and then the receiver's 20 segments, so numbers 50 to 69 leave together at 500 ms.
 */
class RecoveryTest {
  private static final Stack CLASSIC = StackKind.CLASSIC.standard();
  private static final Stack SACK = StackKind.SACK.standard();

  /** As "segment@millisecond". */
  private final List<String> resends = new ArrayList<>();

  private final EventLoop loop = new EventLoop();
  private Source source;
  private long sent;

  /** Loses one transmission of a segment for each time that it is listed. */
  private void start(String sender, Stack stack, Integer... losses) {
    List<Integer> toLose = new ArrayList<>(List.of(losses));
    ConnectionPlan connection =
        new ConnectionPlan(
            loop,
            0,
            new Transport(1000, 40, 20, false, 100 * MILLISECOND),
            Senders.named(sender).create(new Settings(Form.PAPER, 1, Map.of())),
            Demand.of(200_000, 0));
    BaseStation radio = new BaseStation();
    Delay back = new Delay(loop, 50 * MILLISECOND, Hop.NOWHERE);
    Hop receiver = stack.receiver(connection, radio.up(LossPattern.NONE, back));
    Delay forth = new Delay(loop, 50 * MILLISECOND, receiver);
    Hop path =
        (packet, time) -> {
          if (packet.seq < sent) {
            resends.add(packet.seq + "@" + time / MILLISECOND);
          }
          sent = Math.max(sent, packet.seq + 1);
          boolean lost = toLose.remove(Integer.valueOf((int) packet.seq));
          radio.down(() -> lost, forth, Hop.NOWHERE).accept(packet, time);
        };
    source = stack.source(connection, path);
    back.leadTo(source);
  }

  private double windowAt(long millis) {
    loop.runUntil(millis * MILLISECOND);
    return source.segments();
  }

  private void assertRepair(long fastRetransmits, long timeouts, String... expectedResends) {
    loop.runUntil(100 * SECOND);
    assertEquals(200_000, source.outcome().bytes());
    assertEquals(List.of(expectedResends), resends);
    assertEquals(fastRetransmits, source.outcome().fastRetransmits());
    assertEquals(timeouts, source.outcome().timeouts());
  }

  @Test
  void withNoLossTheTransferTakesThirteenRounds() {
    start("reno", CLASSIC);
    assertRepair(0, 0);
    assertEquals(1300 * MILLISECOND, source.outcome().duration());
  }

  @Test
  void tahoeFallsToOneSegment() {
    start("tahoe", CLASSIC, 50);
    assertEquals(1, windowAt(600));
    assertEquals(10, source.threshold());
    assertRepair(1, 0, "50@600");
  }

  @Test
  void renoFallsToHalf() {
    start("reno", CLASSIC, 50);
    assertEquals(10, windowAt(600));
    assertRepair(1, 0, "50@600");
  }

  @Test
  void snugRenoDoesNotFall() {
    start("snug-reno", CLASSIC, 50);
    assertEquals(20, windowAt(600));
    assertRepair(1, 0, "50@600");
  }

  @Test
  void renoHalvesAgainForASecondLoss() {
    start("reno", CLASSIC, 50, 65);
    assertEquals(10, windowAt(600));
    assertEquals(5, windowAt(800));
    assertRepair(2, 0, "50@600", "65@800");
  }

  @Test
  void orWaitsForTheTimerAsInNs2() {
    start("reno", new ClassicStack(TimerRules.STANDARD, ClassicStack.SecondLoss.TIMEOUT), 50, 65);
    assertRepair(1, 1, "50@600", "65@900");
  }

  @Test
  void newRenoRepairsOneHoleInEachRound() {
    start("newreno", CLASSIC, 50, 55);
    assertEquals(10, windowAt(799));
    assertRepair(1, 0, "50@600", "55@700");
  }

  @Test
  void sackRepairsAllHolesInOneRound() {
    start("reno", SACK, 50, 53, 55);
    assertEquals(10, windowAt(600));
    // The last is RFC 6675's rescue: the receiver's window allows no more new data.
    assertRepair(1, 0, "50@600", "53@600", "55@600", "72@700");
  }

  @Test
  void sackVenoCutsAFifthOnAnEmptyQueue() {
    start("veno", SACK, 50, 53, 55);
    assertEquals(16, windowAt(600));
  }

  @Test
  void eachTimeoutInARowWaitsTwiceAsLong() {
    start("reno", CLASSIC, 199, 199, 199);
    assertRepair(0, 3, "199@1500", "199@1900", "199@2700");
  }

  @Test
  void vegasFindsALostResendByItsFineTimeout() {
    // Its rounds carry 2, 4, 4, 8, 8 and 16 segments. The fine timeout is just over a round trip.
    start("vegas", CLASSIC, 10, 10);
    loop.runUntil(100 * SECOND);
    assertEquals(List.of("10@400", "10@600"), resends);
    assertEquals(0, source.outcome().timeouts());
  }
}
