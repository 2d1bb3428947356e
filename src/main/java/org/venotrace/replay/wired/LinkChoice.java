package org.venotrace.replay.wired;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.venotrace.path.Policer;
import org.venotrace.path.course.PathCourse;
import org.venotrace.path.course.RateHistory;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.recorded.Chapter;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.replay.world.CommonChanges;

/** Draws a link with its token buckets, and makes the user's changes to it. */
final class LinkChoice {
  /** A link that was never kept busy is taken to be up to this many times as fast as was seen. */
  private static final double MOST_HIDDEN_SPEED = 8;

  /** A later reading of the rate that differs by less than this ratio is the same rate. */
  private static final double SAME_RATE = 1.1;

  /**
   * The sender's line, as a multiple of the peak that was seen over several bursts. A policer meets
   * each burst at its full speed, while a shaper's queue evens them out.
   */
  private static final double LEAST_LINE_TO_POLICER = 1;

  private static final double LEAST_LINE_TO_SHAPER = 0.5;
  private static final double LINE_DOUBT = 3;

  private final RecordedTransfer transfer;
  private final PathCourse course;
  private final List<LinkPlan.Phase> phases = new ArrayList<>();

  /** The link's rate: that of the opening or, if only a later part showed it, that; or NaN. */
  final double measuredBps;

  LinkChoice(RecordedTransfer transfer) {
    this.transfer = transfer;
    course = transfer.course;
    List<Chapter> sequel = transfer.lead().sequel();
    double later =
        sequel.stream()
            .mapToDouble(Chapter::linkBps)
            .filter(rate -> course.policer == null && rate >= course.link.bitsPerSecond())
            .findFirst()
            .orElse(Double.NaN);
    measuredBps = course.rateMeasured ? course.link.bitsPerSecond() : later;
    double usual = course.rateMeasured ? transfer.lead().fit().link().rateBps() : later;
    double seconds = transfer.opening.seconds();
    double current = 1;
    for (Chapter chapter : sequel) {
      double ratio = chapter.linkBps() / usual;
      if (ratio > current * SAME_RATE || ratio < current / SAME_RATE) {
        current = ratio;
        phases.add(new LinkPlan.Phase(seconds, ratio));
      }
      seconds += transfer.sequelShare * chapter.seconds();
    }
  }

  /** The link as it may have been. */
  LinkPlan draw(RateHistory history, SplittableRandom random) {
    double least = course.shaperBurst > 0 ? LEAST_LINE_TO_SHAPER : LEAST_LINE_TO_POLICER;
    double lineBps = course.peakBps * least * StrictMath.pow(LINE_DOUBT, random.nextDouble());
    double hiddenBps =
        course.link.bitsPerSecond() * StrictMath.pow(MOST_HIDDEN_SPEED, random.nextDouble());
    double bps =
        Double.isNaN(measuredBps)
            ? Math.max(hiddenBps, course.policer == null ? 0 : lineBps)
            : measuredBps;
    return new LinkPlan(
        history, bps / course.link.bitsPerSecond(), phases, course.shaperBurst, lineBps);
  }

  static LinkPlan changed(LinkPlan link, PathChanges changes) {
    Double mbps = changes.mbps();
    return mbps == null
        ? link
        : new LinkPlan(
            link.history(),
            mbps * 1e6 / link.history().bitsPerSecond(),
            link.phases(),
            link.burstBytes(),
            link.lineBps());
  }

  @Nullable Policer policer(PathChanges changes) {
    Double mbps = changes.policerMbps();
    Policer found =
        course.policer != null || !transfer.hasSequel()
            ? course.policer
            : transfer.lead().diagnosis().path().policer();
    if (mbps == null || mbps == 0) {
      return mbps == null ? found : null;
    }
    return found == null
        ? CommonChanges.addedPolicer(mbps, course.line.packetBytes())
        : new Policer(mbps * 1e6, found.burstBytes());
  }
}
