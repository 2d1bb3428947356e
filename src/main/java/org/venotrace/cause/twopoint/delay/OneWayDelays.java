package org.venotrace.cause.twopoint.delay;

/**
 * How long a flow's packets took between two capture points, in nanoseconds. Two clocks cannot show
 * how the least round trip divides, so it is split evenly. The waits do not depend on that.
 *
 * @param least half of the least round trip between the points
 * @param forthWait the median time that data spent in queues between them
 * @param backWait the same for its ACKs
 * @param offset what the second capture's time is ahead of the first one's, each since its start
 * @param drift how much faster the second clock runs, as a share; NaN if the flow does not show it
 */
public record OneWayDelays(
    double least, double forthWait, double backWait, double offset, double drift, int samples) {
  public static final OneWayDelays UNKNOWN =
      new OneWayDelays(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);

  public double forth() {
    return least + forthWait;
  }

  public double back() {
    return least + backWait;
  }
}
