package org.venotrace.flow.transmission;

import org.venotrace.flow.Fate;
import org.venotrace.flow.Vantage;
import org.venotrace.flow.ledger.IpIds;
import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;
import org.venotrace.flow.ledger.SequenceSpace;
import org.venotrace.flow.ledger.Side;
import org.venotrace.flow.ledger.Times;
import org.venotrace.flow.ledger.TrackerContext;
import org.venotrace.packet.Segment;

/** The data's side of a flow: tells first sends from resends, late arrivals and mere copies. */
final class Sends {
  /** Wireshark's figure for out-of-order segments, used only with no round trip to go by. */
  private static final long REORDERING_TIME = 3 * Times.MILLISECOND;

  private final Ledger ledger;
  private final RecoveryTracker recovery;
  private final UnseenSends unseen;
  private final TrackerContext context;

  Sends(Ledger ledger, RecoveryTracker recovery, TrackerContext context) {
    this.ledger = ledger;
    this.recovery = recovery;
    this.context = context;
    this.unseen = new UnseenSends(ledger, recovery);
  }

  /** Whether the capture already showed this very packet. */
  boolean isCopy(Segment segment, long seq) {
    SequenceSpace board = ledger.board;
    int piece = board.find(seq);
    if (piece < 0 || piece == board.size()) {
      return false;
    }
    for (int i = board.copyCount(piece) - 1; i >= 0; i--) {
      if (isCopyOf(board.copy(piece, i), segment, seq)) {
        return true;
      }
    }
    return false;
  }

  private boolean isCopyOf(int row, Segment segment, long seq) {
    Rows rows = ledger.rows;
    if (rows.is(row, Rows.UNSEEN)
        || rows.seq(row) != seq
        || rows.ipId(row) != segment.ipId
        || (segment.hasTimestamps && rows.timestamp(row) != segment.timestamp)) {
      return false;
    }
    Side sender = ledger.ends.sender();
    long gap = segment.time - rows.time(row);
    if ((segment.ipId > 0 && !sender.ids.isConstant()) || segment.hopLimit < sender.hopLimit) {
      return gap < (sender.ids.giveOrder() ? Times.SECOND : Times.LEAST_RTO / 2);
    }
    // No sender resends in less than a round trip.
    return gap < Math.max(Side.COPY_GAP, Math.min(ledger.trips.base() / 2, Times.LEAST_RTO / 2));
  }

  /** Takes the news that {@code skipped} packets were sent just before this one and not seen. */
  void before(Segment segment, long seq, int skipped) {
    int missing = 0;
    // ACKs may have told of some of them already.
    for (int row = ledger.rows.size() - 1;
        row >= 0 && missing < skipped && ledger.rows.is(row, Rows.UNSEEN);
        row--) {
      missing++;
    }
    missing += seq > ledger.board.highest() ? ledger.addUnseenUpTo(seq, segment) : 0;
    if (!ledger.trips.atSender() && ledger.acksSeen()) {
      unseen.infer(segment, seq, skipped - missing);
    }
  }

  /** Whether the next bytes, by their IP ID, may be a resend, and only what follows can tell. */
  boolean awaitsWitness(Segment segment) {
    return !ledger.trips.atSender() && ledger.acksSeen() && unseen.putsOff(segment);
  }

  boolean awaitsWitness() {
    return unseen.awaitsWitness();
  }

  void acceptWitness(long untilNext) {
    unseen.acceptWitness(untilNext);
  }

  /** Records one wire-size segment and returns its row, or {@link Rows#NONE} if it needs none. */
  int add(Segment segment, long seq, long end, boolean neverSeen) {
    SequenceSpace board = ledger.board;
    if (seq < board.highest()) {
      return addOld(segment, seq, end, neverSeen);
    }
    int row = ledger.addRow(segment, seq, end, probesWindow(end - seq) ? Rows.WINDOW_PROBE : 0);
    board.append(end, row);
    return row;
  }

  private boolean probesWindow(long length) {
    Side receiver = ledger.ends.receiver();
    // Elsewhere, full segments may have been on their way when it closed.
    return receiver.window == 0 && receiver.sentAck && (ledger.trips.atSender() || length == 1);
  }

  private int addOld(Segment segment, long seq, long end, boolean neverSeen) {
    SequenceSpace board = ledger.board;
    if (isKeepAlive(seq, end)) {
      context.probes++;
      return Rows.NONE;
    }
    board.splitAt(seq);
    board.splitAt(end);
    unseen.correctGuess(segment, end);
    int first = board.find(seq);
    int piece = board.nextUndelivered(first);
    boolean needed = piece < board.size() && board.start(piece) < end;
    int row =
        needed
            ? addNeeded(segment, piece, seq, end)
            : addNeedless(segment, first, seq, end, neverSeen);
    if (end > board.highest()) {
      board.append(end, row);
    }
    return row;
  }

