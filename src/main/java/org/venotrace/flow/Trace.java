package org.venotrace.flow;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.ledger.Rows;
import org.venotrace.packet.Radio;

/**
 * A stretch of one flow: a row for each transmission of a wire-size segment, in the order in which
 * they passed the capture point, or would have. A transmission that was not {@link #seen} stands
 * just before the one that showed the hole, and has that one's time and frame.
 *
 * <p>Times are in nanoseconds, and {@link Flow#UNKNOWN} stands where the capture does not tell.
 */
public final class Trace {
  private final Rows rows;
  private final long firstOrdinal;
  private final int size;
  private final List<Loss> losses;
  private final Pauses pauses;
  private final boolean last;

  public Trace(
      Rows rows, long firstOrdinal, int size, List<Loss> losses, Pauses pauses, boolean last) {
    this.rows = rows;
    this.firstOrdinal = firstOrdinal;
    this.size = size;
    this.losses = losses;
    this.pauses = pauses;
    this.last = last;
  }

  /** The first rows alone. Its stalls and closed windows are still those of the whole stretch. */
  public Trace upTo(int end) {
    List<Loss> earlier = losses.stream().filter(loss -> loss.row() < end).toList();
    return new Trace(rows, firstOrdinal, end, earlier, pauses, false);
  }

  public int size() {
    return size;
  }

  /** How many of the flow's transmissions came before row 0. */
  public long firstOrdinal() {
    return firstOrdinal;
  }

  public boolean isLast() {
    return last;
  }

  /** The rows whose fate is {@link Fate#LOST}, in order. */
  public List<Loss> losses() {
    return losses;
  }

  /** The times in which the path delivered nothing, in order. */
  public List<Stall> stalls() {
    return pauses.stalls();
  }

  /** The times in which the receiver's window was zero, in order. */
  public List<ClosedWindow> closedWindows() {
    return pauses.closedWindows();
  }

  public Turns turns() {
    return pauses.turns();
  }

  /**
   * Since the capture began. In the air, the time of the first attempt seen, or of the frame that
   * overtook one that was missed.
   */
  public long time(int row) {
    return rows.time(row);
  }

  public long frame(int row) {
    return rows.frame(row);
  }

  /** Relative; the first data byte is 1. */
  public long seq(int row) {
    return rows.seq(row);
  }

  public int length(int row) {
    return rows.length(row);
  }

  public Send send(int row) {
    return rows.send(row);
  }

  /** A resend that counts as a fast retransmit, a timeout or a probe, and not as their sequel. */
  public boolean beginsRecovery(int row) {
    return rows.is(row, Rows.BEGINS_RECOVERY);
  }

  public Fate fate(int row) {
    return rows.fate(row);
  }

  /** False if it was lost before the capture point, or the capture missed it. */
  public boolean seen(int row) {
    return !rows.is(row, Rows.UNSEEN);
  }

  /** A resend of data that an earlier transmission delivered. */
  public boolean spurious(int row) {
    return rows.is(row, Rows.SPURIOUS);
  }

  /** It arrived after a transmission that was sent later. */
  public boolean reordered(int row) {
    return rows.is(row, Rows.REORDERED);
  }

  /** It carried ECN's CE mark, or its ACK echoed one. */
  public boolean marked(int row) {
    return rows.is(row, Rows.MARKED);
  }

  /** It had the PSH flag, which mostly ends a write of the application. */
  public boolean pushed(int row) {
    return rows.is(row, Rows.PUSHED);
  }

  /**
   * When the first ACK, SACK or duplicate ACK that told of its arrival passed the capture point.
   */
  public long ackTime(int row) {
    return rows.ackTime(row);
  }

  /**
   * The time to the receiver and back, if this very transmission drew its ACK: at the sender, a
   * round trip under Karn's rule. It may include the wait of a delayed ACK.
   */
  public long downstreamRtt(int row) {
    return rows.is(row, Rows.TIMED) ? rows.ackTime(row) - rows.time(row) : Flow.UNKNOWN;
  }

  /**
   * The time since the ACK whose timestamp it echoes passed the capture point: to the sender and
   * back, with any wait there. Known for the first segment that echoes each timestamp.
   */
  public long upstreamRtt(int row) {
    return rows.upstreamRtt(row);
  }

  /** The sender's timestamp, unsigned and in its own ticks; 0 if the flow has none. */
  public long timestamp(int row) {
    return Integer.toUnsignedLong(rows.timestamp(row));
  }

  /**
   * By how much the receiver's timestamp advanced between the ACKs of two rows, if by less than
   * 16,384 ticks.
   */
  public int ackTicksBetween(int earlier, int later) {
    return rows.ackTicksBetween(earlier, later);
  }

  /** The IPv4 identification. */
  public int ipId(int row) {
    return rows.ipId(row);
  }

  /** Bytes sent and not yet acknowledged, SACKed or resent, with this transmission. */
  public int inFlight(int row) {
    return rows.inFlight(row);
  }

  /** Bytes from the cumulative ACK to the highest one sent, with this transmission. */
  public int outstanding(int row) {
    return rows.outstanding(row);
  }

  /** The receiver's window in bytes, as last advertised; unknown if its scale is. */
  public int receiveWindow(int row) {
    return Math.max(Flow.UNKNOWN, rows.receiveWindow(row));
  }

  /** The window as in the header, if its scale is unknown; else {@link Flow#UNKNOWN}. */
  public int unscaledWindow(int row) {
    return Math.max(Flow.UNKNOWN, Rows.unscaled(rows.receiveWindow(row)));
  }

  /**
   * 802.11 attempts that the capture shows, on the last hop that it reached; 0 in a wired capture.
   */
  public int attempts(int row) {
    return rows.attempts(row);
  }

  /** The first attempt seen had the retry bit, so the monitor missed an earlier one. */
  public boolean firstAttemptMissed(int row) {
    return rows.is(row, Rows.FIRST_ATTEMPT_MISSED);
  }

  /** An 802.11 ACK or Block Ack confirmed it. */
  public boolean linkConfirmed(int row) {
    return rows.is(row, Rows.LINK_CONFIRMED);
  }

  /** Its transmitter's own record says that it stopped trying. */
  public boolean linkGivenUp(int row) {
    return rows.is(row, Rows.LINK_GIVEN_UP);
  }

  /** Whether two rows' {@link #macSequence} can be compared: no roam or relay lies between. */
  public boolean sameAirLink(int row, int other) {
    return rows.airLink(row) == rows.airLink(other);
  }

  /** The time of the last attempt seen. */
  public long lastAttemptTime(int row) {
    return rows.lastAttemptTime(row);
  }

  /** The 802.11 sequence number, if {@link #attempts} is not 0. */
  public int macSequence(int row) {
    return rows.macSequence(row);
  }

  /** The PHY rate of the last attempt, or 0. */
  public int rateKbps(int row) {
    return rows.rateKbps(row);
  }

  /** The signal of the last attempt at the monitor, or {@link Radio#NO_SIGNAL}. */
  public int signalDbm(int row) {
    return rows.signalDbm(row);
  }

  /** Appends the row to others, or begins them. */
  public Rows copyRow(int row, @Nullable Rows others) {
    return rows.copy(row, others);
  }

  Rows rows() {
    return rows;
  }

  Trace withLosses(List<Loss> others) {
    return new Trace(rows, firstOrdinal, size, others, pauses, last);
  }
}
