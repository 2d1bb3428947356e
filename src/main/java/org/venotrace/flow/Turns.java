package org.venotrace.flow;

/** The rows of a {@link Trace} before which the other side had sent payload of its own. */
public final class Turns {
  public static final Turns NONE = new Turns(new long[0]);

  private final long[] rowsAndTimes;

  /** Takes over an array of pairs: a row, and its {@link #peerSpoke} time. */
  public Turns(long[] rowsAndTimes) {
    this.rowsAndTimes = rowsAndTimes;
  }

  public int size() {
    return rowsAndTimes.length / 2;
  }

  public int row(int turn) {
    return (int) rowsAndTimes[2 * turn];
  }

  /** When the last of the other side's payload passed the capture point. */
  public long peerSpoke(int turn) {
    return rowsAndTimes[2 * turn + 1];
  }
}
