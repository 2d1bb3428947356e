package org.venotrace.cause;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.diagnosis.Limit;
import org.venotrace.packet.Segment;
import org.venotrace.path.Policer;

class PolicerTest {
  private final SyntheticPath path = new SyntheticPath(3);

  @ParameterizedTest
  @CsvSource({"1.5, 100000", "4, 50000", "0.5, 16000", "10, 250000"})
  void givesTheRateAndTheBurst(double mbps, int burst) {
    SyntheticTransfer transfer = policed(mbps, burst).run();

    for (List<Segment> capture : List.of(transfer.atSender, transfer.atReceiver)) {
      Judged judged = transfer.judge(capture);

      Policer policer = requireNonNull(judged.diagnosis().path().policer());
      assertEquals(mbps * 1e6, policer.rateBps(), 0.03 * mbps * 1e6);
      assertEquals(burst, (double) policer.burstBytes(), 0.05 * burst + 1500);
      assertEquals(Limit.POLICER, judged.diagnosis().limit());
      // The receiver cannot see a resend that was dropped too.
      judged.assertRecall(Cause.POLICED, capture == transfer.atSender ? 0.98 : 0.7);
    }
  }

  /** Those that strike while the bucket is nearly empty cannot be told apart. */
  @Test
  void leavesRandomLossesBesideItRandom() {
    path.lossAfterQueue = 0.004;
    SyntheticTransfer transfer = policed(2, 60000).run();

    Judged judged = transfer.judge(transfer.atSender);

    judged.assertRecall(Cause.POLICED, 0.95);
    judged.assertRecall(Cause.RANDOM, 0.5);
  }

  /** The flow is judged in several stretches, and a late one has too few losses for a fit. */
  @Test
  void staysKnownThroughALongFlow() {
    path.mbps = 900;
    path.rtt = 100_000_000;
    path.buffer = 4000;
    path.policerMbps = 100;
    path.policerBurst = 24_000_000;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 120_000);
    transfer.receiveWindow = 8_320_000;
    transfer.run();

    Judged judged = transfer.judge(transfer.atSender);

    judged.assertRecall(Cause.POLICED, 0.99);
    assertEquals(
        24e6, (double) requireNonNull(judged.diagnosis().path().policer()).burstBytes(), 1e6);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8000, 100000})
  void aShaperWithTheSameBucketIsAQueue(int burst) {
    path.mbps = 4;
    path.shaperBurst = burst;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 5000).run();

    for (List<Segment> capture : List.of(transfer.atSender, transfer.atReceiver)) {
      Judged judged = transfer.judge(capture);

      assertNull(judged.diagnosis().path().policer());
      judged.assertRecall(Cause.CONGESTIVE, 0.95);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.01, 0.05})
  void randomLossIsNoPolicer(double loss) {
    path.mbps = 100;
    path.buffer = 5000;
    path.lossBeforeQueue = loss;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 5000).run();

    assertNull(transfer.judge(transfer.atSender).diagnosis().path().policer());
    assertNull(transfer.judge(transfer.atReceiver).diagnosis().path().policer());
  }

  private SyntheticTransfer policed(double mbps, int burst) {
    path.mbps = 100;
    path.buffer = 500;
    path.policerMbps = mbps;
    path.policerBurst = burst;
    return new SyntheticTransfer(path, 6000);
  }
}
