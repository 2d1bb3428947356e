package org.venotrace.sim.wifi;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.util.SplittableRandom;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.queue.PacketQueue;

/**
 * The radios on one channel. A Wi-Fi hop is two of its transmitters, one for the data and one for
 * the ACKs, which take airtime from each other and from any neighbours.
 */
public final class WifiCell {
  /** A neighbour's turn where frames go alone: a full one at a middling rate. */
  private static final double LONE_FRAME_BITS = 2 * 12_000;

  /** The wait that access points let CoDel aim for; 5 ms would starve the aggregates. */
  public static final long CODEL_TARGET = 20 * MILLISECOND;

  private final WifiStandard standard;
  private final SplittableRandom random;
  private final SharedMedium medium;

  public WifiCell(EventLoop loop, WifiStandard standard, SplittableRandom random) {
    this.standard = standard;
    this.random = random;
    medium = new SharedMedium(loop, standard, random.split());
  }

  /** Adds a radio that sends what waits in {@code queue}. */
  public WifiTransmitter transmitter(
      PacketQueue queue, AirConditions conditions, WifiTransmitter.Exits exits) {
    WifiTransmitter radio = new WifiTransmitter(medium, standard, queue, conditions, exits);
    medium.add(radio);
    return radio;
  }

  /** Adds a station that would take this share of the airtime if it were alone. */
  public void addNeighbour(double share) {
    long turn =
        Math.max(standard.longestAggregate(), (long) (LONE_FRAME_BITS * 1e9 / standard.topRate()));
    medium.add(new BusyNeighbour(turn, share, random.split()));
  }

  /** Nanoseconds for which any radio has been sending. */
  public long busyTime() {
    return medium.busyTime();
  }
}