  private boolean isKeepAlive(long seq, long end) {
    return end - seq == 1
        && end == ledger.board.highest()
        && (ledger.board.isEmpty() || !ledger.acksSeen());
  }

  /** Data that the receiver is not known to have. */
  private int addNeeded(Segment segment, int piece, long seq, long end) {
    SequenceSpace board = ledger.board;
    Rows rows = ledger.rows;
    int earlier = board.latestRow(piece);
    boolean refused = rows.is(earlier, Rows.WINDOW_PROBE);
    boolean late = rows.is(earlier, Rows.UNSEEN) && wasSentBefore(segment, earlier);
    int row =
        ledger.addRow(
            segment, seq, end, refused && probesWindow(end - seq) ? Rows.WINDOW_PROBE : 0);
    if (!refused && !late) {
      recovery.resend(piece, end, row);
      return row;
    }
    if (refused) {
      context.probes++;
    } else {
      rows.setSend(row, rows.send(earlier));
      rows.mark(row, Rows.REORDERED);
      ledger.tally.reordered++;
    }
    if (board.wasResent(piece)) {
      recovery.watch(row);
    }
    for (int i = piece;
        i < board.size() && board.start(i) < end;
        i = board.nextUndelivered(i + 1)) {
      if (rows.is(board.latestRow(i), Rows.UNSEEN)) {
        rows.setFate(board.latestRow(i), Fate.OVERTAKEN);
      }
      board.replaceLatest(i, row);
    }
    return row;
  }

  /** Data that the receiver has acknowledged, or that was first sent before the capture began. */
  private int addNeedless(Segment segment, int piece, long seq, long end, boolean neverSeen) {
    Rows rows = ledger.rows;
    if (piece < 0 && neverSeen && isAskedFor(seq)) {
      int lost = ledger.addRow(segment, seq, end, Rows.UNSEEN);
      int resend = ledger.addRow(segment, seq, end, 0);
      recovery.resendPredating(lost, resend);
      return resend;
    }
    int row = ledger.addRow(segment, seq, end, 0);
    if (piece < 0) {
      recovery.resendOld(row);
      ledger.setSpurious(row, !neverSeen);
      return row;
    }
    int earlier = ledger.board.latestRow(piece);
    if (neverSeen
        && rows.is(earlier, Rows.UNSEEN)
        && segment.time - rows.ackTime(earlier) < reorderingTime()) {
      // The capture holds the ACK before the data, as mirror ports and merged files may.
      rows.setFate(earlier, Fate.OVERTAKEN);
      ledger.tally.missedSegments--;
      ledger.board.replaceLatest(piece, row);
      rows.setFate(row, Fate.DELIVERED);
      return row;
    }
    recovery.resendOld(row);
    ledger.setSpurious(row, end <= ledger.board.highest());
    ledger.board.addCopy(piece, row);
    if (ledger.trips.place() == Vantage.RECEIVER) {
      rows.setFate(row, Fate.DELIVERED);
    }
    return row;
  }

  /** Whether the receiver still lacks these bytes though it has later ones. */
  private boolean isAskedFor(long seq) {
    Side receiver = ledger.ends.receiver();
    return receiver.sentAck
        && ledger.unwrap(receiver.acknowledgement) <= seq
        && (receiver.sentSack
            || (ledger.trips.place() == Vantage.RECEIVER && ledger.tally.acks > 2));
  }

  /**
   * Whether the segment left the sender before the packet that showed the hole, and so fell behind.
   */
  private boolean wasSentBefore(Segment segment, int hole) {
    Rows rows = ledger.rows;
    if (segment.hasTimestamps
        && rows.timestamp(hole) != 0
        && segment.timestamp != rows.timestamp(hole)) {
      return segment.timestamp - rows.timestamp(hole) < 0;
    }
    if (ledger.ends.sender().ids.giveOrder()) {
      return IpIds.isBefore(segment.ipId, rows.ipId(hole));
    }
    // A hole that this very packet showed was not overtaken by it.
    return rows.frame(hole) != segment.frame && segment.time - rows.time(hole) < reorderingTime();
  }

  /** A resend takes a round trip to come about. */
  private long reorderingTime() {
    long base = ledger.trips.base();
    return base < 0 ? REORDERING_TIME : base * 3 / 4;
  }
}
