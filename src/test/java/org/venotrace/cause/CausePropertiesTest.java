package org.venotrace.cause;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.venotrace.cause.published.Classifier;
import org.venotrace.cause.published.VenoForm;
import org.venotrace.packet.Segment;
import org.venotrace.path.Phrase;
import org.venotrace.path.timing.Quantiles;

class CausePropertiesTest {
  /** The capture may begin late, miss packets, and have a coarse clock. */
  @Property(tries = 150, seed = "1")
  void everyLossOfAnyCaptureGetsASoundVerdict(@ForAll long seed, @ForAll Classifier classifier) {
    Random random = new Random(seed);
    SyntheticTransfer transfer = anyTransfer(random);
    List<Segment> capture = random.nextBoolean() ? transfer.atSender : transfer.atReceiver;
    capture.subList(0, random.nextInt(2) * random.nextInt(capture.size() / 3)).clear();
    double missed = random.nextInt(2) * 0.05;
    capture.removeIf(segment -> random.nextDouble() < missed);
    long tick = random.nextBoolean() ? 1 : 10_000_000;
    capture.forEach(segment -> segment.time -= segment.time % tick);

    Judged judged = transfer.judge(capture, new CauseOptions(classifier, 3, VenoForm.PAPER, null));

    assertEquals(judged.verdicts().size(), judged.diagnosis().causes().total());
    for (Verdict verdict : judged.verdicts()) {
      assertTrue(verdict.evidence().matches("[ -~]{10,120}"), verdict.evidence());
      if (verdict.cause() == Cause.UNKNOWN) {
        assertEquals(0, verdict.confidence());
      } else if (classifier == Classifier.EVIDENCE) {
        assertTrue(verdict.confidence() >= 0.5 && verdict.confidence() < 1, verdict.toString());
      }
    }
  }

  @Property(tries = 300, seed = "2")
  void selectionAgreesWithSorting(
      @ForAll @Size(min = 1, max = 40) List<@IntRange(max = 9) Integer> digits,
      @ForAll @IntRange(max = 39) int anyRank) {
    double[] values = digits.stream().mapToDouble(Integer::doubleValue).toArray();
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int rank = anyRank % values.length;

    assertEquals(sorted[rank], Quantiles.select(values, values.length, rank));
  }

  @ParameterizedTest
  @CsvSource({"0.004, 0", "0.05, 0.05", "0.996, 1.0", "12.34, 12.3", "99.96, 100", "-3, 0"})
  void figuresHaveTwoOrThreeDigits(double value, String expected) {
    assertEquals(expected, new Phrase().figure(value).toString());
  }

  private static SyntheticTransfer anyTransfer(Random random) {
    SyntheticPath path = new SyntheticPath(random.nextLong());
    path.mbps = 1 << random.nextInt(9);
    path.rtt = 200_000L << random.nextInt(11);
    path.buffer = 2 << random.nextInt(7);
    path.manager = SyntheticPath.Manager.values()[random.nextInt(3)];
    path.lossAfterQueue = random.nextInt(3) * 0.03;
    path.policerMbps = random.nextInt(3) == 0 ? path.mbps / 4 : 0;
    path.policerBurst = 3000 << random.nextInt(5);
    path.batchTime = random.nextInt(2) * 3_000_000L;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 12 << random.nextInt(7));
    transfer.timestamps = random.nextBoolean();
    transfer.delayedAcks = random.nextBoolean();
    return transfer.run();
  }
}
