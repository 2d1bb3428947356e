package org.venotrace.cause;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.diagnosis.Findings;
import org.venotrace.packet.Segment;
import org.venotrace.path.PathFit;
import org.venotrace.path.PathModel;
import org.venotrace.path.QueueKind;
import org.venotrace.path.QueueModel;
import org.venotrace.path.timing.LinkReading;

/** The expected values are the settings of the path: 10 Mbit/s and 40 ms unless a test differs. */
class PathFitTest {
  private final SyntheticPath path = new SyntheticPath(11);

  @ParameterizedTest
  @CsvSource({"DROP_TAIL, DROP_TAIL, false", "CODEL, ACTIVE, true", "RED, ACTIVE, false"})
  void namesTheQueuesRuleFromBothEnds(
      SyntheticPath.Manager manager, QueueKind kind, boolean codel) {
    path.manager = manager;
    path.buffer = 40;

    for (PathFit fit : atBothEnds(new SyntheticTransfer(path, 12_000))) {
      assertEquals(kind, fit.model().queue().kind());
      assertEquals(codel, fit.queues().get(0).rule() == QueueModel.Rule.CODEL);
      assertEquals(1, fit.queues().stream().mapToDouble(QueueModel::weight).sum(), 1e-9);
    }
  }

  @Test
  void aQueueThatNeverDroppedHasNoKnownKind() {
    path.buffer = 1000;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 3000);
    // 50 segments in flight, of which the 40 ms hold 34 with the one being sent: 16 wait, 19 ms.
    transfer.sendBufferSegments = 50;

