package org.venotrace.cause;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.venotrace.cause.published.Classifier;
import org.venotrace.cause.published.VenoForm;
import org.venotrace.cause.twopoint.Comparison;
import org.venotrace.cause.twopoint.SecondPoint;
import org.venotrace.packet.Segment;

class SecondPointTest {
  @ParameterizedTest
  @CsvSource({"true, 0, 0", "true, 37.4, 50", "false, -86400, -500", "false, 3600, 2000"})
  void isRightWhateverItsClock(boolean timestamps, double offsetSeconds, double driftPpm) {
    SyntheticTransfer transfer = lossyTransfer(timestamps);

    Judged judged =
        judge(
            transfer,
            segment ->
                segment.time += (long) (offsetSeconds * 1e9 + segment.time * driftPpm / 1e6));

    judged.assertRecall(Cause.CONGESTIVE, 1);
    judged.assertRecall(Cause.RANDOM, 1);
  }

  @Test
  void followsAFlowThroughANat() {
    SyntheticTransfer transfer = lossyTransfer(true);

    Judged judged =
        judge(
            transfer,
            segment -> {
              segment.destinationLow ^= 0xff00;
              segment.destinationPort++;
            });

    assertEquals(0, requireNonNull(judged.diagnosis().comparison()).undecided());
    judged.assertRecall(Cause.RANDOM, 1);
  }

  @Test
  void anotherFlowSaysNothing() {
    SyntheticTransfer transfer = lossyTransfer(true);

    Judged judged =
        judge(
            transfer,
            segment -> {
              segment.destinationPort++;
              segment.sequence += 12345;
            });

    assertNull(judged.diagnosis().comparison());
    assertEquals(transfer.judge(transfer.atSender).verdicts(), judged.verdicts());
  }

  @Test
  void aCaptureThatEndsEarlyLeavesTheRestUndecided() {
    SyntheticTransfer transfer = lossyTransfer(true);
    List<Segment> firstHalf = transfer.afterQueue.subList(0, transfer.afterQueue.size() / 2);

    Judged judged = transfer.judge(transfer.atSender, options(firstHalf));

    assertTrue(requireNonNull(judged.diagnosis().comparison()).undecided() > 0);
    Verdict last = judged.verdicts().get(judged.verdicts().size() - 1);
    assertTrue(last.evidence().startsWith("queue"), last.evidence());
  }

  /** As when the queue is the access point's, and the second capture is taken on its wire. */
  @Test
  void aPointBeforeTheQueueDoesNotTurnItsDropsRandom() {
    SyntheticTransfer transfer = new SyntheticTransfer(new SyntheticPath(5), 3000).run();

    Judged judged = transfer.judge(transfer.atReceiver, options(transfer.atSender));

    judged.assertRecall(Cause.CONGESTIVE, 0.95);
    assertTrue(judged.verdicts().get(0).evidence().contains("lies before the queue"));
  }

  /** The case's own log has 38 queue drops and 8 radio losses. */
  @Test
  void tabulatesVenoAgainstTheTruth() throws IOException {
    LabelledCase labelled = LabelledCase.of(Path.of("traces", "mixed-veno"));
    SecondPoint second = new SecondPoint();
    labelled.read("mid", second);
    List<Judged.Stretch> flow = labelled.track("sender");

    // A beta that nothing reaches makes Veno call every loss random.
    Judged judged =
        labelled.judge(flow, new CauseOptions(Classifier.EVIDENCE, 1e6, VenoForm.PAPER, second));

    Comparison comparison = requireNonNull(judged.diagnosis().comparison());
    assertEquals(new Comparison.Table(38, 8, 0, 0), comparison.byLoss());
    assertEquals(new Comparison.Table(2, 8, 0, 0), comparison.byFastRetransmit());
  }

  /** Others' packets hide the gaps, and many resends are lost too. */
  private static SyntheticTransfer lossyTransfer(boolean timestamps) {
    SyntheticPath path = new SyntheticPath(11);
    path.buffer = 8;
    path.othersShare = 0.45;
    path.lossAfterQueue = 0.03;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 3000);
    transfer.timestamps = timestamps;
    return transfer.run();
  }

  private static Judged judge(SyntheticTransfer transfer, Consumer<Segment> onTheWay) {
    transfer.afterQueue.forEach(onTheWay);
    return transfer.judge(transfer.atSender, options(transfer.afterQueue));
  }

  private static CauseOptions options(List<Segment> capture) {
    SecondPoint second = new SecondPoint();
    SyntheticTransfer.play(capture, second);
    return new CauseOptions(Classifier.EVIDENCE, CauseOptions.DEFAULT_BETA, VenoForm.PAPER, second);
  }
}
