package org.venotrace.flow.transmission;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Detection;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Send;
import org.venotrace.flow.SenderView;
import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;
import org.venotrace.flow.ledger.SequenceSpace;
import org.venotrace.flow.ledger.Times;
import org.venotrace.packet.Segment;

/**
 * Follows the sender's loss recovery from outside: why it resent each segment, and in which
 * episode. A resend that the ACKs account for is a fast retransmit; one that they do not came from
 * a timer.
 */
final class RecoveryTracker {
  /** One recovery of the sender, and what it knew when that began. */
  record Episode(int number, @Nullable SenderView sender) {}

  /** A timer that is due can seem this much early, from clock ticks and capture jitter. */
  private static final double TIMER_SLACK = 0.9;

  private final Ledger ledger;
  private final LossLog log;
  private @Nullable Episode episode;
  private Send state = Send.FIRST;
  private long recoveryPoint;
  private long timerStart;
  private long lastAck;
  private boolean headResent;

  RecoveryTracker(Ledger ledger, LossLog log, long start) {
    this.ledger = ledger;
    this.log = log;
    timerStart = start;
  }

  void onAck(long time) {
    lastAck = time;
  }

  void onProgress(long time) {
    timerStart = time;
    headResent = false;
    if (ledger.acknowledged >= recoveryPoint) {
      state = Send.FIRST;
    }
  }

  /** Records a row that resends the undelivered pieces from {@code piece} up to the byte. */
  void resend(int piece, long end, int row) {
    SequenceSpace board = ledger.board;
    Send send = explain(piece, end, row);
    count(row, send);
    showBounds(piece, end, row);
    for (int i = piece;
        i < board.size() && board.start(i) < end;
        i = board.nextUndelivered(i + 1)) {
      int earlier = board.latestRow(i);
      log.suspect(earlier, detection(earlier, send), episode(row));
      board.addCopy(i, row);
    }
  }

  /** Records a resend of the piece that the capture did not show. */
  void resendUnseen(int piece, Segment witness) {
    long end = ledger.board.end(piece);
    resend(piece, end, ledger.addRow(witness, ledger.board.start(piece), end, Rows.UNSEEN));
  }

  /**
   * Records a row that resends only what the receiver already has, or what the capture predates.
   */
  void resendOld(int row) {
    count(row, state == Send.TIMEOUT ? Send.TIMEOUT : Send.FAST_RETRANSMIT);
  }

  /** Records the resend of a transmission that was lost before the capture began. */
  void resendPredating(int lost, int row) {
    count(row, Send.FAST_RETRANSMIT);
    if (state == Send.FIRST) {
      ledger.tally.fastRetransmits++;
      begin(Send.FAST_RETRANSMIT, row);
    }
    ledger.rows.setFate(lost, Fate.LOST);
    log.suspect(lost, detection(lost, Send.FAST_RETRANSMIT), episode(row));
  }

  long lastAck() {
    return lastAck;
  }

  private void count(int row, Send send) {
    ledger.rows.setSend(row, send);
    ledger.tally.retransmissions++;
    watch(row);
  }

  /** Without SACK, the count of duplicate ACKs may yet show that a needless resend was lost. */
  void watch(int row) {
    if (!ledger.ends.usesSack()) {
      log.suspect(row, detection(row, Send.FAST_RETRANSMIT), episode(row));
    }
  }

  /** A hole was cut into segments by guess; a resend shows where one of them really lay. */
  private void showBounds(int first, long end, int resend) {
    SequenceSpace board = ledger.board;
    Rows rows = ledger.rows;
    for (int piece = first;
        piece < board.size() && board.start(piece) < end && !board.wasResent(piece);
        piece++) {
      int row = board.latestRow(piece);
      if (rows.is(row, Rows.UNSEEN)
          && !rows.is(row, Rows.BOUNDS_KNOWN)
          && !rows.is(resend, Rows.UNSEEN)) {
        rows.setBounds(row, rows.seq(resend), rows.length(resend));
        return;
      }
    }
  }

