package org.venotrace.cause;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.diagnosis.Limit;
import org.venotrace.packet.Segment;
import org.venotrace.path.PathModel;

/** The path has 10 Mbit/s, 40 ms and 30 packets of buffer unless a test says otherwise. */
class EvidenceTest {
  private final SyntheticPath path = new SyntheticPath(7);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void partsQueueDropsFromRadioLossesAtBothEnds(boolean delayedAcks) {
    path.buffer = 12;
    path.lossAfterQueue = 0.001;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 8000);
    transfer.delayedAcks = delayedAcks;

    for (Judged judged : atBothEnds(transfer)) {
      judged.assertRecall(Cause.CONGESTIVE, 0.9);
      judged.assertRecall(Cause.RANDOM, 0.9);
    }
  }

  /** A packet takes 1.2 ms, and one that finds 31 ahead is dropped. */
  @Test
  void measuresTheLinkAndItsQueue() {
    for (Judged judged : atBothEnds(new SyntheticTransfer(path, 5000))) {
      PathModel link = judged.diagnosis().path();
      assertEquals(10e6, link.rateBps(), 0.1e6);
      assertEquals(37.2e6, link.queue().ceiling(), 1.5e6);
      assertTrue(link.queue().filled());
    }
  }

  /** The first window of 10 overflows a buffer of 6; random loss keeps all later ones small. */
  @Test
  void findsOneOverflowAmongManyRandomLosses() {
    path.mbps = 4;
    path.buffer = 6;
    path.rtt = 60_000_000;
    path.lossAfterQueue = 0.02;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 4000).run();

    Judged judged = transfer.judge(transfer.atSender);

    judged.assertRecall(Cause.CONGESTIVE, 1);
    judged.assertRecall(Cause.RANDOM, 0.95);
  }

  @ParameterizedTest
  @EnumSource(names = {"RED", "CODEL"})
  void aManagedQueueIsCongestionToo(SyntheticPath.Manager manager) {
    path.manager = manager;
    path.buffer = manager == SyntheticPath.Manager.CODEL ? 1000 : 60;

    for (Judged judged : atBothEnds(new SyntheticTransfer(path, 10000))) {
      judged.assertRecall(Cause.CONGESTIVE, 0.85);
    }
  }

  @Test
  void theStallOfAFadeIsNoQueue() {
    path.buffer = 15;
    path.fadesEachSecond = 2;

    for (Judged judged : atBothEnds(new SyntheticTransfer(path, 10000))) {
      judged.assertRecall(Cause.CONGESTIVE, 0.85);
      judged.assertRecall(Cause.RANDOM, 0.85);
    }
  }

  @Test
  void aQueueThatOthersFillIsCongestion() {
    path.othersShare = 0.4;
    path.lossAfterQueue = 0.002;

    for (Judged judged : atBothEnds(new SyntheticTransfer(path, 8000))) {
      judged.assertRecall(Cause.CONGESTIVE, 0.9);
      judged.assertRecall(Cause.RANDOM, 0.7);
    }
  }

  /** Others' packets hide the queue's level, so the jump in the delay has to tell. */
  @Test
  void aFadeIsFoundAtAQueueThatOthersFill() {
    CauseEvaluation.Accuracy accuracy = new CauseEvaluation.Accuracy();
    for (int seed = 0; seed < 6; seed++) {
      SyntheticPath shared = new SyntheticPath(seed);
      shared.buffer = 15;
      shared.fadesEachSecond = 1;
      shared.othersShare = 0.4;
      for (Judged judged : atBothEnds(new SyntheticTransfer(shared, 4000))) {
        accuracy.addCase(judged.outcomes());
      }
    }

    assertTrue(accuracy.percent() > 82, "accuracy " + accuracy.percent());
  }

  /** Such losses leave no gap, and neither would those of a queue too fast to add delay. */
  @Test
  void lossesBeforeTheQueueAreRandomButNotSurely() {
    path.buffer = 1000;
    path.lossBeforeQueue = 0.005;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 5000).run();

    Judged judged = transfer.judge(transfer.atSender);

    judged.assertRecall(Cause.RANDOM, 1);
    assertTrue(judged.verdicts().stream().allMatch(verdict -> verdict.confidence() < 0.9));
    assertNull(judged.diagnosis().path().policer());
  }

  @Test
  void marksPointToTheQueueWhereNothingElseDoes() {
    path.batchTime = 4_000_000;
    path.markAbove = 27;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 10000);
    transfer.timestamps = false;
    transfer.run();

    Judged judged = transfer.judge(transfer.atReceiver);

    judged.assertRecall(Cause.CONGESTIVE, 0.9);
    assertTrue(judged.verdicts().get(0).evidence().endsWith("among ECN marks"));
  }

  @Test
  void withoutTimestampsOrSpacingAHoleIsUnknown() {
    path.buffer = 1000;
    path.batchTime = 20_000_000;
    path.lossBeforeQueue = 0.03;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 100);
    transfer.timestamps = false;
    transfer.run();

    assertAllUnknown(transfer.judge(transfer.atReceiver));
  }

  @Test
  void aFewPacketsAreTooFewToJudge() {
    path.lossAfterQueue = 0.75;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 4).run();

    assertAllUnknown(transfer.judge(transfer.atSender));
  }

  @Test
  void theLossesOfADeadPathAreUnknown() {
    path.buffer = 1000;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 60).run();
    Script script = new Script(transfer);
    long seq = 1 + 60L * SyntheticTransfer.MSS;
    for (int attempt = 0; attempt < 4; attempt++) {
      script.send(300 << attempt, seq, SyntheticTransfer.MSS);
    }

    Judged judged = transfer.judge(transfer.atSender);

    assertAllUnknown(judged);
    assertTrue(judged.verdicts().get(0).evidence().startsWith("nothing got through"));
  }

  @Test
  void namesAnMtuBlackHole() {
    SyntheticTransfer transfer = new SyntheticTransfer(path, 0).run();
    Script script = new Script(transfer);
    for (int attempt = 0; attempt < 3; attempt++) {
      script.send(300 << attempt, 1, 1448);
    }
    for (int piece = 0; piece < 20; piece++) {
      script.send(piece == 0 ? 2400 : 1, 1 + 524L * piece, 524);
      script.acknowledge(40, 1 + 524L * (piece + 1));
    }

    Judged judged = transfer.judge(transfer.atSender);

    assertAllUnknown(judged);
    assertEquals(Limit.PATH_MTU, judged.diagnosis().limit());
    assertEquals("segments above 524 bytes were lost every time", judged.diagnosis().reason());
  }

  private static void assertAllUnknown(Judged judged) {
    assertFalse(judged.verdicts().isEmpty());
    for (Verdict verdict : judged.verdicts()) {
      assertEquals(Cause.UNKNOWN, verdict.cause(), verdict.evidence());
      assertEquals(0, verdict.confidence());
    }
  }

  private static List<Judged> atBothEnds(SyntheticTransfer transfer) {
    transfer.run();
    return List.of(transfer.judge(transfer.atSender), transfer.judge(transfer.atReceiver));
  }

  /** Continues the sender's capture by hand; each step first waits so many milliseconds. */
  private static final class Script {
    private final SyntheticTransfer transfer;
    private long now;
    private int lastSent;

    Script(SyntheticTransfer transfer) {
      this.transfer = transfer;
      now = transfer.atSender.get(transfer.atSender.size() - 1).time;
    }

    void send(int wait, long seq, int length) {
      Segment segment = next(true, wait);
      segment.sequence = SyntheticTransfer.ISN + (int) seq;
      segment.acknowledgement = 1;
      segment.payload = length;
      lastSent = segment.timestamp;
    }

    void acknowledge(int wait, long seq) {
      Segment segment = next(false, wait);
      segment.sequence = 1;
      segment.acknowledgement = SyntheticTransfer.ISN + (int) seq;
      segment.timestampEcho = lastSent;
    }

    private Segment next(boolean fromSender, int wait) {
      now += wait * 1_000_000L;
      Segment segment = transfer.segment(fromSender, now);
      segment.timestamp = SyntheticTransfer.ticks(now);
      transfer.atSender.add(segment);
      segment.frame = transfer.atSender.size();
      return segment;
    }
  }
}
