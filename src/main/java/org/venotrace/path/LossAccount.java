package org.venotrace.path;

/**
 * What the models of the path say dropped a packet. The chance that neither of the two takes is
 * that of random loss.
 *
 * @param queue the chance that a queue dropped it; NaN if no model explains the loss
 * @param policer the chance that a policer did
 * @param evidence the main observation, in a few words of ASCII
 */
public record LossAccount(double queue, double policer, String evidence) {
  static final LossAccount UNTIMED = unexplained("too few packets around it could be timed");

  public static LossAccount unexplained(String why) {
    return new LossAccount(Double.NaN, 0, why);
  }

  /** Between a queue and chance. */
  public static LossAccount ofQueue(double chance, String evidence) {
    return new LossAccount(chance, 0, evidence);
  }

  public boolean isExplained() {
    return !Double.isNaN(queue);
  }
}
