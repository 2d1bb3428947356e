package org.venotrace.path.queue;

/**
 * The ways in which a path's random losses can show in the spacing. Each has the shares of losses
 * that use one slot of the link, that stall it for many, and that leave no gap.
 */
enum RandomKind {
  /** After the bottleneck, or on it without retries. */
  AFTER_BOTTLENECK(0.5, 0.97, 0.02, 0.01),
  /** A link that retries, and is not always the slowest. */
  RETRYING(0.15, 0.3, 0.55, 0.15),
  /** A link that gives a frame up only in a fade, which holds up everything behind it. */
  FADING(0.15, 0.04, 0.92, 0.04),
  /** Before the bottleneck, or hidden by aggregation. */
  UNSEEN(0.2, 0, 0.05, 0.95);

  final double prior;
  final double oneSlot;
  final double stall;
  final double noGap;

  RandomKind(double prior, double oneSlot, double stall, double noGap) {
    this.prior = prior;
    this.oneSlot = oneSlot;
    this.stall = stall;
    this.noGap = noGap;
  }
}
