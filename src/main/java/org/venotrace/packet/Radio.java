package org.venotrace.packet;

import org.jspecify.annotations.Nullable;
import org.venotrace.packet.wlan.station.Whereabouts;

/** What an 802.11 frame showed of the segment in it. Reused like {@link Segment}. */
public final class Radio {
  /** The value of {@link #signalDbm} when the capture does not give it. */
  public static final int NO_SIGNAL = Byte.MAX_VALUE;

  /** Why the segment is handed over. */
  public enum Sighting {
    /** The first attempt at this frame that the monitor saw: a transmission, to TCP. */
    FIRST,
    /** A further attempt at a frame already handed over: evidence, not a new transmission. */
    REPEAT,
    /** A packet already handed over, now on its next hop or after a roam: no new transmission. */
    RELAYED,
    /**
     * An ACK or a Block Ack confirmed a frame already handed over. Only the time, the addresses,
     * the ports, the sequence numbers, the link and the payload length are set.
     */
    CONFIRMED
  }

  /** What a transmitter says of a frame of its own. A monitor that listens cannot say. */
  public enum Outcome {
    UNKNOWN,
    CONFIRMED,
    GIVEN_UP
  }

  public Sighting sighting = Sighting.FIRST;
  public Outcome outcome = Outcome.UNKNOWN;

  /** How many attempts the record stands for; more than one only in a transmitter's own. */
  public int attempts = 1;

  /** The same for frames that are numbered in one sequence. A roam begins another. */
  public int link;

  /** The station at one end of the link, unless the capture has too many to follow. */
  public @Nullable Whereabouts station;

  /** The retry bit. On a first sighting it means that the monitor missed an earlier attempt. */
  public boolean retry;

  /** A station sent the frame to its access point. */
  public boolean toAccessPoint;

  /** The 12-bit sequence number; a gap in these numbers is a frame that the monitor missed. */
  public int macSequence;

  /** The PHY rate in kbit/s, or 0 when the capture does not give it. */
  public int rateKbps;

  public int signalDbm = NO_SIGNAL;
}
