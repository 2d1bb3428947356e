package org.venotrace.cause;

import org.jspecify.annotations.Nullable;
import org.venotrace.cause.published.Classifier;
import org.venotrace.cause.published.VenoForm;
import org.venotrace.cause.twopoint.SecondPoint;

/**
 * How causes are found.
 *
 * @param beta Veno calls a loss random when its backlog is less than this many packets
 * @param beforeRadio a second capture, already read to its end
 */
public record CauseOptions(
    Classifier classifier, double beta, VenoForm venoForm, @Nullable SecondPoint beforeRadio) {
  public static final double DEFAULT_BETA = 3;
  public static final CauseOptions DEFAULT =
      new CauseOptions(Classifier.EVIDENCE, DEFAULT_BETA, VenoForm.PAPER, null);

  public CauseOptions {
    if (!(beta > 0) || Double.isInfinite(beta)) {
      throw new IllegalArgumentException("beta must be a number of packets above 0, not " + beta);
    }
  }
}
