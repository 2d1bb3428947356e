package org.venotrace.flow;

/** Where a packet was lost, as seen from the capture point. */
public enum LossSide {
  /** It never passed the capture point. */
  UPSTREAM,
  /** It passed, and did not reach the receiver. */
  DOWNSTREAM,
  /** It was captured at the receiver, which then discarded it. */
  HOST
}
