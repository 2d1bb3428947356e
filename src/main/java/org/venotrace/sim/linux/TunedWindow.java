package org.venotrace.sim.linux;

import org.venotrace.sim.Packet;
import org.venotrace.sim.Transport;

/**
 * A receive window that keeps ahead of the sender, by Fisk and Feng's dynamic right-sizing: the
 * buffer follows what arrives in a round trip, and the window opens into it as data comes.
 */
final class TunedWindow {
  /** In the recorded runs the buffer holds about eight round trips of data. */
  private static final int ROUND_TRIPS_BUFFERED = 8;

  /** The buffer grows only once this share of it has been used; without timestamps, all of it. */
  private static final double FIRST_USE = 0.75;

  /** Even a slow flow's buffer ends at about three times the first. */
  private static final double LEAST_GROWTH = 3.1;

  private static final int OPENING_PER_SEGMENT = 2;

  private final int largest;
  private final long wayBack;
  private int segments;
  private int buffer;
  private long untilTuned;
  private long roundTrip;
  private long roundBegan;
  private int arrived;
  private int busiest;

  TunedWindow(LinuxStack stack, Transport transport) {
    ReceiverHabits habits = stack.receiver();
    largest = transport.maxWindow();
    segments = Math.min(habits.firstWindow(), largest);
    buffer = Math.min(habits.firstBuffer(), largest);
    busiest = (int) (LEAST_GROWTH * buffer / ROUND_TRIPS_BUFFERED);
    untilTuned = stack.options().timestamps() ? (long) (FIRST_USE * buffer) : buffer + 2L;
    roundTrip = transport.handshakeRtt();
    wayBack = roundTrip / 2;
  }

  /** Counts a new segment, and returns whether the window has opened further. */
  boolean onSegment(Packet segment, long time, boolean opens) {
    roundTrip += (time - segment.timestamp + wayBack - roundTrip) / 8;
    if (arrived == 0 || time - roundBegan >= roundTrip) {
      busiest = Math.max(busiest, arrived);
      roundBegan = time;
      arrived = 0;
    }
    arrived++;
    if (--untilTuned <= 0) {
      buffer = (int) Math.max(buffer, Math.min((long) ROUND_TRIPS_BUFFERED * busiest, largest));
    }
    if (!opens || segments >= buffer) {
      return false;
    }
    segments = Math.min(segments + OPENING_PER_SEGMENT, buffer);
    return true;
  }

  int segments() {
    return segments;
  }

  /** As the receiver sees it, in nanoseconds. */
  long roundTrip() {
    return roundTrip;
  }
}
