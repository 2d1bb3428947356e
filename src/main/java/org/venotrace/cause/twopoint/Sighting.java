package org.venotrace.cause.twopoint;

/**
 * What the second capture showed of a transmission.
 *
 * @param frame in the second capture: the packet's own or the one after its hole; 0 if not kept
 * @param need what the ACKs there had said of its data when it passed
 */
record Sighting(Outcome outcome, long frame, AckWatch.Need need) {
  static final Sighting NOT_COVERED = new Sighting(Outcome.NOT_COVERED, 0, AckWatch.Need.NOT_KNOWN);

  enum Outcome {
    PASSED,
    MISSING,
    NOT_COVERED
  }

  boolean passed() {
    return outcome == Outcome.PASSED;
  }

  boolean isMissing() {
    return outcome == Outcome.MISSING;
  }
}
