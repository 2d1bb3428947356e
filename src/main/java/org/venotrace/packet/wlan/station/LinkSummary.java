package org.venotrace.packet.wlan.station;

import java.util.List;

/**
 * One direction between a station and an access point. NaN stands where the capture does not tell.
 *
 * @param frames attempts at data frames, retries included
 * @param givenUp frames that the transmitter stopped trying; -1 if the capture shows no ACKs
 * @param signalDbm the mean signal of this direction's transmitter, at the monitor
 * @param airtimeShare of the capture's whole time
 * @param step the nanoseconds that each sample covers, the same for all links of a capture
 * @param samples at most 256, in order; a step in which nothing was heard has none
 */
public record LinkSummary(
    Direction direction,
    long frames,
    long retries,
    long givenUp,
    double medianRateBps,
    double signalDbm,
    double airtimeShare,
    long step,
    List<Sample> samples) {

  /** To the station, or from it. */
  public enum Direction {
    DOWN,
    UP
  }

  /** The same for one step from that time on, with the mean rate and other stations' airtime. */
  public record Sample(
      long time,
      long frames,
      long retries,
      long givenUp,
      double rateBps,
      double signalDbm,
      double airtimeShare,
      double othersShare) {}

  public double retryShare() {
    return (double) retries / frames;
  }
}
