package org.venotrace.sim.wifi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.sim.EventLoop.MILLISECOND;
import static org.venotrace.sim.EventLoop.SECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.queue.Discipline;
import org.venotrace.sim.queue.QueuePlan;

/** A packet of 1462 bytes makes a frame of 1500, which is 12 kbit. */
class WifiCellTest {
  private final EventLoop loop = new EventLoop();
  private final SplittableRandom random = new SplittableRandom(1);

  /** One radio with packets waiting from the start, and what came of them. */
  private final class Station {
    final List<Long> times = new ArrayList<>();
    final List<Long> settled = new ArrayList<>();
    final List<Long> givenUp = new ArrayList<>();

    Station(WifiCell cell, AirConditions air, int packets) {
      Hop delivered =
          (packet, time) -> {
            times.add(time);
            settled.add(packet.seq);
          };
      Hop lost =
          (packet, time) -> {
            givenUp.add(packet.seq);
            settled.add(packet.seq);
          };
      var queue = QueuePlan.of(Discipline.DROP_TAIL, packets).create(0, random, Hop.NOWHERE);
      Hop radio = cell.transmitter(queue, air, new WifiTransmitter.Exits(delivered, lost));
      LongStream.range(0, packets).forEach(seq -> radio.accept(new Packet(0, seq, 1462), 0));
    }
  }

  private WifiCell cell(WifiStandard standard) {
    return new WifiCell(loop, standard, random);
  }

  private ModelledAir steady(WifiStandard standard, double mbps, double db, int retries) {
    var habits = new ModelledAir.Habits(standard, mbps * 1e6, retries, 0, SECOND);
    return new ModelledAir(habits, new FadingSignal(db, 0, random), random);
  }

  @Test
  void aLoneFramePaysForItsWholeTurn() {
    Station station = new Station(cell(WifiStandard.B), steady(WifiStandard.B, 11, 60, 6), 2000);
    loop.runUntil(SECOND);
    // DIFS 50, 15.5 slots of 20, preamble 192, frame 1091, SIFS 10 and ACK 248: 1901 us.
    assertEquals(526, station.times.size(), 6);
  }

  @Test
  void anAggregateSharesItsOverheadAndArrivesAtOnce() {
    Station station = new Station(cell(WifiStandard.N), steady(WifiStandard.N, 65, 60, 6), 9000);
    loop.runUntil(SECOND);
    // 21 frames of 184.6 us fit in 4 ms. With 28 + 67.5 + 42 + 10 + 38 us, a turn is 4062 us.
    assertEquals(246, (double) station.times.stream().distinct().count(), 1);
    assertEquals(21 * station.times.stream().distinct().count(), station.times.size());
  }

  @Test
  void framesAreGivenUpAtTheRetryLimitAndAllLeaveInOrder() {
    // 10% of 1000 bytes fail at 22 dB; at 1.5 dB less, 1 - 0.9^14.62 = 78.6% of these frames do.
    Station station = new Station(cell(WifiStandard.N), steady(WifiStandard.N, 65, 20.5, 3), 4000);
    loop.runUntil(60 * SECOND);
    assertEquals(LongStream.range(0, 4000).boxed().toList(), station.settled);
    assertEquals(0.381, station.givenUp.size() / 4000.0, 0.025); // 0.786^4.
  }

  @Test
  void aSlowStationGetsAsManyTurnsAsAFastOne() {
    WifiCell cell = cell(WifiStandard.G);
    Station fast = new Station(cell, steady(WifiStandard.G, 54, 60, 20), 9000);
    Station slow = new Station(cell, steady(WifiStandard.G, 6, 60, 20), 9000);
    loop.runUntil(10 * SECOND);
    assertEquals(1, (double) fast.times.size() / slow.times.size(), 0.08);
    // Their frames and overheads alone take 2418 us a pair; backoff and collisions come on top.
    assertTrue(slow.times.size() < 4135 && slow.times.size() > 3300, "" + slow.times.size());
  }

  @Test
  void framesWaitForAStationThatIsAway() {
    var habits = new ModelledAir.Habits(WifiStandard.N, 0, 6, 300 * MILLISECOND, 400 * MILLISECOND);
    var air = new ModelledAir(habits, new FadingSignal(60, 0, random), random);
    Station station = new Station(cell(WifiStandard.N), air, 900);
    loop.runUntil(SECOND);
    assertEquals(900, station.times.size());
    assertTrue(station.times.stream().allMatch(t -> t % (400 * MILLISECOND) < 105 * MILLISECOND));
  }

  @Test
  void rayleighFadingIsTenDecibelsDownATenthOfTheTime() {
    FadingSignal signal = new FadingSignal(20, 1, random);
    long faded =
        LongStream.range(0, 100_000).filter(i -> signal.db(i * 10 * MILLISECOND) < 10).count();
    assertEquals(0.095, faded / 100_000.0, 0.01); // 1 - exp(-0.1).
  }
}
