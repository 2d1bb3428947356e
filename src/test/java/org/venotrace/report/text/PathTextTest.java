package org.venotrace.report.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.venotrace.cause.SyntheticPath;
import org.venotrace.cause.SyntheticTransfer;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.diagnosis.Limit;
import org.venotrace.path.PathModel;
import org.venotrace.path.QueueKind;
import org.venotrace.report.text.answer.PathText;

/** The path has 10 Mbit/s and 40 ms, so a packet takes 1.2 ms and the path holds 33. */
class PathTextTest {
  private final SyntheticPath path = new SyntheticPath(4);

  private Diagnosis diagnosis(int receiveWindow) {
    SyntheticTransfer transfer = new SyntheticTransfer(path, 4000);
    transfer.receiveWindow = receiveWindow;
    return transfer.run().judge(transfer.atSender).diagnosis();
  }

  /** Of a window of 200 packets, 167 wait: 200 ms. */
  private Diagnosis bloated() {
    path.buffer = 1000;
    return diagnosis(200 * 1448);
  }

  @Test
  void aDeepQueueThatStaysFullIsBufferbloat() {
    Diagnosis diagnosis = bloated();

    String sentence = PathText.bloat(diagnosis);

    assertTrue(sentence.matches("That is bufferbloat: .* adds (19|20)\\d ms .*"), sentence);
    assertTrue(
        PathText.of(diagnosis)
            .matches("The path has a round trip of 4.* ms and a bottleneck of 10\\.. Mbit/s.*"),
        PathText.of(diagnosis));
    assertTrue(diagnosis.advice().contains("fq_codel"));
    assertFalse(diagnosis.isSound());
  }

  @Test
  void aManagedQueueIsNotAdvisedOne() {
    Diagnosis found = bloated();
    PathModel model = found.path();
    PathModel.Queue queue = new PathModel.Queue(QueueKind.ACTIVE, 2e8, true, 2e8);
    Diagnosis managed =
        new Diagnosis(
            found.flow(),
            found.causes(),
            found.venoCauses(),
            found.episodes(),
            found.budget(),
            found.clues(),
            new PathModel(
                1, 1, model.rateBps(), false, model.busyTime(), queue, null, Double.NaN, false),
            null);

    assertNull(PathText.bloat(managed));
    assertTrue(PathText.of(managed).endsWith("whose queue is actively managed."));
    for (Limit item : Limit.values()) {
      assertFalse(managed.advice(item).contains("fq_codel"), item.name());
    }
  }

  @Test
  void aFullLinkWithAShortQueueIsSound() {
    path.buffer = 1000;

    Diagnosis diagnosis = diagnosis(45 * 1448);

    assertEquals(Limit.QUEUE, diagnosis.limit());
    assertNull(PathText.bloat(diagnosis));
    assertTrue(diagnosis.isSound());
  }

  @Test
  void randomLossWithoutSignsOfARadioIsNotCalledOne() {
    path.lossAfterQueue = 0.02;

    Diagnosis diagnosis = diagnosis(1000 * 1448);

    assertEquals(Limit.RADIO_LOSS, diagnosis.limit());
    assertFalse(
        (diagnosis.reason() + diagnosis.advice() + PathText.of(diagnosis)).contains("radio"));
  }
}
