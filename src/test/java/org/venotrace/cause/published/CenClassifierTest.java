package org.venotrace.cause.published;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Judgements;
import org.venotrace.path.timing.Leg;

/** Gaps and delays are in milliseconds. */
class CenClassifierTest {
  private final Leg leg = new Leg();
  private double now;

  CenClassifierTest() {
    leg.sent = new double[1000];
    leg.arrived = new double[1000];
    leg.loss = new int[1000];
    Arrays.fill(leg.arrived, Double.NaN);
  }

  /** With a least gap of 2, n losses are random in a gap from 2(n + 1) up to 2(n + 2). */
  @ParameterizedTest
  @CsvSource({
    "1, 3.9, CONGESTIVE, CONGESTIVE",
    "1, 4.0, RANDOM, RANDOM",
    "1, 4.4, RANDOM, RANDOM",
    "1, 4.5, RANDOM, CONGESTIVE",
    "1, 5.9, RANDOM, CONGESTIVE",
    "1, 6.0, CONGESTIVE, CONGESTIVE",
    "3, 4.0, CONGESTIVE, CONGESTIVE",
    "3, 8.2, RANDOM, RANDOM"
  })
  void biazAndItsNarrowerFormGoByTheGap(int lost, double gap, Cause biaz, Cause modified) {
    arrive(5, 2, 50);
    lose(lost);
    arrive(1, gap, 50);

    assertEquals(biaz, judge(Classifier.BIAZ).causes[0]);
    assertEquals(modified, judge(Classifier.MBIAZ).causes[0]);
  }

  /** Delays span 40 to 100, so a spike begins above 70 and ends at 60. */
  @ParameterizedTest
  @CsvSource({"40, 69, RANDOM", "40, 71, CONGESTIVE", "80, 61, CONGESTIVE", "80, 59, RANDOM"})
  void spikeHasHysteresis(double before, double delay, Cause expected) {
    arrive(1, 2, 40);
    arrive(1, 2, 100);
    arrive(1, 2, before);
    lose(1);
    arrive(1, 2, delay);

    assertEquals(expected, judge(Classifier.SPIKE).causes[0]);
  }

  /**
   * After 100 and 164 the mean is 100 + 64 / 32 = 102 and the deviation 62 / 16 = 3.875, so the
   * thresholds for one to four losses are 98.1, 100.1, 102 and 103.9.
   */
  @ParameterizedTest
  @CsvSource({"1, 98.0", "2, 100.0", "3, 101.9", "4, 103.9", "9, 103.9"})
  void zigZagAllowsLongerRunsMoreDelay(int lost, double justBelow) {
    arrive(1, 2, 100);
    arrive(1, 2, 164);
    lose(lost);
    arrive(1, 2, justBelow);
    assertEquals(Cause.RANDOM, judge(Classifier.ZIGZAG).causes[0]);

    leg.sent[leg.size - 1] -= 0.2e6;
    assertEquals(Cause.CONGESTIVE, judge(Classifier.ZIGZAG).causes[0]);
  }

  @ParameterizedTest
  @CsvSource({
    "10, 2, 60, ZigZag", // still held to the first scheme
    "200, 2, 60, mBiaz",
    "200, 3.5, 60, ZigZag",
    "200, 5, 60, Spike",
    "200, 2, 50, Spike" // no queue
  })
  void zbsPicksItsSchemeByTheSpacing(int packets, double gap, double delay, String scheme) {
    arrive(2, 2, 50);
    arrive(packets, gap, delay);
    lose(1);
    arrive(1, gap, delay);

    String evidence = judge(Classifier.ZBS).evidence[0];

    assertTrue(evidence.startsWith(scheme + ":"), evidence);
  }

  @Test
  void aLossThatNothingFollowsStaysUnknown() {
    arrive(5, 2, 50);
    lose(1);

    assertEquals(Cause.UNKNOWN, judge(Classifier.BIAZ).causes[0]);
  }

  private void arrive(int packets, double gap, double delay) {
    for (int i = 0; i < packets; i++) {
      now += gap * 1e6;
      leg.arrived[leg.size] = now;
      leg.sent[leg.size] = now - delay * 1e6;
      leg.loss[leg.size++] = Leg.DELIVERED;
    }
  }

  private void lose(int packets) {
    for (int i = 0; i < packets; i++) {
      leg.loss[leg.size++] = leg.losses++;
    }
  }

  private Judgements judge(Classifier classifier) {
    Judgements judgements = new Judgements(leg.losses);
    new CenClassifier(classifier).judge(leg, judgements);
    return judgements;
  }
}
