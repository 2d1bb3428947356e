package org.venotrace.replay.run;

import java.util.Arrays;

/**
 * The course of a transfer, part by part, by which a run is held against the recording. Amounts are
 * in segments, of all its flows together, and times in seconds.
 */
public final class Profile {
  private static final int MOST_PARTS = 48;
  private static final int SEGMENTS_IN_A_PART = 20;

  /** Below this, a round trip is mostly the hosts' own doing, and too uneven to compare. */
  private static final double SHORTEST_ROUND_TRIP = 0.005;

  /** Resends that are too few to matter. */
  private static final double FEW = 10;

  private final double roundTrip;
  private final double partsPerSegment;
  private final Backoffs[] backoffs;

  /** For each part of the data: the time spent sending it, and its round trips' sum and number. */
  private final double[] active;

  private final double[] trips;
  private final int[] timed;
  private double sent;
  private double lastSend = Double.NaN;
  private long resends;

  public Profile(Workload workload, double roundTrip) {
    this.roundTrip = Math.max(SHORTEST_ROUND_TRIP, roundTrip);
    int parts = (int) Math.max(1, Math.min(MOST_PARTS, workload.segments() / SEGMENTS_IN_A_PART));
    partsPerSegment = parts / workload.segments();
    active = new double[parts];
    trips = new double[parts];
    timed = new int[parts];
    backoffs = new Backoffs[workload.streams().size()];
    Arrays.setAll(backoffs, flow -> new Backoffs());
  }

  /** Notes the first send of the next data. */
  public void addSend(double segments, double seconds) {
    if (seconds > lastSend) {
      // The application's pauses would drown the sender's own pace.
      active[part(sent)] += Math.min(seconds - lastSend, 3 * roundTrip);
    }
    // Streams' clocks agree only to a tick.
    lastSend = seconds < lastSend ? lastSend : seconds;
    sent += segments;
  }

  /** Notes any send of a flow: where its data ends, and where the cumulative ACK stands. */
  public void addFlight(int flow, double end, double unacked) {
    backoffs[flow].onSend(end, unacked);
  }

  public void addResend() {
    resends++;
  }

  /** Notes the round trip of a segment after which its flow has sent so many new ones. */
  public void addRoundTrip(double sentSince, double seconds) {
    int part = part(sent - sentSince * backoffs.length);
    trips[part] += seconds;
    timed[part]++;
  }

  private int part(double segments) {
    return Math.max(0, Math.min(active.length - 1, (int) (segments * partsPerSegment)));
  }

  /** Each part of the data counts alike; NaN if no round trip was timed. */
  public double meanRoundTrip() {
    double sum = 0;
    int parts = 0;
    for (int part = 0; part < timed.length; part++) {
      sum += timed[part] > 0 ? trips[part] / timed[part] : 0;
      parts += timed[part] > 0 ? 1 : 0;
    }
    return sum / parts;
  }

  /** Roughly the mean share by which pace and delay differ from part to part; 0 for equals. */
  public double distance(Profile other) {
    double sum = 0;
    for (int part = 0; part < active.length; part++) {
      sum += apart(active[part] + roundTrip / 2, other.active[part] + roundTrip / 2);
      if (timed[part] > 0 && other.timed[part] > 0) {
        sum += roundTripsApart(trips[part] / timed[part], other.trips[part] / other.timed[part]);
      }
    }
    double backedOff = 0;
    for (int flow = 0; flow < backoffs.length; flow++) {
      backedOff += backoffs[flow].distance(other.backoffs[flow]);
    }
    return sum / active.length
        + apart(resends + FEW, other.resends + FEW) / 10
        + backedOff / backoffs.length;
  }

  /** As {@link #apart}, with less weight on differences between very short ones. */
  public static double roundTripsApart(double a, double b) {
    double padding = Math.max(0, SHORTEST_ROUND_TRIP - Math.min(a, b));
    return apart(a + padding, b + padding);
  }

  /** The size of the logarithm of the ratio, which treats a half and a double alike. */
  public static double apart(double a, double b) {
    return Math.abs(StrictMath.log(a / b));
  }
}