    for (PathFit fit : atBothEnds(transfer)) {
      assertEquals(QueueKind.UNKNOWN, fit.model().queue().kind());
      assertEquals(19e6, fit.model().queue().typicalWait(), 1.5e6);
    }
  }

  @Test
  void findsAShapersRateAndBurst() {
    path.shaperBurst = 300_000;

    for (PathFit fit : atBothEnds(new SyntheticTransfer(path, 6000))) {
      assertEquals(QueueKind.SHAPER, fit.model().queue().kind());
      assertEquals(10e6, fit.model().rateBps(), 0.1e6);
      assertEquals(300_000, (double) fit.shaperBurst(), 30_000);
    }
  }

  /** Two packets in each batch of 250 microseconds would be 96 Mbit/s at either rate. */
  @ParameterizedTest
  @ValueSource(doubles = {80, 100})
  void batchesDoNotSetTheRateNorHideALostPacketsGap(double mbps) {
    path.mbps = mbps;
    path.rtt = 5_000_000;
    path.buffer = 150;
    path.lossAfterQueue = 0.0003;
    path.hostBatch = 250_000;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 30_000).run();

    for (List<Segment> capture : List.of(transfer.atSender, transfer.atReceiver)) {
      Judged judged = transfer.judge(capture);
      assertEquals(mbps * 1e6, judged.diagnosis().path().rateBps(), mbps * 1e4);
      judged.assertRecall(Cause.RANDOM, 0.8);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tellsOnWhichSideOfTheQueueRandomLossesStrike(boolean before) {
    path.buffer = 60;
    path.lossBeforeQueue = before ? 0.0005 : 0;
    path.lossAfterQueue = before ? 0 : 0.0005;

    for (PathFit fit : atBothEnds(new SyntheticTransfer(path, 25_000))) {
      assertEquals(before ? 1 : 0, fit.lossBefore(), 0.1);
    }
  }

  /** The ACKs wait for 0 to 100 ms, rising and falling evenly, so for 50 ms in the median. */
  @Test
  void aQueueOnTheWayBackIsNotTheLinks() {

    path.returnWait =
        time -> Math.abs((time + 2_000_000_000L) % 4_000_000_000L - 2_000_000_000L) / 20;

    for (PathFit fit : atBothEnds(new SyntheticTransfer(path, 12_000))) {
      assertEquals(50e6, fit.model().returnWait(), 12e6);
      assertEquals(10e6, fit.model().rateBps(), 0.2e6);
    }
  }

  @Test
  void aClearWayBackShowsNoWait() {
    for (PathFit fit : atBothEnds(new SyntheticTransfer(path, 4000))) {
      assertTrue(Double.isNaN(fit.model().returnWait()));
      assertFalse(fit.back().areKnown());
    }
  }

  /** The clock loses 40 ms in each second, while the window keeps the queue empty. */
  @Test
  void aSlowTimestampClockIsNoQueue() {
    SyntheticTransfer transfer = new SyntheticTransfer(path, 2000);
    transfer.sendBufferSegments = 20;
    transfer.run();
    for (Segment segment : transfer.atReceiver) {
      if (segment.sourcePort == SyntheticTransfer.PORT) {
        segment.timestamp -= segment.timestamp / 25;
      }
    }

    assertEquals(
        0, transfer.judge(transfer.atReceiver).diagnosis().path().queue().typicalWait(), 3e6);
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void flowsBehindOneQueueAreFittedTogether(boolean sameClient, boolean atSender) {
    SyntheticTransfer one = new SyntheticTransfer(path, 4000);
    SyntheticTransfer other = new SyntheticTransfer(path, 4000);
    other.clientPort++;
    other.clientAddress += sameClient ? 0 : 1;
    SyntheticTransfer.runTogether(one, other);

    for (PathFit fit : fits(atSender, one, other)) {
      assertEquals(1, fit.model().bottleneck());
      assertEquals(2, fit.model().flows());
      assertEquals(LinkReading.Form.STEADY, fit.link().form());
      assertEquals(10e6, fit.model().rateBps(), 0.1e6);
    }
  }

  @Test
  void flowsOnOtherPathsStayApart() {
    SyntheticPath elsewhere = new SyntheticPath(3);
    elsewhere.mbps = 7;
    elsewhere.rtt = 55_000_000;
    SyntheticTransfer one = new SyntheticTransfer(path, 4000);
    SyntheticTransfer other = new SyntheticTransfer(elsewhere, 3000);
    other.clientAddress++;
    SyntheticTransfer.runTogether(one, other);

    List<PathModel> models = fits(true, one, other).stream().map(PathFit::model).toList();

    assertEquals(List.of(1L, 2L), models.stream().map(PathModel::bottleneck).sorted().toList());
    assertEquals(17e6, models.stream().mapToDouble(PathModel::rateBps).sum(), 0.2e6);
  }

  /** Each flow alone gets less than the tokens' rate, at no fixed share. */
  @Test
  void parallelStreamsShowTheirPolicersWholeRate() {
    path.mbps = 100;
    path.buffer = 500;
    path.policerMbps = 5;
    path.policerBurst = 100_000;
    SyntheticTransfer one = new SyntheticTransfer(path, 2500);
    SyntheticTransfer other = new SyntheticTransfer(path, 2500);
    other.clientPort++;
    SyntheticTransfer.runTogether(one, other);

    for (PathFit fit : fits(true, one, other)) {
      assertEquals(QueueKind.POLICER, fit.model().queue().kind());
      assertEquals(5e6, fit.model().rateBps(), 0.15e6);
    }
  }

  /** Eight packets vanish at an empty queue, twice, and leave no other trace. */
  @Test
  void longRunsThatNothingExplainsAreUnknown() {
    path.mbps = 1000;
    path.vanishes = packet -> packet % 1000 >= 500 && packet % 1000 < 508;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 2000).run();

    Judged judged = transfer.judge(transfer.atSender);

    assertEquals(new Tally(0, 0, 0, 16), judged.diagnosis().causes());
  }

  private static List<PathFit> atBothEnds(SyntheticTransfer transfer) {
    transfer.run();
    return List.of(fits(true, transfer).get(0), fits(false, transfer).get(0));
  }

  private static List<PathFit> fits(boolean atSender, SyntheticTransfer... transfers) {
    List<Segment> capture = new ArrayList<>();
    for (SyntheticTransfer transfer : transfers) {
      capture.addAll(atSender ? transfer.atSender : transfer.atReceiver);
    }
    capture.sort(Comparator.comparingLong(segment -> segment.time));
    List<Judged.Stretch> stretches =
        Judged.track(SyntheticTransfer.PORT, sink -> SyntheticTransfer.play(capture, sink));
    List<PathFit> fits =
        Judged.examine(stretches, CauseOptions.DEFAULT).stream().map(Findings::fit).toList();
    assertEquals(transfers.length, fits.size());
    return fits;
  }
}
