package org.venotrace.analysis.timeline;

/**
 * What a point of a timeline tells. The first few are the state after its last transmission, and
 * the others are means over the transmissions that tell them.
 */
public enum PointMeasure {
  /** Of the last transmission, in seconds since the capture began. */
  END_TIME,
  /** One past the highest sequence number sent. */
  SENT,
  /** The cumulative ACK. */
  ACKNOWLEDGED,
  /** In seconds since the capture began. */
  TIME,
  /** The sequence number of the resends. */
  RESENT,
  /** In seconds. */
  RTT,
  /** In bytes. */
  IN_FLIGHT,
  /** In bytes. */
  RECEIVE_WINDOW,
  /** 802.11 attempts after the first. */
  RETRIES;

  boolean isMean() {
    return compareTo(TIME) >= 0;
  }
}
