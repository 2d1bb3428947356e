package org.venotrace.cause;

import org.venotrace.flow.Loss;

/**
 * A loss with its cause.
 *
 * @param backlog Veno's N in packets, or NaN
 * @param confidence the chance that the cause is right; 0 if the cause is unknown, and NaN from a
 *     classifier that gives none
 * @param evidence the reason in a few words of ASCII
 * @param fault what the capture shows to have lost it, whatever the classifier
 */
public record Verdict(
    Loss loss,
    double backlog,
    Cause venoCause,
    Cause cause,
    double confidence,
    String evidence,
    Fault fault) {
  /** The same loss with a cause that was settled elsewhere. */
  public Verdict withCause(Cause other, double chance) {
    return new Verdict(loss, backlog, venoCause, other, chance, "", Fault.NONE);
  }

  /** The same verdict, for the loss as another trace lists it. */
  public Verdict on(Loss moved) {
    return new Verdict(moved, backlog, venoCause, cause, confidence, evidence, fault);
  }
}
