package org.venotrace.path.queue;

/** The ways in which a queue can drop. */
enum DropRule {
  /** Only when it is full. */
  DROP_TAIL(0.72, 0.01, true),
  /** Also below its ceiling, the likelier the longer the wait, as RED does. */
  MANAGED(0.1, 0.35, false),
  /** Only at its ceiling, but single packets out of a burst, as CoDel does on an uneven link. */
  THINNING(0.1, 0.01, false),
  /** When it is full of others' packets, which then take up the gap that the drop leaves. */
  CROWDED(0.05, 0.01, true);

  /** A weight; not every kind is tried on every leg. */
  final double prior;

  /** The share of its drops that come below the ceiling. */
  final double early;

  /** Whether it drops for want of room, and so lets nothing in until a packet has left. */
  final boolean dropsWhenFull;

  DropRule(double prior, double early, boolean dropsWhenFull) {
    this.prior = prior;
    this.early = early;
    this.dropsWhenFull = dropsWhenFull;
  }
}
