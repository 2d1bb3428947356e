package org.venotrace.path.timing;

/**
 * The spacing of the two timed packets of a leg that enclose some losses.
 *
 * @param runs how many runs of consecutive packets the losses form
 * @param slot nanoseconds that a full packet takes on the bottleneck here; 0 if not known
 * @param slack slots between the two that the delivered packets do not account for, or NaN
 * @param idle slots for which the link then had nothing of the flow's to send, which a lost packet
 *     could have used without a trace
 * @param span slots between the sending of the two; 0 if not known
 */
public record Gap(
    int before,
    int after,
    int lost,
    int runs,
    double slot,
    double slack,
    double idle,
    double span) {
  /** The slack that is left to explain if this many lost packets crossed the link. */
  public double slackBeyond(int crossed) {
    return slack - Math.max(0, crossed - idle);
  }

  /** Whether a packet that crossed the link would have delayed the next one. */
  public boolean tells() {
    return !Double.isNaN(slack) && idle < 0.5;
  }
}
