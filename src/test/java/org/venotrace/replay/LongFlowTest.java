package org.venotrace.replay;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.flow.Trace;
import org.venotrace.replay.forecast.Trials;
import org.venotrace.replay.recorded.Chapter;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.replay.recorded.Sequel;
import org.venotrace.replay.run.Delivery;
import org.venotrace.replay.wired.FittedWorlds;
import org.venotrace.sim.StackKind;

/** Flows of which only the opening is known packet by packet. */
class LongFlowTest {
  /** 1448 of each 1500 bytes are payload. */
  private static final double PAYLOAD = 1448.0 / 1500;

  private static WhatIf replay(Recording recording, String sender) {
    return Replayer.replay(List.of(recording), 1, ReplayOptions.of(List.of(sender))).get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"radio-cubic", "video-cubic"})
  void theSecondHalfAsTotalsGivesWhatItsPacketsGive(String sample) throws IOException {
    Recording whole = Recordings.sample(sample, "sender");
    Recording half = whole.openingUntil(whole.trace().time(whole.trace().size() / 2));
    assertEquals(1, half.sequel().size());
    WhatIf expected = replay(whole, "reno");
    WhatIf actual = replay(half, "reno");
    double captured = requireNonNull(expected.baseline()).goodputBps();
    assertEquals(captured, requireNonNull(actual.baseline()).goodputBps(), captured / 100);
    double predicted = expected.predictions().get(0).goodputBps();
    assertEquals(predicted, actual.predictions().get(0).goodputBps(), predicted / 25);
  }

  /** A chapter of a million full packets. */
  private static Chapter chapter(double linkBps, double idleSeconds) {
    double seconds = 1e6 * 12_000 / linkBps + idleSeconds;
    return new Chapter(
        1_448_000_000, seconds, idleSeconds > 0 ? 10 : 0, idleSeconds, 1_000_000, 0, null, linkBps);
  }

  private static Delivery runAfterCongestion(List<Chapter> sequel) throws IOException {
    Recording first = Recordings.sample("congestion-reno", "sender");
    Recording longer =
        new Recording(
            first.flow(), first.trace(), first.fit(), first.verdicts(), first.diagnosis(), sequel);
    RecordedTransfer transfer = new RecordedTransfer(List.of(longer));
    Trials trials =
        new Trials(
            transfer,
            new FittedWorlds(transfer),
            transfer.whole,
            StackKind.LINUX,
            PathChanges.NONE);
    // The capture has some 4,200 segments.
    assertTrue(transfer.whole.isShortened() && trials.mostPackets() < 70_000);
    return trials.run("cubic", 1).total();
  }

  @Test
  void aRunOfBoundedLengthStandsForAllTheData() throws IOException {
    Delivery run = runAfterCongestion(Collections.nCopies(50, chapter(8e6, 0)));
    assertEquals(50 * 1448e6, (double) run.outcome().bytes(), 1e8);
    assertEquals(8e6 * PAYLOAD, run.goodputBps(), 2e5);
  }

  @Test
  void laterRatesAndPausesKeepTheirShareOfTheTime() throws IOException {
    Delivery run =
        runAfterCongestion(List.of(chapter(8e6, 0), chapter(4e6, 0), chapter(4e6, 2500)));
    assertEquals(1500 + 3000 + 3000 + 2500, run.outcome().duration() / 1e9, 500);
  }

  @Test
  void anyNumberOfStretchesLeavesFewChaptersAndLosesNoCount() throws IOException {
    Recording radio = Recordings.sample("radio-cubic", "sender");
    Trace trace = radio.trace();
    Sequel sequel = new Sequel(trace);
    for (int stretch = 0; stretch < 1000; stretch++) {
      sequel.add(radio.flow(), trace, radio.fit(), radio.verdicts());
      assertFalse(sequel.chapters().size() > 64);
    }
    assertTrue(sequel.chapters().size() >= 32);
    assertEquals(40_000, sequel.chapters().stream().mapToLong(Chapter::randomLosses).sum());
    assertEquals(
        1000L * trace.size(), sequel.chapters().stream().mapToLong(Chapter::crossed).sum());
  }
}
