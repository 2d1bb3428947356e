package org.venotrace.path.radio;

import org.venotrace.path.PathModel;
import org.venotrace.path.QueueKind;

/**
 * What the holes on a Wi-Fi path say of the queue in front.
 *
 * @param managed the expected number of holes that a queue's manager made
 * @param full the same for a full queue
 * @param waits the sum of the waits at both, in ms; 0 if none is known
 * @param policed whether a policer made holes too
 */
record DropRecord(double managed, double full, double waits, boolean policed) {
  static final DropRecord NONE = new DropRecord(0, 0, 0, false);
  static final DropRecord POLICED = new DropRecord(0, 0, 0, true);

  /** One kind must have made twice the other's holes, and this many more. */
  private static final double LEAD = 0.6;

  /** Of one hole, which counts only if a queue is its likeliest cause. */
  static DropRecord of(double[] chances, double wait) {
    double managed = chances[Mechanism.MANAGED_QUEUE.ordinal()];
    double full = chances[Mechanism.FULL_QUEUE.ordinal()];
    return managed + full > 0.5
        ? new DropRecord(managed, full, Double.isNaN(wait) ? 0 : (managed + full) * wait, false)
        : NONE;
  }

  DropRecord plus(DropRecord more) {
    return new DropRecord(
        managed + more.managed, full + more.full, waits + more.waits, policed || more.policed);
  }

  /** The wired models' queue with what these drops show in place of their guess. */
  PathModel.Queue queue(PathModel.Queue wired) {
    QueueKind kind = QueueKind.UNKNOWN;
    if (managed > LEAD + 2 * full) {
      kind = QueueKind.ACTIVE;
    } else if (full > LEAD + 2 * managed) {
      kind = QueueKind.DROP_TAIL;
    }
    boolean filled = waits > 0;
    double ceiling = filled ? waits / (managed + full) * Arrivals.MILLISECOND : wired.ceiling();
    return new PathModel.Queue(kind, ceiling, filled, wired.typicalWait());
  }
}
