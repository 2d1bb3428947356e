package org.venotrace.diagnosis;

/** What was noticed on the way to a flow's budget, for the words. Times are in nanoseconds. */
public final class Clues {
  /** The largest window that held the sender back, in bytes. */
  public int receiveWindow;

  /** For how long the receiver's window was zero. */
  public long closedTime;

  /** How often the sender spoke after the other side had. */
  public long turns;

  /** What the application took after those turns, in all and at most. */
  public long turnTime;

  public long longestTurn;

  /** Small writes that waited for a delayed ACK. */
  public long delayedWrites;

  /** By how much those ACKs came later than a round trip, in all. */
  public long ackDelay;

  /** Without the handshake, the receiver's window is known only up to a power of two. */
  public boolean scaleUnknown;

  public long stalls;
  public long longestStall;

  /** The last stall lasted to the flow's end. */
  public boolean endedInStall;

  /** Bytes sent while only the sender's own window held it back. */
  public long bytesAtSendWindow;

  /** Losses of data that lay past the receiver's window. */
  public long pastWindow;

  /** Losses of packets that had reached the receiving host. */
  public long inReceiver;

  /** The largest payload that got through if larger ones kept vanishing, or else 0. */
  public int payloadLimit;

  /** What vanished were frames of several segments, which offloading had joined. */
  public boolean offloadVanished;
}
