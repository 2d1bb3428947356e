package org.venotrace.flow.transmission;

import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;
import org.venotrace.flow.ledger.SequenceSpace;
import org.venotrace.flow.ledger.Side;
import org.venotrace.flow.ledger.Times;
import org.venotrace.packet.Segment;

/**
 * Finds the transmissions that were lost before the capture point and left no hole of their own:
 * lost resends, and the end of a burst. Gaps in the IP IDs count them where the sender numbers its
 * packets one by one; elsewhere a hole that the resends pass over shows a lost resend.
 *
 * <p>A counter that other connections share jumps too. So a jump alone is no loss: it needs a hole
 * beside it, or a timer's silence and then a window that starts again from one segment.
 */
final class UnseenSends {
  /** How many holes one packet may look at, which keeps the work linear. */
  private static final int MOST_HOLES = 512;

  /** A shorter silence is the ordinary jitter of hosts, and no timer's. */
  private static final long LEAST_PROBE_TIME = 10 * Times.MILLISECOND;

  private static final int LEAST_FLIGHT = 3;

  private final Ledger ledger;
  private final RecoveryTracker recovery;
  private long resentUpTo;

  /** Where the last lost tail was taken to end, were all its segments full. */
  private long guessedEnd;

  /** Jumps that no loss explained. */
  private long idleJumps;

  private Witness witness = Witness.NOT_ASKED;

  /** What the data after a doubtful segment says of it. */
  private enum Witness {
    NOT_ASKED,
    AWAITED,
    RESEND,
    NEW_DATA
  }

  UnseenSends(Ledger ledger, RecoveryTracker recovery) {
    this.ledger = ledger;
    this.recovery = recovery;
  }

  /**
   * Adds rows for what was sent just before the segment; its IP ID shows {@code skipped} packets.
   */
  void infer(Segment segment, long seq, int skipped) {
    if (!idsCountOwnPackets()) {
      inferFromOrder(segment, seq);
    } else if (skipped > 0) {
      boolean whole = hasNoHole();
      int rows = ledger.rows.size();
      if (witness != Witness.NEW_DATA) {
        inferTail(segment, seq, inferResends(segment, seq, skipped));
      }
      idleJumps += whole && rows == ledger.rows.size() ? 1 : 0;
    }
    witness = Witness.NOT_ASKED;
  }

  /** Lost ACKs and needless resends leave gaps too, but not in a flow that resends nothing. */
  private boolean idsCountOwnPackets() {
    return ledger.ends.sender().ids.countPackets() && idleJumps <= ledger.tally.retransmissions;
  }

  private boolean hasNoHole() {
    return ledger.board.isEmpty()
        || (ledger.board.sackedBytes() == 0
            && ledger.unplacedArrivals == 0
            && !ledger.rows.is(ledger.board.latestRow(ledger.board.head()), Rows.UNSEEN));
  }

  /** Whether the segment, which looks like the next one, must wait for a witness. */
  boolean putsOff(Segment segment) {
    if (witness != Witness.NOT_ASKED || segment.radio != null || segment.sackBlocks > 0) {
      return false;
    }
    int skipped = ledger.ends.sender().ids.skippedBefore(segment.ipId);
    if (idsCountOwnPackets() && hasNoHole() && mayFollowLostTail(segment, skipped)) {
      witness = Witness.AWAITED;
    }
    return awaitsWitness();
  }

  boolean awaitsWitness() {
    return witness == Witness.AWAITED;
  }

  /** After a timer, the sender waits for the ACK of its one resend before it sends more. */
  void acceptWitness(long untilNext) {
    boolean waited = untilNext >= Math.max(ledger.trips.base() * 3 / 4, Side.COPY_GAP);
    witness = waited ? Witness.RESEND : Witness.NEW_DATA;
  }

  /** Senders resend from the lowest hole up, so each hole below a resent one was resent too. */
  private void inferFromOrder(Segment segment, long seq) {
    SequenceSpace board = ledger.board;
    int filled = board.find(seq);
    if (filled < board.head()
        || filled >= board.size() - 1
        || board.isDelivered(filled)
        || !isKnownToSender(filled, segment.time)
        || !ledger.ends.receiver().sentSack) {
      return;
    }
    for (int piece = board.nextUndelivered(board.find(resentUpTo));
        piece < filled;
        piece = board.nextUndelivered(piece + 1)) {
      if (!board.wasResent(piece)) {
        recovery.resendUnseen(piece, segment);
      }
    }
    resentUpTo = Math.max(resentUpTo, seq);
  }

