package org.venotrace.replay;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.venotrace.analysis.job.PathOptions;
import org.venotrace.report.text.Gain;

class ChangedPathTest {
  private static WhatIf replay(String sample, String sender, String... options) throws IOException {
    PathOptions path = new PathOptions();
    for (int i = 0; i < options.length; i += 2) {
      path.put(options[i], options[i + 1]);
    }
    ReplayOptions all = new ReplayOptions(List.of(sender), null, path.changes(), 1);
    return Replayer.replay(List.of(Recordings.sample(sample, "sender")), 1, all).get(0);
  }

  @Test
  void theRecordedSenderGainsNothingWhateverItsReplaysError() throws IOException {
    WhatIf whatIf = replay("heavy-bbr", "bbr");
    assertTrue(requireNonNull(whatIf.baseline()).error() != 0);
    assertEquals(0, whatIf.predictions().get(0).versusRecording());
  }

  @Test
  void fqCodelShortensTheQueueAndEcnSparesTheResends() throws IOException {
    // The recorded queue holds 60 ms.
    Prediction dropping =
        replay("congestion-reno", "cubic", "queue", "fq_codel").predictions().get(0);
    assertTrue(
        dropping.meanQueueDelayMs() < 10 && dropping.retransmissions() > 0, dropping.toString());
    WhatIf marking = replay("congestion-reno", "cubic", "queue", "fq_codel", "ecn", "yes");
    assertEquals(0, marking.predictions().get(0).retransmissions());
    assertEquals(Trust.FAIR, marking.trust());
    assertTrue(marking.changed() && marking.reason().startsWith("The path was changed"));
  }

  @Test
  void withoutOtherTrafficAndLossTheLinkIsTheFlows() throws IOException {
    WhatIf whatIf = replay("cross-cubic", "cubic", "other-traffic", "no", "loss", "0");
    assertEquals(8e6 * 1448 / 1500, whatIf.predictions().get(0).goodputBps(), 3e5);
    assertTrue(Gain.of(whatIf).endsWith("on the changed path."), Gain.of(whatIf));
  }

  @Test
  void aPolicerCanBeAddedAndTakenAway() throws IOException {
    double policed =
        replay("congestion-reno", "bbr", "policer-mbps", "2").predictions().get(0).goodputBps();
    assertTrue(policed > 1.5e6 && policed < 2e6, policed + " bit/s");
    // Its tokens came at 150 Mbit/s.
    assertTrue(
        replay("police-bbr", "cubic", "policer-mbps", "0").predictions().get(0).goodputBps()
            > 200e6);
  }

  @ParameterizedTest
  @CsvSource({"queue,cake", "ecn,maybe", "policer-mbps,-1", "policer-mbps,NaN", "other-traffic,1"})
  void aValueThatCannotBeIsRefusedByItsOptionsName(String option, String value) {
    String message =
        assertThrows(
                IllegalArgumentException.class, () -> replay("mixed-veno", "reno", option, value))
            .getMessage();
    assertTrue(message.startsWith("--" + option), message);
  }
}
