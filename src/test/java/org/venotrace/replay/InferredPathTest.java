package org.venotrace.replay;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.path.Policer;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;

/** The expected values are the settings of the paths on which the samples were recorded. */
class InferredPathTest {
  private static InferredPath path(String sample, String vantage) throws IOException {
    return new InferredPath(Recordings.sample(sample, vantage));
  }

  @ParameterizedTest
  @CsvSource({
    "congestion-reno, sender, 8, 60, 40",
    "congestion-reno, receiver, 8, 60, 40",
    "mixed-veno, sender, 4, 60, 16",
    "mixed-veno, receiver, 4, 60, 16",
    "cross-cubic, sender, 8, 30, 20",
    "heavy-bbr, sender, 6, 60, 30",
    "nosack-cubic, sender, 4, 60, 14",
    "reorder-reno, sender, 8, 80, 53",
    "wifi-02-g-wired-fading-veno, sender, 2, 50, 8",
    "wifi-02-g-wired-fading-veno, air, 2, 50, 8"
  })
  void findsRateRoundTripAndBuffer(
      String sample, String vantage, double mbps, double rttMs, int buffer) throws IOException {
    InferredPath path = path(sample, vantage);
    assertEquals(mbps, path.course.link.bitsPerSecond() / 1e6, mbps / 50);
    assertEquals(rttMs, path.course.roundTrip * 1e3, 2);
    assertEquals(buffer, path.course.buffer.packets(), 1);
    assertTrue(path.course.buffer.filled());
  }

  @Test
  void aBufferThatNeverFilledIsALowerBound() throws IOException {
    InferredPath path = path("radio-cubic", "sender");
    assertFalse(path.course.buffer.filled());
    assertTrue(path.course.buffer.packets() < 200);
    assertEquals(0.01, path.losses.rate(), 0.003);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sender", "receiver"})
  void findsCrossTrafficThatDoesNotYield(String vantage) throws IOException {
    InferredPath path = path("cross-cubic", vantage);
    assertEquals(0.47, requireNonNull(path.course.cross).share(), 0.06);
    assertFalse(path.course.crossYields);
    assertNull(path("mixed-veno", vantage).course.cross);
  }

  @Test
  void aRadiosBunchesAreNotTakenForAFastSharedLink() throws IOException {
    InferredPath path = path("wifi-06-n-apqueue-competing-veno", "sender");
    assertTrue(path.course.link.varies());
    // Its PHY rate is 19.5 Mbit/s, and two other flows share it.
    double mbps = path.course.channels.get(1).link().bitsPerSecond() / 1e6;
    assertTrue(mbps > 3.6 && mbps < 19.5, mbps + " Mbit/s");
  }

  @Test
  void findsReordering() throws IOException {
    // Late by 3.5 packets of 1.5 ms.
    assertEquals(5.25e-3, path("reorder-reno", "sender").course.reordering.seconds(), 0.5e-3);
    assertEquals(0, path("mixed-veno", "sender").course.reordering.rate());
  }

  @Test
  void findsTheReceiversHabits() throws IOException {
    assertTrue(path("rwnd-cubic", "sender").hosts.windowIsFixed());
    assertFalse(path("radio-cubic", "sender").hosts.windowIsFixed());
    // At 8% loss nearly every segment draws an ACK, and yet the receiver delays them when it can.
    assertEquals(2, path("heavy-bbr", "sender").hosts.segmentsPerAck());
  }

  @ParameterizedTest
  @CsvSource({"video-cubic, sender, 24", "video-cubic, receiver, 24", "nosack-cubic, sender, 1"})
  void tellsTheApplicationsPausesFromTimeouts(String sample, String vantage, int writes)
      throws IOException {
    Writes bursts = path(sample, vantage).bursts;
    assertEquals(writes, bursts.count());
    assertEquals(6_000_000, bursts.totalBytes());
  }

  /** Recorded: the 6th of 10 packets, at 0.45 s of 1 s. */
  @ParameterizedTest
  @CsvSource({"100, 5, 15", "1000, 5, 15", "20, 23, 73"})
  void othersDropsWaitForTheirTimeAndTheirPosition(long gapMillis, long first, long second) {
    List<Long> dropped = new ArrayList<>();
    Hop hop =
        new ForeignDrops(List.of(new ForeignDrops.Place(0.45, 5)), new ForeignDrops.Place(1, 10))
            .before(Hop.NOWHERE, (packet, time) -> dropped.add(packet.seq), 0);
    for (int seq = 0; seq < 100; seq++) {
      hop.accept(new Packet(0, seq, 1500), seq * gapMillis * 1_000_000);
    }
    assertEquals(List.of(first, second), dropped.subList(0, 2));
  }

  @Test
  void aPolicerPassesItsBurstAndThenItsRate() {
    List<Long> passed = new ArrayList<>();
    // 1000 bytes each millisecond against 250, after a burst of 2100.
    Hop hop =
        new Policing(new Policer(2e6, 2100), (packet, time) -> passed.add(packet.seq), Hop.NOWHERE);
    for (int seq = 0; seq < 13; seq++) {
      hop.accept(new Packet(0, seq, 1000), seq * 1_000_000L);
    }
    assertEquals(List.of(0L, 1L, 4L, 8L, 12L), passed);
  }
}
