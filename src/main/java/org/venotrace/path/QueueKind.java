package org.venotrace.path;

/** What stands in front of the bottleneck. */
public enum QueueKind {
  /** A queue that drops only when it is full. */
  DROP_TAIL,
  /** A queue whose manager drops or marks before it is full: CoDel, fq_codel, CAKE, PIE, RED. */
  ACTIVE,
  /** A token bucket with a queue: a burst passes at once, and the rest waits. */
  SHAPER,
  /** A token bucket without a queue: a burst passes at once, and the rest is dropped. */
  POLICER,
  UNKNOWN
}
