package org.venotrace.replay.recorded;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.replay.Recordings;

/** The expected values are the settings of the paths on which the samples were recorded. */
class RecordedTransferTest {
  private static RecordedTransfer path(String sample, String vantage) throws IOException {
    return new RecordedTransfer(List.of(Recordings.sample(sample, vantage)));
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
    RecordedTransfer path = path(sample, vantage);
    assertEquals(mbps, path.course.link.bitsPerSecond() / 1e6, mbps / 50);
    assertEquals(rttMs, path.course.roundTrip * 1e3, 2);
    assertEquals(buffer, path.course.buffer.packets(), 1);
    assertTrue(path.course.buffer.filled());
  }

  @Test
  void aBufferThatNeverFilledIsALowerBound() throws IOException {
    RecordedTransfer path = path("radio-cubic", "sender");
    assertFalse(path.course.buffer.filled());
    assertTrue(path.course.buffer.packets() < 200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sender", "receiver"})
  void findsCrossTrafficThatDoesNotYield(String vantage) throws IOException {
    RecordedTransfer path = path("cross-cubic", vantage);
    assertEquals(0.47, requireNonNull(path.course.cross).share(), 0.06);
    assertFalse(path.course.crossYields);
    assertNull(path("mixed-veno", vantage).course.cross);
  }

  @Test
  void aRadiosBunchesAreNotTakenForAFastSharedLink() throws IOException {
    RecordedTransfer path = path("wifi-06-n-apqueue-competing-veno", "sender");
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
    Writes bursts = path(sample, vantage).writes.get(0);
    assertEquals(writes, bursts.count());
    assertEquals(6_000_000, bursts.totalBytes());
  }
}
