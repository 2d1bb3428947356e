package org.venotrace.path.course;

/**
 * When each packet was sent into a path and when it was known to have arrived, in the order of
 * sending. Times are seconds from the first; NaN is "not known".
 */
public class Passages {
  public final int size;
  public final double[] sent;

  /** Known only where this very transmission was timed, and stayed in line. */
  public final double[] arrived;

  /** The size on the wire; 0 for a row that only holds the place of another. */
  public final int[] bytes;

  /** Whether it never used the bottleneck: a queue or a policer dropped it. */
  public final boolean[] refused;

  /** The least {@link #delay} of a full segment. */
  public double leastDelay;

  /** The resolution of {@link #sent}; NaN if the times of sending are not known. */
  public double tick;

  private final int packetBytes;

  Passages(int size, int packetBytes) {
    this.size = size;
    this.packetBytes = packetBytes;
    sent = new double[size];
    arrived = new double[size];
    bytes = new int[size];
    refused = new boolean[size];
  }

  public boolean hasSendTimes() {
    return !Double.isNaN(tick);
  }

  /** The round trip that a row met, or NaN. */
  public double delay(int row) {
    return arrived[row] - sent[row];
  }

  /** The size of a full segment on the wire. */
  public int packetBytes() {
    return packetBytes;
  }

  /** The time that a full packet takes on the link. */
  public double packetSeconds(RateHistory link) {
    return packetBytes * link.secondsPerByte();
  }

  public boolean isTimed(int row) {
    return row < size && !Double.isNaN(arrived[row]);
  }

  /** The first row from this one on whose arrival is timed, or {@link #size}. */
  public int nextTimed(int from) {
    int row = from;
    while (row < size && Double.isNaN(arrived[row])) {
      row++;
    }
    return row;
  }
}
