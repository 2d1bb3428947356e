package org.venotrace.report.text.answer;

import org.jspecify.annotations.Nullable;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.diagnosis.Limit;
import org.venotrace.path.PathModel;
import org.venotrace.path.Policer;
import org.venotrace.path.QueueKind;
import org.venotrace.report.text.Units;

/** What lies between a flow's ends, in a sentence. */
public final class PathText {
  private PathText() {}

  /** Null if the flow showed nothing of it but its round trip. */
  public static @Nullable String of(Diagnosis diagnosis) {
    String bottleneck = bottleneck(diagnosis);
    // Signs that explain nothing are not worth the risk of being wrong.
    boolean radio =
        diagnosis.path().radio()
            && (bottleneck != null
                || diagnosis.causes().random() > 0
                || diagnosis.flow().air().frames() > 0);
    if (bottleneck == null && !radio) {
      return null;
    }
    long rtt = diagnosis.flow().baseRtt();
    String hop = diagnosis.flow().air().frames() > 0 ? "a Wi-Fi hop" : "the signs of a radio hop";
    return "The path has "
        + (rtt > 0
            ? "a round trip of "
                + Units.duration(rtt / 1e9)
                + (radio && bottleneck != null ? ", " : " and ")
            : "")
        + (radio ? hop + (bottleneck != null ? " and " : "") : "")
        + (bottleneck != null ? bottleneck : "")
        + ".";
  }

  /** Null unless a deep queue stayed full. */
  public static @Nullable String bloat(Diagnosis diagnosis) {
    return diagnosis.isBloated()
        ? "That is bufferbloat: the queue stays full and adds "
            + Units.duration(diagnosis.path().queue().typicalWait() / 1e9)
            + " to every packet that crosses it."
        : null;
  }

  private static @Nullable String bottleneck(Diagnosis diagnosis) {
    PathModel path = diagnosis.path();
    Policer policer = path.policer();
    if (policer != null) {
      return diagnosis.causes().policed() == 0
          ? null
          : "a policer that passes "
              + Units.rate(path.frameRateBps(diagnosis.flow()))
              + ", with bursts of "
              + Units.bytes((double) policer.burstBytes());
    }
    // A link that the flow seldom filled was measured on too little.
    long working = diagnosis.budget().total() - diagnosis.idleTime();
    boolean met =
        (4 * diagnosis.budget().nanos(Limit.QUEUE) > working && !diagnosis.isIdle())
            || diagnosis.causes().congestive() > 0;
    if (!(path.rateBps() > 0) || !met) {
      return null;
    }
    String rate = Units.rate(path.frameRateBps(diagnosis.flow()));
    String link =
        path.queue().kind() == QueueKind.SHAPER
            ? "a shaper of " + rate
            : path.shared() ? "a bottleneck of about " + rate : "a bottleneck of " + rate;
    return link + queue(path.queue());
  }

  private static String queue(PathModel.Queue queue) {
    if (queue.kind() == QueueKind.ACTIVE) {
      return ", whose queue is actively managed";
    }
    return queue.filled() && queue.ceiling() > 0
        ? ", whose queue overflows at " + Units.duration(queue.ceiling() / 1e9)
        : "";
  }
}
