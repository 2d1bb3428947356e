package org.venotrace.path.radio.hop;

import java.util.BitSet;

/**
 * When each transmission of a flow entered the hop, and when it or its ACK left, in seconds. The
 * wire's round trip is taken out, so the difference is what the hop and its queue added.
 */
public final class HopCrossings {
  /** The shortest time for which a receiver holds back a lone ACK, less some slack. */
  private static final double ACK_TIMER = 0.035;

  private final double[] entered;
  private final double[] left;
  private final int[] bytes;
  private final BitSet lost;
  private final boolean byAcks;

  /**
   * Takes the arrays as its own.
   *
   * @param left NaN where the packet was lost, or its time is not known
   * @param byAcks whether {@code left} is the time of a packet's ACK, and not of its own arrival
   */
  HopCrossings(double[] entered, double[] left, int[] bytes, BitSet lost, boolean byAcks) {
    this.byAcks = byAcks;
    this.entered = entered;
    this.left = left;
    this.bytes = bytes;
    this.lost = lost;
    keepOrder();
    if (byAcks) {
      forgetTimerAcks();
    }
  }

  /** The hop releases in order, so a packet had left by the time that any later one had. */
  private void keepOrder() {
    double later = Double.POSITIVE_INFINITY;
    for (int row = size() - 1; row >= 0; row--) {
      if (left[row] > entered[row] && !lost.get(row)) {
        later = Math.min(later, left[row]);
        left[row] = later;
      } else {
        left[row] = Double.NaN;
      }
    }
  }

  /** A packet that was alone under way may have waited for the receiver, and not for the hop. */
  private void forgetTimerAcks() {
    double free = Double.NEGATIVE_INFINITY;
    for (int row = nextTimed(0); row < size(); row = nextTimed(row + 1)) {
      boolean alone = row + 1 == size() || entered[row + 1] > left[row];
      if (alone && left[row] - Math.max(free, entered[row]) > ACK_TIMER) {
        left[row] = Double.NaN;
      } else {
        free = left[row];
      }
    }
  }

  /** The same packets, had they entered at other times. */
  HopCrossings entering(double[] times, BitSet stillLost) {
    return new HopCrossings(times, left.clone(), bytes, stillLost, byAcks);
  }

  /** The same packets, had they left at other times. */
  public HopCrossings leaving(double[] times) {
    return new HopCrossings(entered, times, bytes, lost, byAcks);
  }

  /** Whether a packet counts as having left only once its ACK has crossed too. */
  public boolean isTimedByAcks() {
    return byAcks;
  }

  public int size() {
    return entered.length;
  }

  public double entered(int row) {
    return entered[row];
  }

  /** NaN if it is not known. */
  public double left(int row) {
    return left[row];
  }

  public int bytes(int row) {
    return bytes[row];
  }

  public boolean isLost(int row) {
    return lost.get(row);
  }

  /** The first row from this one on that is known to have left, or {@link #size}. */
  public int nextTimed(int from) {
    int row = from;
    while (row < size() && Double.isNaN(left[row])) {
      row++;
    }
    return row;
  }

  /** How many that came out from {@code row} on were in the hop at this time. */
  public int waiting(int row, double time) {
    int count = 0;
    for (int next = row; next < size() && entered[next] < time; next = nextTimed(next + 1)) {
      count++;
    }
    return count;
  }

  /**
   * For each row, how long the hop was busy with it: from when it was there and the one before had
   * left, until it left. An aggregate's time falls on its first packet.
   */
  public double[] busyTimes() {
    double[] busy = new double[size()];
    double free = Double.NEGATIVE_INFINITY;
    for (int row = nextTimed(0); row < size(); row = nextTimed(row + 1)) {
      busy[row] = left[row] - Math.max(free, entered[row]);
      free = left[row];
    }
    return busy;
  }
}