  /** Returns how many of the skipped packets are still unaccounted for. */
  private int inferResends(Segment segment, long seq, int skipped) {
    SequenceSpace board = ledger.board;
    int left = skipped;
    int piece = board.nextUndelivered(0);
    for (int looked = 0;
        looked < MOST_HOLES && left > 0 && piece < board.size() && board.start(piece) <= seq;
        looked++) {
      if (isKnownToSender(piece, segment.time)
          && (board.start(piece) < seq || waitedForTimer(segment))) {
        recovery.resendUnseen(piece, segment);
        left--;
      }
      piece = board.nextUndelivered(piece + 1);
    }
    return left;
  }

  /**
   * The sender has had the time to learn that the piece's latest transmission is missing, through
   * today's queue.
   */
  private boolean isKnownToSender(int piece, long now) {
    int row = ledger.board.latestRow(piece);
    return (ledger.rows.is(row, Rows.UNSEEN) || ledger.isOvertaken(piece))
        && now - ledger.rows.time(row)
            >= Math.max(ledger.trips.base() * 3 / 4, ledger.trips.reactionTime() * 39 / 40);
  }

  /**
   * After a silence in the midst of data, a segment that looks new is a timer's resend, and the
   * skipped packets are the first sends of it and of those after it.
   */
  private void inferTail(Segment segment, long seq, int skipped) {
    SequenceSpace board = ledger.board;
    int size = ledger.segmentSize.bytesOfUnseen();
    if (seq == board.highest() && mayFollowLostTail(segment, skipped)) {
      boolean endsData =
          segment.payload < size
              || (board.nextUndelivered(0) < board.size() && ledger.ends.usesSack());
      ledger.addUnseenUpTo(seq + (endsData ? segment.payload : (long) skipped * size), segment);
      guessedEnd = board.highest();
    } else if (seq < board.highest() && mayFollowLostTail(segment, skipped)) {
      inferFlight(segment, skipped);
    }
  }

  /**
   * A timer resends old data if the last ACKs were lost too, as in a roam. The skipped packets are
   * then the rest of the flight, besides the timer's own earlier tries.
   */
  private void inferFlight(Segment segment, int skipped) {
    long silence = segment.time - ledger.rows.time(lastSeenRow());
    // One probe, and a timer that doubles.
    int tries = 1 + Long.SIZE - Long.numberOfLeadingZeros(silence / Times.LEAST_RTO);
    if (silence >= Times.LEAST_RTO && skipped - tries >= LEAST_FLIGHT) {
      // The probe mostly carries new data, and the last try is this segment.
      long bytes = (long) (skipped - tries + 2) * ledger.segmentSize.bytesOfUnseen();
      ledger.addUnseenUpTo(ledger.board.highest() + bytes, segment);
      guessedEnd = ledger.board.highest();
    }
  }

  /** A short resend within a guessed tail shows where the data really ended. */
  void correctGuess(Segment segment, long end) {
    SequenceSpace board = ledger.board;
    if (guessedEnd == board.highest()
        && end < guessedEnd
        && end > ledger.acknowledged
        && board.sackedBytes() == 0
        && segment.payload < ledger.segmentSize.bytesOfUnseen()) {
      board.truncate(end);
    }
  }

  private boolean mayFollowLostTail(Segment segment, int skipped) {
    int size = ledger.segmentSize.bytesOfUnseen();
    // Data that follows an ACK at once was sent for that ACK, and by no timer.
    long sinceAck = segment.time - recovery.lastAck() - ledger.trips.leastUpstream();
    return skipped > 0
        && skipped <= MOST_HOLES
        && segment.payload <= size
        && waitedForTimer(segment)
        && sinceAck >= LEAST_PROBE_TIME / 2
        && ledger.rows.length(lastSeenRow()) >= size
        // In a capture that misses packets, the skipped ones may be anything.
        && ledger.tally.missedSegments == 0;
  }

  private boolean waitedForTimer(Segment segment) {
    long silence = segment.time - ledger.rows.time(lastSeenRow());
    return silence
        >= Math.max(LEAST_PROBE_TIME, Math.min(Times.LEAST_RTO, 2 * ledger.trips.base()));
  }

  private int lastSeenRow() {
    int row = Math.max(0, ledger.rows.size() - 1);
    for (int looked = 0;
        looked < MOST_HOLES && row > 0 && ledger.rows.is(row, Rows.UNSEEN);
        looked++) {
      row--;
    }
    return row;
  }
}
