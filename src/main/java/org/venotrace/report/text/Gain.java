package org.venotrace.report.text;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.venotrace.replay.Baseline;
import org.venotrace.replay.Prediction;
import org.venotrace.replay.Trust;
import org.venotrace.replay.WhatIf;

/** Says in a sentence whether another sender would do better, and names none that only might. */
public final class Gain {
  /** A smaller gain is within what a replay can get wrong. */
  private static final double CLEAR_GAIN = 0.05;

  /** Burst times come from one run and have no range, so they must gain more. */
  private static final double CLEAR_BURST_GAIN = 0.25;

  private Gain() {}

  public static String of(WhatIf ofFlow) {
    WhatIf whatIf = ofFlow.overall();
    int streams = whatIf.streams().size();
    Baseline baseline = whatIf.baseline();
    if (baseline == null) {
      String reason = whatIf.reason();
      return "No other congestion control can be tried on it: "
          + Character.toLowerCase(reason.charAt(0))
          + reason.substring(1);
    }
    if (!whatIf.trust().allowsRanking()) {
      return (whatIf.trust() == Trust.TOO_SHORT ? "It is too short" : "Its replay fits too poorly")
          + " to say whether another congestion control would do better.";
    }
    String would = whatIf.trust() == Trust.GOOD ? "would" : "would probably";
    List<Prediction> faster = withMoreGoodput(whatIf, baseline);
    if (!faster.isEmpty()) {
      return sentence(
          faster,
          Prediction::goodputBps,
          (streams > 1 ? "its " + streams + " parallel streams together " : "it ")
              + would
              + " reach ",
          each -> Units.rate(each.goodputBps()) + " (" + amount(each.versusRecording()) + ")",
          whatIf.changed() ? " on the changed path" : " on the same path");
    }
    List<Prediction> sooner = withShorterBursts(whatIf, baseline);
    if (!sooner.isEmpty()) {
      return sentence(
          sooner,
          each -> 1 / meanBurst(each),
          "its bursts of data " + would + " take ",
          each -> Units.duration(meanBurst(each)),
          " on average instead of " + Units.duration(mean(baseline.burstSeconds())));
    }
    return "None of the congestion controls that were replayed would be clearly faster.";
  }

  /** NaN for none. */
  public static double mean(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
  }

  /** The recorded sender's own replay may beat the capture; that much is error, not gain. */
  private static List<Prediction> withMoreGoodput(WhatIf whatIf, Baseline baseline) {
    double toBeat = baseline.goodputBps() * (1 + Math.max(0, baseline.error()));
    return whatIf.predictions().stream()
        .filter(each -> each.versusRecording() > CLEAR_GAIN && each.lowBps() > toBeat)
        .toList();
  }

  /** A stream that is sent by the clock has the same goodput with any sender that keeps up. */
  private static List<Prediction> withShorterBursts(WhatIf whatIf, Baseline baseline) {
    if (baseline.burstSeconds().size() < 2) {
      return List.of();
    }
    double toBeat =
        whatIf.predictions().stream()
            .filter(each -> each.algorithm().equals(baseline.algorithm()))
            .mapToDouble(Gain::meanBurst)
            .reduce(mean(baseline.burstSeconds()), Math::min);
    return whatIf.predictions().stream()
        .filter(each -> each.burstSeconds().size() == baseline.burstSeconds().size())
        .filter(each -> meanBurst(each) * (1 + CLEAR_BURST_GAIN) < toBeat)
        .toList();
  }

  /** Names the best sender that runs anywhere, and then Snug if that is clearly better still. */
  private static String sentence(
      List<Prediction> winners,
      ToDoubleFunction<Prediction> speed,
      String claim,
      Function<Prediction, String> figure,
      String ending) {
    Comparator<Prediction> bySpeed = Comparator.comparingDouble(speed);
    Prediction best = winners.stream().max(bySpeed).orElseThrow();
    Prediction named =
        winners.stream().filter(each -> !needsBaseStation(each)).max(bySpeed).orElse(best);
    boolean both = speed.applyAsDouble(best) > speed.applyAsDouble(named) * (1 + CLEAR_GAIN);
    return "With "
        + named.algorithm()
        + " as its congestion control, "
        + claim
        + figure.apply(named)
        + ending
        + (both ? "; with " + best.algorithm() + ", " + figure.apply(best) : "")
        + (both || needsBaseStation(named) ? ", if the base station supported Snug." : ".");
  }

  /** "17 times as fast" is read more easily than "+1605%". */
  private static String amount(double gain) {
    return gain < 2
        ? Units.change(gain)
        : Units.fixed(gain + 1, gain < 9 ? 1 : 0) + " times as fast";
  }

  private static double meanBurst(Prediction prediction) {
    return mean(prediction.burstSeconds());
  }

  private static boolean needsBaseStation(Prediction prediction) {
    return prediction.algorithm().startsWith("snug-");
  }
}
