package org.venotrace;

import java.util.stream.Stream;
import org.venotrace.replay.WhatIf;

/**
 * What a sender would have achieved on a flow's path: a row of replay.csv.
 *
 * @param lowBps with {@code highBps}, a range meant to hold the truth 9 times in 10
 * @param trusted whether the replay fits the capture well enough to rank the senders
 * @param streams how many parallel streams changed sender together, this flow included
 * @param totalGoodputBps of those streams together
 */
public record SenderPrediction(
    long flow,
    String algorithm,
    double goodputBps,
    double lowBps,
    double highBps,
    boolean trusted,
    int streams,
    double totalGoodputBps) {

  /** For a flow that ran alone. */
  public SenderPrediction(
      long flow,
      String algorithm,
      double goodputBps,
      double lowBps,
      double highBps,
      boolean trusted) {
    this(flow, algorithm, goodputBps, lowBps, highBps, trusted, 1, goodputBps);
  }

  static Stream<SenderPrediction> allOf(WhatIf whatIf) {
    return whatIf.predictions().stream()
        .map(
            each ->
                new SenderPrediction(
                    whatIf.flow(),
                    each.algorithm(),
                    each.goodputBps(),
                    each.lowBps(),
                    each.highBps(),
                    whatIf.trust().allowsRanking(),
                    whatIf.streams().size(),
                    whatIf.overall(each).goodputBps()));
  }
}
