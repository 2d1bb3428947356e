package org.venotrace.cause;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.path.PathModel;
import org.venotrace.path.QueueKind;

class WifiCausesTest {
  private static final String EXAMPLE = "wifi-weak-cubic";

  private static Judged judge(String name, String capture) throws IOException {
    LabelledCase labelled = LabelledCase.of(Path.of("traces", name));
    return labelled.judge(labelled.track(capture), CauseOptions.DEFAULT);
  }

  /** The tables were not fitted to this case. */
  @ParameterizedTest
  @CsvSource({"sender, 0.7, 0.9", "receiver, 0.7, 0.85", "air, 1, 1"})
  void tellsCodelsDropsFromTheRadiosLosses(String capture, double queue, double radio)
      throws IOException {
    Judged judged = judge(EXAMPLE, capture);

    judged.assertRecall(Cause.CONGESTIVE, queue);
    judged.assertRecall(Cause.RANDOM, radio);
    PathModel path = judged.diagnosis().path();
    assertTrue(path.radio());
    assertEquals(QueueKind.ACTIVE, path.queue().kind());
    assertNull(path.policer());
  }

  @Test
  void aLossInAStallNamesIt() throws IOException {
    List<String> evidence =
        judge(EXAMPLE, "sender").verdicts().stream().map(Verdict::evidence).toList();

    String radio =
        "\\d+ lost in a row; in the stall of 1\\d\\d ms from frame \\d+: like a radio .*";
    assertTrue(evidence.stream().anyMatch(words -> words.matches(radio)), evidence.toString());
    assertTrue(evidence.stream().anyMatch(words -> words.endsWith("(CoDel)")), evidence.toString());
  }

  @Test
  void anAccessPointThatOverflowsHasADropTailQueue() throws IOException {
    PathModel path = judge("wifi-06-n-apqueue-competing-veno", "sender").diagnosis().path();

    assertTrue(path.radio());
    assertEquals(QueueKind.DROP_TAIL, path.queue().kind());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sender", "mid", "receiver"})
  void noWiredCaseShowsARadio(String capture) throws IOException {
    for (LabelledCase labelled : LabelledCase.under(Path.of("traces"))) {
      if (labelled.has(capture) && !labelled.has("air")) {
        Judged judged = labelled.judge(labelled.track(capture), CauseOptions.DEFAULT);
        assertFalse(judged.diagnosis().path().radio(), labelled.folder().toString());
      }
    }
  }

  @Test
  void aPolicerInFrontOfARadioIsStillFound() {
    SyntheticPath path = new SyntheticPath(3);
    path.mbps = 30;
    path.buffer = 1000;
    path.batchTime = 4_000_000;
    path.fadesEachSecond = 0.5;
    path.policerMbps = 4;
    path.policerBurst = 60_000;
    SyntheticTransfer transfer = new SyntheticTransfer(path, 5000).run();

    Judged judged = transfer.judge(transfer.atSender);

    assertTrue(judged.diagnosis().path().radio());
    assertNotNull(judged.diagnosis().path().policer());
    judged.assertRecall(Cause.POLICED, 0.85);
  }
}
