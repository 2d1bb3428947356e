package org.venotrace.replay;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.Samples;
import org.venotrace.replay.forecast.Trials;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.replay.run.Delivery;
import org.venotrace.replay.wired.FittedWorlds;
import org.venotrace.sim.StackKind;

class ReplayerTest {
  private static final List<String> SNUG_AND_PARENTS =
      List.of("reno", "snug-reno", "vegas", "snug-vegas");

  private static WhatIf replay(Recording recording, ReplayOptions options) {
    return Replayer.replay(List.of(recording), 1, options).get(0);
  }

  private static RecordedTransfer transfer(String sample) throws IOException {
    return new RecordedTransfer(List.of(Recordings.sample(sample, "sender")));
  }

  private static Trials trials(RecordedTransfer path, PathChanges changes, StackKind stack) {
    return new Trials(path, new FittedWorlds(path), path.whole, stack, changes);
  }

  private static Delivery run(
      RecordedTransfer path, PathChanges changes, StackKind stack, String sender) {
    return trials(path, changes, stack).run(sender, 1).total();
  }

  @ParameterizedTest
  @CsvSource({"mixed-veno, sender", "radio-cubic, receiver", "heavy-bbr, sender"})
  void predictsWhatRealLinuxSendersAchieved(String sample, String view) throws IOException {
    WhatIfEvaluation evaluation = new WhatIfEvaluation(view);
    String line = evaluation.add(Path.of("traces", sample));
    assertEquals(5, evaluation.trials().size());
    assertTrue(evaluation.trials().stream().allMatch(trial -> trial.error() < 0.07), line);
    assertEquals(1, evaluation.named(), line);
  }

  @Test
  void predictsLossBasedSendersBehindThePolicerThatBbrMet() throws IOException {
    WhatIfEvaluation evaluation = new WhatIfEvaluation("sender");
    String line = evaluation.add(Path.of("traces", "police-bbr"));
    assertEquals(5, evaluation.trials().size());
    assertTrue(evaluation.trials().stream().allMatch(trial -> trial.error() < 0.25), line);
    assertEquals(1, evaluation.named(), line);
  }

