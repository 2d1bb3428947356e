package org.venotrace.cause.published;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.cause.Cause;
import org.venotrace.cause.CauseOptions;
import org.venotrace.cause.Judged;
import org.venotrace.cause.SyntheticPath;
import org.venotrace.cause.SyntheticTransfer;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.SenderView;

class VenoFormTest {
  private static final long MS = 1_000_000;

  @Test
  void eachFormTakesItsOwnRoundTrips() {
    SenderView sender = new SenderView(20, 100 * MS, 90 * MS, 120 * MS, 60 * MS);

    assertEquals(2, VenoForm.PAPER.backlog(sender), 1e-9); // 20 x 10 / 100
    assertEquals(10, VenoForm.LINUX.backlog(sender), 1e-9); // 20 x 60 / 120
  }

  /** Of 10 packets, 7.4 in the pipe are 14 halves, which leaves 6 halves in the queue. */
  @ParameterizedTest
  @CsvSource({"74, 2.6, 3.0", "75, 2.5, 2.5", "79, 2.1, 2.5", "100, 0, 0"})
  void linuxCountsInHalfPackets(long baseMs, double paper, double linux) {
    SenderView sender = new SenderView(10, 100 * MS, baseMs * MS, 100 * MS, baseMs * MS);

    assertEquals(paper, VenoForm.PAPER.backlog(sender), 1e-9);
    assertEquals(linux, VenoForm.LINUX.backlog(sender), 1e-9);
  }

  @Test
  void aSmoothedRoundTripBelowTheBaseIsNoBacklog() {
    assertEquals(0, VenoForm.PAPER.backlog(new SenderView(10, 80 * MS, 90 * MS, 90 * MS, MS)));
  }

  @Test
  void withoutARoundTripThereIsNoEstimate() {
    assertEquals(Double.NaN, VenoForm.PAPER.backlog(new SenderView(10, 0, 0, 0, 0)));
  }

  /** A full queue of 30 packets is a backlog between the two betas. */
  @ParameterizedTest
  @CsvSource({"3, CONGESTIVE", "100, RANDOM"})
  void betaDividesTheVerdicts(double beta, Cause expected) {
    SyntheticTransfer transfer = new SyntheticTransfer(new SyntheticPath(1), 2000).run();
    CauseOptions options = new CauseOptions(Classifier.VENO, beta, VenoForm.LINUX, null);

    Judged judged = transfer.judge(transfer.atSender, options);

    assertFalse(judged.verdicts().isEmpty());
    for (Verdict verdict : judged.verdicts()) {
      assertEquals(expected, verdict.venoCause());
      assertEquals(expected, verdict.cause());
      assertEquals(Double.NaN, verdict.confidence());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesABetaThatIsNoCountOfPackets(double beta) {
    assertThrows(
        IllegalArgumentException.class,
        () -> new CauseOptions(Classifier.VENO, beta, VenoForm.PAPER, null));
  }
}
