package org.venotrace.cause;

/** What lost a packet, where the capture shows that it was no queue, no policer and no chance. */
public enum Fault {
  NONE,
  /** The path or the peer was gone. */
  OUTAGE,
  /** A link does not carry segments of its size. */
  TOO_LARGE,
  /** It was part of an offloaded frame, and those vanish. */
  OFFLOADED,
  /** It lay past the receiver's window. */
  PAST_WINDOW,
  /** The receiving host discarded it. */
  IN_RECEIVER
}
