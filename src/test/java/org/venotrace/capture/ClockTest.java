package org.venotrace.capture;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ClockTest {
  private static final long MILLISECOND = 1_000_000;

  private final Clock clock = new Clock();
  private final Frame frame = new Frame();

  private long[] milliseconds(long... stamps) {
    return LongStream.of(stamps).map(stamp -> next(stamp * MILLISECOND) / MILLISECOND).toArray();
  }

  private long next(long stamp) {
    frame.time = stamp;
    frame.number++;
    return clock.timeOf(frame);
  }

  @Test
  void aFrameSlightlyEarlyTakesTheTimeBeforeIt() {
    assertArrayEquals(new long[] {0, 20, 20, 30}, milliseconds(9000, 9020, 9015, 9030));
    assertEquals(1, clock.disordered());
    assertEquals(0, clock.steps());
  }

  @Test
  void timeGoesOnAfterAStepBack() {
    assertArrayEquals(new long[] {0, 20, 20, 25}, milliseconds(9000, 9020, 4020, 4025));
    assertEquals(3, clock.firstStepFrame());
    assertEquals(5000 * MILLISECOND, clock.firstStep());
  }

  @Test
  void aMisdatedFrameLeavesNoGap() {
    assertArrayEquals(new long[] {0, 20, 20, 30, 40}, milliseconds(9000, 9020, 0, 9030, 9040));
  }

  @Test
  void aClockThatHasLongBeenSteadyIsStillRepaired() {
    milliseconds(LongStream.range(8000, 9000).toArray());
    assertArrayEquals(
        new long[] {1000, 1020, 1020, 1020, 1025, 1030, 1040},
        milliseconds(9000, 9020, 9015, 0, 5, 9030, 9040));
    assertEquals(1, clock.disordered());
    assertEquals(Long.MAX_VALUE / 2 - 8000 * MILLISECOND, next(Long.MAX_VALUE));
  }

  @Test
  void aTickOfA1024thOfASecondIsFoundThroughItsRounding() {
    for (long tick = 0; tick < 200; tick += 2 + tick % 3 % 2) {
      next(tick * 1_000_000 / 1024 * 1000);
      next(tick * 1_000_000 / 1024 * 1000);
    }
    assertEquals(976_562.5, (double) clock.coarseTick(), 1000);
  }

  @Test
  void instantAcksOnASlowLinkAreNoCoarseClock() {
    for (long packet = 0; packet < 100; packet++) {
      long stamp = packet * 3_028_000 + packet / 10 * 60 * MILLISECOND;
      next(stamp);
      next(stamp);
    }
    assertEquals(0, clock.coarseTick());
  }

  @Property(tries = 200, seed = "1")
  void timeNeverDecreases(@ForAll long[] stamps) {
    long before = 0;
    for (long stamp : stamps) {
      long now = next(stamp);
      assertTrue(now >= before);
      before = now;
    }
  }
}