  @Test
  void onACaptureWithNoRandomLossSnugIsItsParent() throws IOException {
    WhatIf whatIf =
        replay(Recordings.sample("congestion-reno", "sender"), ReplayOptions.of(SNUG_AND_PARENTS));
    List<String> figures =
        whatIf.predictions().stream().map(one -> one.toString().replace("snug-", "")).toList();
    assertEquals(figures.get(0), figures.get(1));
    assertEquals(figures.get(2), figures.get(3));
    assertTrue(String.join(" ", whatIf.notes()).contains("Snug needs a base station"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reorder-reno", "cross-cubic", "nosack-cubic"})
  void onAMendedRadioSnugIsItsParentOnEveryStack(String sample) throws IOException {
    RecordedTransfer path = transfer(sample);
    PathChanges mended = new PathChanges(null, null, null, 0.0);
    for (StackKind stack : StackKind.values()) {
      for (String parent : List.of("reno", "vegas")) {
        Delivery expected = run(path, mended, stack, parent);
        Delivery snug = run(path, mended, stack, "snug-" + parent);
        assertEquals(expected.outcome(), snug.outcome());
        assertEquals(expected.window(), snug.window());
      }
    }
  }

  @Test
  void snugKeepsItsWindowAtRandomLosses() throws IOException {
    RecordedTransfer path = transfer("radio-cubic");
    double reno = run(path, PathChanges.NONE, StackKind.LINUX, "reno").goodputBps();
    assertTrue(run(path, PathChanges.NONE, StackKind.LINUX, "snug-reno").goodputBps() > 3 * reno);
  }

  @Test
  void theResultIsTheSameOnAnyNumberOfThreadsAndBesideOtherFlows() throws IOException {
    Recording cross = Recordings.sample("cross-cubic", "sender");
    List<Recording> both = List.of(cross, Recordings.sample("heavy-bbr", "receiver"));
    ReplayOptions options = ReplayOptions.of(List.of("bbr"));
    assertEquals(
        new ForkJoinPool(1).submit(() -> replay(cross, options)).join(),
        new ForkJoinPool(5).submit(() -> Replayer.replay(both, 2, options)).join().get(0));
  }

  @Test
  void aVideoKeepsItsPausesAndEachBurstIsTimed() throws IOException {
    WhatIf whatIf =
        replay(
            Recordings.sample("video-cubic", "sender"), ReplayOptions.of(List.of("cubic", "bbr")));
    double[] sums =
        whatIf.predictions().stream().mapToDouble(one -> sum(one.burstSeconds())).toArray();
    double recorded = sum(requireNonNull(whatIf.baseline()).burstSeconds());
    assertEquals(recorded, sums[0], recorded / 20);
    // 24 bursts of 250 kB take 6.2 s of an 8 Mbit/s link, and a round trip of 80 ms each.
    assertTrue(sums[1] > 8.1 && sums[1] < 0.7 * recorded, sums[1] + " s");
    // The last is written after 23 periods of 2 s.
    whatIf
        .predictions()
        .forEach(one -> assertEquals(46 + one.burstSeconds().get(23), one.durationSeconds(), 0.1));
  }

  private static double sum(List<Double> seconds) {
    assertEquals(24, seconds.size());
    return seconds.stream().mapToDouble(Double::doubleValue).sum();
  }

  @Test
  void aShortFlowGetsNoRankingAndATinyOneNoReplay(@TempDir Path folder) throws IOException {
    ReplayOptions options = ReplayOptions.of(List.of("reno"));
    WhatIf brief =
        replay(Recordings.of(Samples.transfers(folder.resolve("a"), new int[] {50}, 20)), options);
    assertFalse(brief.trust().allowsRanking());
    assertEquals(1, brief.predictions().size());
    WhatIf tiny =
        replay(Recordings.of(Samples.transfers(folder.resolve("b"), new int[] {5}, 20)), options);
    assertEquals(Trust.TOO_SHORT, tiny.trust());
    assertNull(tiny.baseline());
  }

  @Test
  void aRecordingThatNoSenderExplainsGetsNoRanking() throws IOException {
    // Without the losses that held it to a tenth of its link.
    Recording radio = Recordings.sample("radio-cubic", "sender");
    Recording odd = radio.with(List.of());
    assertEquals(Trust.POOR_FIT, replay(odd, ReplayOptions.of(List.of("reno"))).trust());
  }

  /** The rival was Reno, so often in a timeout that it looks like traffic that comes and goes. */
  @Test
  void trafficThatBbrMayHaveStarvedLowersTheTrust() throws IOException {
    WhatIf whatIf =
        replay(Recordings.sample("rival-bbr", "sender"), ReplayOptions.of(List.of("reno")));
    assertEquals(Trust.FAIR, whatIf.trust());
    assertTrue(String.join(" ", whatIf.notes()).contains("taken to keep its pace"));
  }

  @Property(tries = 40, seed = "5")
  void aRunOnAnyChangedPathEndsWithinItsBudgetAndTheLinksRate(
      @ForAll @IntRange(min = -3, max = 6) int rate,
      @ForAll @IntRange(min = -3, max = 4) int delay,
      @ForAll @IntRange(max = 6) int buffer,
      @ForAll @IntRange(max = 50) int lossPercent,
      @ForAll StackKind stack,
      @ForAll boolean paced)
      throws IOException {
    RecordedTransfer path = transfer("heavy-bbr");
    PathChanges changes =
        new PathChanges(
            Math.pow(10, rate),
            Math.pow(10, delay),
            (int) Math.pow(10, buffer),
            lossPercent / 100.0);
    Delivery run = run(path, changes, stack, paced ? "bbr" : "cubic");
    assertTrue(run.goodputBps() <= Math.pow(10, rate + 6.0));
    assertTrue(run.outcome().transmissions() <= 2L * trials(path, changes, stack).mostPackets());
  }
}
