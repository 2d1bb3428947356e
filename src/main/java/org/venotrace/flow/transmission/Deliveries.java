package org.venotrace.flow.transmission;

import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Send;
import org.venotrace.flow.Vantage;
import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;
import org.venotrace.flow.ledger.SequenceSpace;
import org.venotrace.flow.ledger.Times;
import org.venotrace.packet.Segment;

/**
 * Decides which transmission of a piece an ACK is for. Those before it were lost, and those after
 * it were spurious.
 */
final class Deliveries {
  /** How many rows are searched for the one that first overtook a transmission. */
  private static final int MOST_OVERTAKERS = 256;

  /** As many blocks as fit beside a timestamp. */
  private static final int FULL_SACK = 3;

  private final Ledger ledger;
  private final RecoveryTracker recovery;
  private Segment ack;

  /** The last sent of the transmissions that this ACK is the first news of. */
  private int trigger;

  /** The same without resends that only an ACK showed, whose rows stand a round trip too late. */
  private int newest;

  private long lastFullSack = Flow.UNKNOWN;
  private boolean triggerIsCertain;
  private boolean isFirstPiece;

  /** A needless resend may have drawn this ACK, after the first ACK was lost. */
  private boolean mayAnswerResend;

  Deliveries(Ledger ledger, RecoveryTracker recovery, Segment first) {
    this.ledger = ledger;
    this.recovery = recovery;
    this.ack = first;
  }

  void begin(Segment segment) {
    ack = segment;
    trigger = Rows.NONE;
    newest = Rows.NONE;
    isFirstPiece = true;
    mayAnswerResend = false;
    if (segment.sackBlocks >= FULL_SACK || segment.optionsCut) {
      lastFullSack = segment.time;
    }
  }

  /** Takes a piece that the cumulative ACK covers. */
  void acknowledge(int piece) {
    SequenceSpace board = ledger.board;
    boolean isHead = isFirstPiece && board.start(piece) == ledger.acknowledged;
    isFirstPiece = false;
    boolean sentBeforeHead = board.latestRow(piece) < trigger && !ledger.ends.receiver().sentSack;
    if (!isHead && (ledger.unplacedArrivals > 0 || sentBeforeHead)) {
      ledger.unplacedArrivals = Math.max(0, ledger.unplacedArrivals - 1);
      if (!ledger.ends.usesSack() || !board.wasResent(piece)) {
        // It came earlier and drew a duplicate ACK, so this ACK does not time it.
        int copy = firstLikelyCopy(piece);
        boolean doubtful = copy + 1 < board.copyCount(piece);
        ledger.rows.mark(settle(piece, copy), Rows.ARRIVED_EARLY | (doubtful ? Rows.DOUBTFUL : 0));
        return;
      }
    }
    inferMissedResend(piece, isHead);
    int copy = board.wasResent(piece) ? latestPossibleCopy(piece) : 0;
    boolean certain = !board.wasResent(piece) && (!isHead || ledger.unplacedArrivals == 0);
    if (board.wasResent(piece) && isHead && ack.hasTimestamps) {
      int echoed = echoedCopy(piece, copy);
      mayAnswerResend |= echoed < copy;
      copy = echoed;
      certain = ledger.rows.timestamp(board.copy(piece, copy)) == ack.timestampEcho;
    }
    deliver(piece, copy, certain);
  }

  void sack(int piece) {
    inferMissedResend(piece, false);
    boolean resent = ledger.board.wasResent(piece);
    deliver(piece, resent ? latestPossibleCopy(piece) : 0, !resent);
  }

  /** Times the transmission that drew the ACK, and returns its row or {@link Rows#NONE}. */
  int end(boolean progress) {
    Rows rows = ledger.rows;
    if (trigger == Rows.NONE) {
      return trigger;
    }
    if (progress) {
      rows.mark(trigger, Rows.DREW_ACK);
    }
    boolean overtaken = trigger < ledger.newestDelivered;
    ledger.newestDelivered = Math.max(ledger.newestDelivered, newest);
    if (triggerIsCertain
        && !mayAnswerResend
        && !overtaken
        && !rows.is(trigger, Rows.UNSEEN | Rows.WINDOW_PROBE)) {
      rows.mark(trigger, Rows.TIMED);
      ledger.trips.downstream(ack.time - rows.time(trigger));
    }
    return trigger;
  }

