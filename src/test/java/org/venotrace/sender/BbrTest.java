package org.venotrace.sender;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.venotrace.sim.linux.LinuxStack;
import org.venotrace.sim.linux.Transfer;
import org.venotrace.sim.linux.Transfer.Send;

/** On a path of 1000 segments a second and 101 ms, which holds 101 segments. */
class BbrTest {
  private static Transfer bbr(int segments) {
    return new Transfer(
        Transfer.sender("bbr"),
        LinuxStack.Options.SACK_AND_TIMESTAMPS,
        Transfer.segments(segments));
  }

  private static List<Send> between(Transfer transfer, double fromMillis, double toMillis) {
    return transfer.sends(send -> send.millis() >= fromMillis && send.millis() < toMillis);
  }

  @Test
  void cruisesAtTheLinksRateWithAWindowOfTwoPipes() {
    Transfer transfer = bbr(8000);
    transfer.run();
    assertEquals(4000, between(transfer, 3000, 7000).size(), 60);
    // The handshake took 100 ms: 2 * 100, three bursts of two, and up to 6 for probing and bunches.
    between(transfer, 3000, 7000).forEach(send -> assertEquals(206 + 3, send.window(), 3));
  }

  @Test
  void probesAQuarterAboveItsRateAndThenDrainsAsFarBelow() {
    Transfer transfer = bbr(8000);
    transfer.run();
    int most = 0;
    int least = Integer.MAX_VALUE;
    for (int from = 3000; from < 5000; from += 10) {
      most = Math.max(most, between(transfer, from, from + 60).size());
      least = Math.min(least, between(transfer, from, from + 60).size());
    }
    assertEquals(1.25 * 60, most, 2);
    assertEquals(0.75 * 60, least, 2);
  }

  @Test
  void fallsToFourSegmentsAfterTenSecondsToMeasureTheRoundTrip() {
    Transfer transfer = bbr(12_000);
    transfer.run();
    List<Send> probing = transfer.sends(send -> send.window() == 4);
    assertTrue(probing.size() >= 8);
    // A round to drain, then 200 ms and the wait for the next ACK.
    probing.forEach(send -> assertEquals(10_250, send.millis(), 200));
  }

  @Test
  void keepsItsRateThroughRandomLoss() {
    // Reno would reach 1.22 / sqrt(0.02) = 9 segments a round, a tenth of the link.
    Transfer transfer = bbr(6000).dropping(send -> !send.again() && send.seq() % 50 == 49);
    assertEquals(0, transfer.run().timeouts());
    assertEquals(3000, between(transfer, 2000, 5000).size(), 150);
  }

  @Test
  void settlesAtAPolicersRate() {
    // A bucket of 300 segments that fills at 200 a second.
    double[] passed = {0};
    Transfer transfer =
        bbr(4000)
            .dropping(
                send -> {
                  boolean empty = passed[0] + 1 > 300 + send.millis() / 5;
                  passed[0] += empty ? 0 : 1;
                  return empty;
                });
    transfer.run();
    int fewest = Integer.MAX_VALUE;
    for (int from = 2000; from < 12_000; from += 500) {
      fewest =
          Math.min(
              fewest,
              (int) between(transfer, from, from + 2000).stream().filter(Send::again).count());
    }
    assertTrue(fewest <= 8, fewest + " resends of 400 in its best two seconds");
  }
}
