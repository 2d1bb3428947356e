package org.venotrace.path;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.path.QueueModel.Rule;
import org.venotrace.path.timing.LinkReading;

/**
 * The link, the queue and the token bucket that fit one leg of a stretch. Times are in nanoseconds.
 *
 * @param shared whether others use the link too, or its rate moves
 * @param busyShare of the leg's time, for which the link was seen busy; or NaN
 * @param ceiling the wait at which the queue dropped or, if it never did, the longest; or NaN
 * @param queues the likeliest first; empty if the queue never dropped or marked
 * @param shaperBurst in bytes; 0 on a plain link
 * @param lossBefore the chance that random losses strike before the bottleneck
 */
record LegFit(
    LinkReading link,
    boolean shared,
    double busyShare,
    double ceiling,
    boolean filled,
    List<QueueModel> queues,
    long shaperBurst,
    double lossBefore,
    @Nullable Policer policer) {
  static final LegFit NONE =
      new LegFit(LinkReading.NONE, false, Double.NaN, Double.NaN, false, List.of(), 0, 0, null);

  /** A kind of queue is named only if its models have this much of the weight. */
  private static final double CLEAR = 0.75;

  QueueKind kind() {
    if (shaperBurst > 0) {
      return QueueKind.SHAPER;
    }
    for (QueueModel queue : queues) {
      if (queue.rule() == Rule.DROP_TAIL && Math.max(queue.weight(), 1 - queue.weight()) > CLEAR) {
        return queue.weight() > CLEAR ? QueueKind.DROP_TAIL : QueueKind.ACTIVE;
      }
    }
    return QueueKind.UNKNOWN;
  }

  /** The same queue, in front of the link that more packets have shown. */
  LegFit on(LegFit whole) {
    return new LegFit(
        whole.link,
        whole.shared,
        whole.busyShare,
        ceiling,
        filled,
        queues,
        shaperBurst,
        lossBefore,
        policer);
  }

  /** Whether the path's bottleneck is in this leg rather than in the other. */
  boolean outweighs(LegFit other) {
    if (Double.isNaN(ceiling) || Double.isNaN(other.ceiling)) {
      return Double.isNaN(other.ceiling)
          && (!Double.isNaN(ceiling) || Double.isNaN(other.busyShare));
    }
    return filled == other.filled ? busyShare > other.busyShare : filled;
  }
}
