package org.venotrace.path.radio.hop;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A slower wired link before the radio. No packet can pass a link sooner than its rate allows, so
 * the slowest rate that no packet beats is a bound. It is a wire if the packets that queued for it
 * keep close to that bound, which the packets of a radio never do for long.
 *
 * @param bitsPerSecond of IP packets
 * @param buffer the most packets that were seen to wait
 * @param dropped the rows that found it full; if there are none, the buffer may be larger
 * @param beyond the crossings of the hop alone, without this link
 */
public record WiredFeed(double bitsPerSecond, int buffer, BitSet dropped, HopCrossings beyond) {
  private static final int HALVINGS = 24;

  /** A few packets may seem to beat the true rate, because an ACK was credited wrongly. */
  private static final double MISREAD_SHARE = 0.002;

  /** A packet has queued if it waited for this many others. */
  private static final int QUEUED = 4;

  private static final double LEAST_QUEUED_SHARE = 0.05;

  /** An idle radio adds no more than this, in seconds, besides the wait for a second segment. */
  private static final double CLOSE = 0.003;

  private static final double LEAST_CLOSE_SHARE = 0.4;

  /** The link, or null if the timing shows none. */
  public static @Nullable WiredFeed find(HopCrossings hop) {
    double perByte = slowestUnbeaten(hop);
    if (perByte == 0) {
      return null;
    }
    WiredFeed unbounded = pass(hop, perByte, 0);
    WiredFeed feed = pass(hop, perByte, unbounded.buffer);
    return feed.explains(hop) ? feed : null;
  }

  private static double slowestUnbeaten(HopCrossings hop) {
    double unbeaten = 0;
    double beaten = 1e-4; // 80 kbit/s
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (unbeaten + beaten) / 2;
      if (isBeaten(hop, middle)) {
        beaten = middle;
      } else {
        unbeaten = middle;
      }
    }
    return unbeaten;
  }

  private static boolean isBeaten(HopCrossings hop, double perByte) {
    double free = Double.NEGATIVE_INFINITY;
    int beaten = 0;
    for (int row = hop.nextTimed(0); row < hop.size(); row = hop.nextTimed(row + 1)) {
      beaten += free > hop.left(row) ? 1 : 0;
      free = Math.min(Math.max(free, hop.entered(row)), hop.left(row)) + hop.bytes(row) * perByte;
    }
    return beaten > MISREAD_SHARE * hop.size();
  }

  /**
   * Sends all through the link. A lost packet that finds about {@code full} waiting is its drop.
   */
  private static WiredFeed pass(HopCrossings hop, double perByte, int full) {
    double[] through = new double[hop.size()];
    BitSet dropped = new BitSet();
    BitSet lostLater = new BitSet();
    double free = Double.NEGATIVE_INFINITY;
    int buffer = 0;
    int largest = 1;
    for (int row = 0; row < hop.size(); row++) {
      largest = Math.max(largest, hop.bytes(row));
      double start = Math.max(free, hop.entered(row));
      if (start > hop.left(row)) {
        start = hop.left(row); // A lost packet before it had not used the link after all.
      }
      int waiting = (int) Math.ceil((start - hop.entered(row)) / perByte / largest);
      through[row] = start;
      if (hop.isLost(row) && waiting >= full - 1) {
        dropped.set(row);
      } else {
        lostLater.set(row, hop.isLost(row));
        buffer = Math.max(buffer, waiting);
        free = start + hop.bytes(row) * perByte;
      }
    }
    return new WiredFeed(8 / perByte, buffer, dropped, hop.entering(through, lostLater));
  }

  private boolean explains(HopCrossings hop) {
    int queued = 0;
    int close = 0;
    double[] busy = hop.busyTimes();
    double gap = 0;
    for (int row = hop.nextTimed(0); row < hop.size(); row = hop.nextTimed(row + 1)) {
      double packetTime = hop.bytes(row) * 8 / bitsPerSecond;
      gap = busy[row] > packetTime / 2 ? busy[row] : gap;
      if (beyond.entered(row) - hop.entered(row) > Math.max(QUEUED * packetTime, CLOSE)) {
        queued++;
        // A steady radio keeps as close to its own bound, but in whole aggregates.
        boolean trickles = gap < CLOSE + 2 * packetTime;
        close += trickles && hop.left(row) - beyond.entered(row) < CLOSE + packetTime ? 1 : 0;
      }
    }
    return queued > LEAST_QUEUED_SHARE * hop.size() && close > LEAST_CLOSE_SHARE * queued;
  }
}
