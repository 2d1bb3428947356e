package org.venotrace.sim.wifi;

/**
 * What one radio's frames meet on their way to its peer: {@link ModelledAir}, or the course of a
 * recorded one. Times do not decrease from call to call.
 */
public interface AirConditions {
  /** What becomes of one attempt to send a frame. */
  enum Attempt {
    ARRIVES,
    RETRY,
    GIVEN_UP
  }

  /** The first time from this one on at which the radio may send: later if its peer is away. */
  long nextContact(long time);

  /** The PHY rate in bits a second for a turn whose first frame has failed this often. */
  double rate(long time, int failures);

  /**
   * Tries one frame in the turn whose {@link #rate} was asked for last.
   *
   * @param failures of this frame so far
   * @param collided whether another radio sent at the same time
   */
  Attempt attempt(int packetBytes, int failures, boolean collided);
}
