package org.venotrace.path;

/**
 * One of the rules by which the queue may have dropped or marked.
 *
 * @param weight the chance that this is the rule; those of one fit add up to 1
 * @param threshold nanoseconds of waiting: CoDel's or PIE's target, or where RED begins to drop; 0
 *     for a drop-tail queue
 */
public record QueueModel(Rule rule, double weight, double threshold) {
  /** The rules that are told apart. */
  public enum Rule {
    DROP_TAIL,
    /** Also fq_codel and CAKE. */
    CODEL,
    RED,
    PIE
  }
}