  private void deliver(int piece, int copy, boolean certain) {
    int row = settle(piece, copy);
    Rows rows = ledger.rows;
    if (row < ledger.newestDelivered
        && rows.send(row) == Send.FIRST
        && !rows.is(row, Rows.UNSEEN | Rows.REORDERED)) {
      rows.mark(row, Rows.REORDERED);
      ledger.tally.reordered++;
    }
    if (!rows.is(row, Rows.UNSEEN) || rows.send(row) == Send.FIRST) {
      newest = Math.max(newest, row);
    }
    if (row > trigger) {
      trigger = row;
      triggerIsCertain = certain;
    }
  }

  private int settle(int piece, int copy) {
    SequenceSpace board = ledger.board;
    Rows rows = ledger.rows;
    int row = board.copy(piece, copy);
    if (board.wasResent(piece)) {
      loseCopiesBefore(piece, copy);
      ledger.setSpurious(row, false);
      for (int i = copy + 1; i < board.copyCount(piece); i++) {
        settleSpurious(board.copy(piece, i));
      }
    }
    if (rows.fate(row) == Fate.UNKNOWN) {
      rows.setFate(row, Fate.DELIVERED);
      if (rows.is(row, Rows.UNSEEN)) {
        int size = ledger.segmentSize.bytesOfUnseen();
        ledger.tally.missedSegments += (rows.length(row) + size - 1) / size;
      }
    }
    rows.setAck(row, ack);
    return row;
  }

  private void settleSpurious(int row) {
    Rows rows = ledger.rows;
    if (rows.fate(row) != Fate.UNKNOWN) {
      return;
    }
    ledger.setSpurious(row, true);
    if (ledger.trips.place() == Vantage.RECEIVER
        && !rows.holdsRadio()
        && !rows.is(row, Rows.UNSEEN)) {
      rows.setFate(row, Fate.DELIVERED);
    }
  }

  private void loseCopiesBefore(int piece, int copy) {
    for (int i = 0; i < copy; i++) {
      ledger.rows.setFate(ledger.board.copy(piece, i), Fate.LOST);
    }
  }

  /** With no ACK to go by, a transmission that was resent is taken as lost. */
  void abandon(int piece) {
    loseCopiesBefore(piece, ledger.board.copyCount(piece) - 1);
  }

  /** The last transmission that had the time to draw this ACK. */
  private int latestPossibleCopy(int piece) {
    Rows rows = ledger.rows;
    long leastTime =
        ledger.trips.place() == Vantage.RECEIVER ? 0 : ledger.trips.leastDownstream() * 9 / 10;
    int copy = ledger.board.copyCount(piece) - 1;
    while (copy > 0) {
      int row = ledger.board.copy(piece, copy);
      if (rows.is(row, Rows.UNSEEN) || ack.time - rows.time(row) >= leastTime) {
        break;
      }
      copy--;
    }
    return copy > 0 && mayAwaitDelayedAck(piece, copy) ? copy - 1 : copy;
  }

  /** At the receiver, a lone segment that is resent before its ACK is overdue had arrived. */
  private boolean mayAwaitDelayedAck(int piece, int copy) {
    Rows rows = ledger.rows;
    int earlier = ledger.board.copy(piece, copy - 1);
    return ledger.trips.onReceivingHost()
        && !ack.hasTimestamps
        && !rows.holdsRadio()
        && ledger.board.copy(piece, copy) == earlier + 1
        && !rows.is(earlier, Rows.UNSEEN | Rows.WINDOW_PROBE)
        && ack.time - rows.time(earlier) <= Times.LEAST_RTO;
  }

