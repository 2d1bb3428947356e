package org.venotrace.analysis.job.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChanceTest {
  /** From the usual table of Student's t. */
  @ParameterizedTest
  @CsvSource({"3, 3.182", "8, 2.306", "16, 2.120", "120, 1.980"})
  void knowsStudentsQuantile(double freedom, double quantile) {
    assertEquals(quantile, GoodputSpread.studentQuantile(freedom), 0.01);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void repeatsSeldomDifferAndHalfAgainAsFastMostlyDoes(double correlation) {
    Random random = new Random(1);
    int falseAlarms = 0;
    int found = 0;
    for (int trial = 0; trial < 2000; trial++) {
      double[] one = parts(random, correlation);
      double[] other = parts(random, correlation);
      double margin = Math.log(GoodputSpread.of(one).marginWith(GoodputSpread.of(other)));
      double change = Math.log(Arrays.stream(other).sum() / Arrays.stream(one).sum());
      falseAlarms += Math.abs(change) > margin ? 1 : 0;
      found += change + Math.log(1.5) > margin ? 1 : 0;
    }
    assertTrue(falseAlarms < 0.065 * 2000, falseAlarms + " false alarms");
    assertTrue(found > 0.8 * 2000, found + " found");
  }

  @Test
  void threePartsSayNothing() {
    GoodputSpread brief = GoodputSpread.of(new double[] {1, 2, 3});
    assertEquals(Double.NaN, brief.marginWith(GoodputSpread.of(new double[] {1, 2, 3, 4})));
  }

  @Test
  void lossesCountByTheirBursts() {
    LossSample none = new LossSample(5000, 0, 0);
    // Six bursts fall to one of two equal transfers once in 64 times, and five once in 32.
    assertTrue(none.differsFrom(new LossSample(5000, 6, 6)));
    assertFalse(none.differsFrom(new LossSample(5000, 300, 5)));
    // ln 2 = 0.69, against 1.96 x sqrt(1/20 + 1/40) = 0.54 and 1.96 x sqrt(1/5 + 1/10) = 1.07.
    assertTrue(new LossSample(5000, 20, 20).differsFrom(new LossSample(5000, 40, 40)));
    assertFalse(new LossSample(5000, 20, 5).differsFrom(new LossSample(5000, 40, 10)));
  }

  private static double[] parts(Random random, double correlation) {
    double[] parts = new double[10];
    double state = random.nextGaussian();
    for (int part = 0; part < parts.length; part++) {
      state =
          correlation * state + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
      parts[part] = 1 + 0.15 * state;
    }
    return parts;
  }
}