  private Send explain(int piece, long end, int row) {
    SequenceSpace board = ledger.board;
    long time = ledger.rows.time(row);
    boolean isHead = piece == board.nextUndelivered(0);
    boolean byAcks = isPromptedByAcks(piece, time);
    long waited = time - Math.max(timerStart, ledger.rows.time(board.latestRow(piece)));
    boolean timerDue = waited >= TIMER_SLACK * Math.max(Times.LEAST_RTO, ledger.trips.base());
    if (isHead && !timerDue && ledger.rows.is(board.latestRow(piece), Rows.UNSEEN)) {
      // An unseen row has the time of its witness, which may be this very packet.
      timerDue =
          time - Math.max(timerStart, lastAck) - ledger.trips.reactionTime()
              >= TIMER_SLACK * Times.LEAST_RTO;
    }
    boolean wasResent = headResent;
    headResent |= isHead;
    if (!byAcks && state == Send.FIRST && end == board.highest() && isProbe(isHead, waited)) {
      ledger.tally.probes++;
      return begin(Send.PROBE, row);
    }
    if (isHead && timerDue && (!byAcks || (wasResent && !ledger.ends.usesSack()))) {
      ledger.tally.timeouts++;
      return begin(Send.TIMEOUT, row);
    }
    if (state == Send.FIRST || state == Send.PROBE) {
      ledger.tally.fastRetransmits++;
      return begin(Send.FAST_RETRANSMIT, row);
    }
    return state;
  }

  /** RFC 8985 section 7.2: two round trips, and a delayed ACK more for a lone segment. */
  private boolean isProbe(boolean isHead, long waited) {
    long rtt = ledger.trips.smoothed();
    return ledger.ends.usesSack()
        && ledger.board.sackedBytes() == 0
        && ledger.unplacedArrivals == 0
        && waited >= rtt
        && (!isHead || TIMER_SLACK * waited <= 2 * rtt + Times.LEAST_RTO);
  }

  private boolean isPromptedByAcks(int piece, long time) {
    if (!ledger.acksSeen()) {
      // All that is left to go by is whether the flow stood still.
      return time - ledger.rows.time(Math.max(0, ledger.rows.size() - 2))
          < TIMER_SLACK * Times.LEAST_RTO;
    }
    boolean evidence =
        ledger.isOvertaken(piece)
            || ledger.unplacedArrivals > 0
            || (state != Send.FIRST && state != Send.PROBE && !headResent);
    // RACK's reordering window and pacing may hold a resend back for up to a round trip.
    long delay = time - lastAck - ledger.trips.reactionTime();
    return evidence && delay < Math.max(ledger.trips.smoothed(), Times.LEAST_RTO / 2);
  }

  private Send begin(Send send, int row) {
    // A probe that finds a loss, and a timeout that repeats, go on with their episode.
    if (state == Send.FIRST || (state == Send.FAST_RETRANSMIT && send == Send.TIMEOUT)) {
      episode = nextEpisode(row);
    }
    ledger.rows.mark(row, Rows.BEGINS_RECOVERY);
    state = send;
    recoveryPoint = ledger.board.highest();
    return send;
  }

  private Episode episode(int row) {
    return episode == null ? nextEpisode(row) : episode;
  }

  private Episode nextEpisode(int row) {
    return new Episode(
        episode == null ? 1 : episode.number() + 1, ledger.trips.beginEpisode(window(row)));
  }

  /** The segments in flight before the row: away from the sender, those of one round trip. */
  private double window(int row) {
    Rows rows = ledger.rows;
    if (row == 0) {
      return 1;
    }
    if (ledger.trips.atSender()) {
      return (double) rows.inFlight(row - 1) / Math.max(1, ledger.segmentSize.bytes());
    }
    long since = rows.time(row - 1) - ledger.trips.smoothed();
    int first = row - 1;
    while (first > 0 && rows.time(first - 1) > since) {
      first--;
    }
    return row - first;
  }

  private Detection detection(int lost, Send resend) {
    if (ledger.rows.is(lost, Rows.UNSEEN) && !ledger.trips.atSender()) {
      return Detection.HOLE;
    }
    return switch (resend) {
      case TIMEOUT -> Detection.TIMEOUT;
      case PROBE -> Detection.PROBE;
      case FIRST, FAST_RETRANSMIT -> ledger.ends.usesSack() ? Detection.SACK : Detection.DUPACK;
    };
  }
}
