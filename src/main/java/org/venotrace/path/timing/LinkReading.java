package org.venotrace.path.timing;

/**
 * What the spacing of queued packets shows of the slowest link. Paces are nanoseconds for a byte.
 *
 * @param pace the link's own; 0 if packets queued too seldom to show it
 * @param meanPace what the packets got of it while they queued
 * @param steady whether one pace shows clearly and often
 * @param batched whether packets or ACKs come in batches, inside which single ones have no time
 * @param jitter nanoseconds between batches, if they are as short as a host's receive offload makes
 *     them; else 0
 * @param shownFor nanoseconds of queueing that the reading rests on
 */
public record LinkReading(
    Form form,
    double pace,
    double meanPace,
    boolean steady,
    boolean batched,
    double jitter,
    double shownFor) {
  public static final LinkReading NONE = new LinkReading(Form.UNMEASURED, 0, 0, false, false, 0, 0);

  /** How the link behaved over the whole stretch. */
  public enum Form {
    /** It was never kept busy, and may be far faster than the flow. */
    UNMEASURED,
    STEADY,
    /** Steady, with packets that are not in the capture taking turns on it. */
    SHARED,
    /** Its rate moves, as a radio's does. */
    VARYING
  }

  /** In bits of IP packets: the link's rate or, if that moves, what the flow got of it; or NaN. */
  public double rateBps() {
    return form != Form.UNMEASURED ? 8e9 / (form == Form.VARYING ? meanPace : pace) : Double.NaN;
  }
}
