package org.venotrace.sender;

/** A connection as its sender sees it: three values to set, and the stack's state to read. */
public interface Window {
  /** The congestion window. */
  double segments();

  void setSegments(double segments);

  /** The slow-start threshold. */
  double threshold();

  void setThreshold(double segments);

  /** Spreads transmissions at this rate of payload; 0, the default, sends them at once. */
  void setPacingRate(double segmentsPerSecond);

  Phase phase();

  /** Segments that the stack believes are in the network. */
  int inFlight();

  /** The number of the first segment not yet acknowledged; segments count from 0. */
  long firstUnacked();

  /** The number of the first segment never sent. */
  long nextToSend();

  /** Nanoseconds, as in RFC 6298; 0 before the first sample. */
  long smoothedRtt();

  /** The payload of a full segment. */
  int segmentBytes();

  /** Whether the window, and not the application or the receiver, has been the limit of late. */
  boolean isLimiting();

  /** Whether the stack spreads each window over the round trip, as Linux does under fq. */
  default boolean isPaced() {
    return false;
  }

  default boolean inSlowStart() {
    return segments() < threshold();
  }
}
