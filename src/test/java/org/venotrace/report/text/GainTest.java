package org.venotrace.report.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.venotrace.replay.Baseline;
import org.venotrace.replay.Prediction;
import org.venotrace.replay.Trust;
import org.venotrace.replay.WhatIf;

class GainTest {
  private static final Baseline.Pair SAME = new Baseline.Pair(1, 1);

  private static Prediction sender(String name, double mbps, double lowMbps, Double... bursts) {
    return new Prediction(
        name,
        mbps * 1e6,
        lowMbps * 1e6,
        mbps * 1.1e6,
        0,
        mbps / 10 - 1,
        1,
        0,
        0,
        0,
        0,
        List.of(bursts),
        List.of());
  }

  /** The recording ran at 10 Mbit/s, in bursts of 1 s and 3 s. */
  private static WhatIf whatIf(Trust trust, double error, Prediction... predictions) {
    Baseline baseline =
        new Baseline(10e6, 1, List.of(1.0, 3.0), "reno", List.of(), error, SAME, SAME);
    return new WhatIf(
        1,
        "linux",
        trust,
        "",
        false,
        List.of(),
        baseline,
        List.of(predictions),
        List.of(),
        List.of(1L),
        null);
  }

  @Test
  void namesTheFastestSender() {
    assertEquals(
        "With bbr as its congestion control, it would reach 20.0 Mbit/s (+100%) on the same path.",
        Gain.of(whatIf(Trust.GOOD, 0, sender("veno", 12, 11), sender("bbr", 20, 19))));
  }

  @Test
  void givesALargeGainAsAFactor() {
    assertTrue(
        Gain.of(whatIf(Trust.GOOD, 0, sender("bbr", 81, 75))).contains("(8.1 times as fast)"));
  }

  @Test
  void snugComesSecondAndWithItsCondition() {
    assertEquals(
        "With veno as its congestion control, it would probably reach 12.0 Mbit/s (+20%) on the"
            + " same path; with snug-reno, 15.0 Mbit/s (+50%), if the base station supported Snug.",
        Gain.of(whatIf(Trust.FAIR, 0, sender("snug-reno", 15, 14), sender("veno", 12, 11))));
  }

  @Test
  void promisesNoGainThatIsWithinTheRangeOrTheReplaysError() {
    assertTrue(Gain.of(whatIf(Trust.GOOD, 0, sender("veno", 12, 9))).startsWith("None"));
    assertTrue(Gain.of(whatIf(Trust.FAIR, 0.1, sender("veno", 11.2, 11))).startsWith("None"));
  }

  @Test
  void aStreamGainsInTheTimeOfItsBursts() {
    assertEquals(
        "With bbr as its congestion control, its bursts of data would take 500 ms on average"
            + " instead of 2.00 s.",
        Gain.of(
            whatIf(
                Trust.GOOD, 0, sender("reno", 10, 9, 2.0, 2.0), sender("bbr", 10, 9, 0.4, 0.6))));
  }

  @Test
  void shorterBurstsAreNoGainIfTheRecordedSendersReplayHasThemToo() {
    WhatIf whatIf =
        whatIf(Trust.GOOD, 0, sender("reno", 10, 9, 0.5, 0.6), sender("bbr", 10, 9, 0.4, 0.6));
    assertTrue(Gain.of(whatIf).startsWith("None"));
  }

  @Test
  void aFlowThatCannotBeReplayedGetsTheReason() {
    WhatIf none =
        new WhatIf(
            1,
            "",
            Trust.TOO_SHORT,
            "It has no ACKs.",
            false,
            List.of(),
            null,
            List.of(),
            List.of(),
            List.of(1L),
            null);
    assertEquals("No other congestion control can be tried on it: it has no ACKs.", Gain.of(none));
  }

  @Test
  void aPoorFitGetsNoWinnerAndNoOrder() {
    WhatIf poor = whatIf(Trust.POOR_FIT, 0.4, sender("veno", 12, 11), sender("bbr", 20, 19));
    assertFalse(Gain.of(poor).contains("bbr"));
    assertEquals(poor.predictions(), WhatIfText.ordered(poor));
  }
}
