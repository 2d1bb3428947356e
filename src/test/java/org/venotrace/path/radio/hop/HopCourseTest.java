package org.venotrace.path.radio.hop;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** 2000 packets of 12 kbit. */
class HopCourseTest {
  private static final int PACKETS = 2000;

  private static HopCourse fit(
      IntToDoubleFunction entered, IntToDoubleFunction left, int... lostRows) {
    double[] in = new double[PACKETS];
    double[] out = new double[PACKETS];
    int[] bytes = new int[PACKETS];
    BitSet lost = new BitSet();
    Arrays.setAll(in, entered);
    Arrays.setAll(out, left);
    Arrays.fill(bytes, 1500);
    Arrays.stream(lostRows).forEach(lost::set);
    return requireNonNull(HopCourse.fit(new HopCrossings(in, out, bytes, lost, true), 0.02));
  }

  /** Ten packets come out each 4 ms, which is 30 Mbit/s. */
  private static double aggregateEnd(int row) {
    int turn = row / 10;
    return 0.004 * (turn + 1);
  }

  @Test
  void capacityIsFollowedOverTime() {
    HopCourse course =
        fit(row -> 0, row -> row < 1000 ? aggregateEnd(row) : 0.4 + 3 * aggregateEnd(row - 1000));
    assertTrue(course.aggregated());
    assertEquals(List.of(), course.silences());
    assertEquals(30e6, course.bitsPerSecond(0, 0.3), 0.1e6);
    assertEquals(10e6, course.bitsPerSecond(0.6, 1.6), 0.1e6);
    assertNull(course.feed());
  }

  @Test
  void idleTimeDoesNotCountAgainstCapacity() {
    HopCourse course = fit(row -> 5 * aggregateEnd(row) - 0.004, row -> 5 * aggregateEnd(row));
    assertEquals(30e6, course.bitsPerSecond(0, 4), 0.1e6);
  }

  @Test
  void aFadeIsDeadTimeAndHasThePacketsAtTheHeadOfTheLine() {
    HopCourse course =
        fit(row -> 0, row -> aggregateEnd(row) + (row < 1000 ? 0 : 0.2), 1000, 1001, 1500);
    assertEquals(1, course.silences().size());
    HopSilence fade = course.silences().get(0);
    assertEquals(0.4, fade.start(), 1e-9);
    assertEquals(0.604, fade.end(), 1e-9);
    assertEquals(0.2, fade.dead(), 0.002);
    assertEquals(List.of(1000, 1001), fade.lostRows());
    assertEquals(30e6, course.bitsPerSecond(0, 1), 0.5e6);
  }

  @Test
  void framesThatWaitedBehindARetryHadCrossedAlready() {
    HopCourse course = fit(row -> 0, row -> row >= 1000 && row < 1150 ? 0.46 : aggregateEnd(row));
    HopSilence hold = course.silences().get(0);
    assertEquals(0.06, hold.end() - hold.start(), 1e-9);
    assertEquals(0, hold.dead(), 0.015);
  }

  @Test
  void aSilenceThatATimersPacketEndsMayHaveEndedSooner() {
    // Ten are lost at 0.4 s and a probe at 0.5 s; the timeout's packet gets through at 0.9 s.
    IntToDoubleFunction sent =
        row -> row == 1010 ? 0.5 : aggregateEnd(row) - (row < 1010 ? 0.004 : -0.492);
    HopCourse course =
        fit(
            sent,
            row -> sent.applyAsDouble(row) + 0.004,
            1000,
            1001,
            1002,
            1003,
            1004,
            1005,
            1006,
            1007,
            1008,
            1009,
            1010);
    assertEquals(0.5, course.silences().get(0).earliestEnd(), 1e-9);
    assertEquals(0.904, course.silences().get(0).end(), 1e-9);
  }

  @Test
  void aWireBeforeTheRadioShowsItsRateAndItsBuffer() {
    // Bursts of 21 for a link of 1.2 ms a packet: the last of each finds 20 ahead, and is dropped.
    SplittableRandom random = new SplittableRandom(1);
    IntToDoubleFunction sent = row -> 0.05 * Math.floorDiv(row, 21);
    int[] dropped = new int[PACKETS / 21];
    Arrays.setAll(dropped, burst -> 21 * burst + 20);
    HopCourse course =
        fit(
            sent,
            row -> sent.applyAsDouble(row) + 0.0012 * (row % 21) + random.nextDouble(0.0001, 0.001),
            dropped);
    WiredFeed feed = requireNonNull(course.feed());
    assertEquals(10e6, feed.bitsPerSecond(), 0.1e6);
    assertEquals(19, feed.buffer(), 1);
    assertEquals(dropped.length, feed.dropped().cardinality());
    assertFalse(course.aggregated());
  }
}