  /** The Eifel test (RFC 3522): the ACK for a filled hole echoes the segment that filled it. */
  private int echoedCopy(int piece, int latest) {
    Rows rows = ledger.rows;
    for (int copy = latest; copy >= 0; copy--) {
      int row = ledger.board.copy(piece, copy);
      // An unseen row bears its witness's timestamp, and an older echo proves nothing against it.
      if (rows.is(row, Rows.UNSEEN)
          ? copy == latest || ledger.trips.atSender()
          : rows.timestamp(row) - ack.timestampEcho <= 0) {
        return copy;
      }
    }
    return ledger.rows.is(ledger.board.copy(piece, 0), Rows.UNSEEN) ? latest : 0;
  }

  /** Nothing shows the first transmission lost, unless it never passed the capture point. */
  private int firstLikelyCopy(int piece) {
    SequenceSpace board = ledger.board;
    if (!ledger.trips.atSender()) {
      for (int copy = 0; copy < board.copyCount(piece); copy++) {
        if (!ledger.rows.is(board.copy(piece, copy), Rows.UNSEEN)) {
          return copy;
        }
      }
    }
    return 0;
  }

  /**
   * In a capture that misses packets, a hole that the receiver reported for a whole round trip was
   * filled by a resend, even if none was seen.
   */
  private void inferMissedResend(int piece, boolean isHead) {
    if (!ledger.isOvertaken(piece)
        || (ledger.tally.missedSegments == 0 && !ledger.rows.holdsRadio())) {
      return;
    }
    Rows rows = ledger.rows;
    int row = ledger.board.latestRow(piece);
    if (isHead
        && ack.hasTimestamps
        && !rows.is(row, Rows.UNSEEN)
        && rows.timestamp(row) - ack.timestampEcho >= 0) {
      return;
    }
    if (!isHead && lastFullSack >= rows.time(row)) {
      // The ACKs had no room to report everything, so it may have been there all along.
      return;
    }
    int last = Math.min(ledger.newestDelivered, row + MOST_OVERTAKERS);
    for (int later = row + 1; later <= last; later++) {
      if (rows.ackTime(later) >= 0) {
        if (ledger.trips.base() > 0
            && ack.time - rows.ackTime(later) >= ledger.trips.base() * 9 / 10) {
          recovery.resendUnseen(piece, ack);
        }
        return;
      }
    }
  }

  /** A D-SACK: one more transmission of these bytes arrived than was known. */
  void arrivedAgain(long left, long right) {
    SequenceSpace board = ledger.board;
    mayAnswerResend = true;
    int previous = Rows.NONE;
    for (int piece = Math.max(0, board.find(left));
        piece < board.size() && board.start(piece) < right;
        piece++) {
      if (board.wasResent(piece)
          && board.isDelivered(piece)
          && board.latestRow(piece) != previous) {
        previous = board.latestRow(piece);
        arrivedAgain(piece);
      }
    }
  }

  private void arrivedAgain(int piece) {
    SequenceSpace board = ledger.board;
    Rows rows = ledger.rows;
    int lastLost = Rows.NONE;
    for (int copy = 0; copy < board.copyCount(piece); copy++) {
      int row = board.copy(piece, copy);
      if (rows.fate(row) == Fate.LOST) {
        lastLost = copy;
      } else if (rows.is(row, Rows.SPURIOUS) && rows.ackTime(row) < 0) {
        rows.setFate(row, Fate.DELIVERED);
        rows.setAck(row, ack);
        return;
      }
    }
    if (lastLost != Rows.NONE && lastLost + 1 < board.copyCount(piece)) {
      // The first ACK was for the earlier transmission after all.
      int early = board.copy(piece, lastLost);
      int resend = board.copy(piece, lastLost + 1);
      rows.setFate(early, Fate.DELIVERED);
      rows.copyAck(resend, early);
      rows.setAck(resend, ack);
      rows.unmark(resend, Rows.TIMED);
      ledger.setSpurious(resend, true);
    }
  }
}
