package org.venotrace.flow.transmission;

import org.venotrace.flow.Flow;
import org.venotrace.flow.ledger.FlowCounters;
import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;
import org.venotrace.flow.ledger.SequenceSpace;
import org.venotrace.flow.ledger.Side;
import org.venotrace.flow.pause.PauseLog;
import org.venotrace.packet.Segment;

/** The ACKs' side of a flow: reads what each ACK covers, and takes round trip samples. */
final class Acks {
  /** No receiver acknowledges this far past what the capture saw; it is another connection's. */
  private static final long STRAY = 1 << 30;

  private final Ledger ledger;
  private final RecoveryTracker recovery;
  private final Deliveries deliveries;
  private final DuplicateAcks duplicates;
  private final PauseLog pauses;
  private final EcnEchoes marks;
  private long lastProgress = Flow.UNKNOWN;
  private int lastWindow = Flow.UNKNOWN;
  private long lastNews;

  Acks(Ledger ledger, RecoveryTracker recovery, PauseLog pauses, Segment first) {
    this.pauses = pauses;
    this.marks = new EcnEchoes(ledger);
    this.ledger = ledger;
    this.recovery = recovery;
    this.duplicates = new DuplicateAcks(ledger);
    this.deliveries = new Deliveries(ledger, recovery, first);
  }

  /** When payload was last acknowledged, or {@link Flow#UNKNOWN}. */
  long lastProgress() {
    return lastProgress;
  }

  /** When an ACK last told of an arrival. */
  long lastNews() {
    return lastNews;
  }

  void accept(Segment segment) {
    long ack = withoutFin(segment.acknowledgement);
    int oldest = ledger.newestDelivered + 1;
    long usualWait = ledger.trips.latestDownstream();
    if (segment.window == 0 || lastWindow == 0) {
      pauses.onWindowNews(segment.time);
    }
    if (acceptInOrder(segment, ack) || acceptAny(segment, ack)) {
      lastNews = segment.time;
      pauses.onDelivery(segment.time, oldest, usualWait);
    }
  }

  /** The short way for an ACK of the oldest pieces, when nothing was lost, resent or missed. */
  private boolean acceptInOrder(Segment segment, long ack) {
    SequenceSpace board = ledger.board;
    if (segment.sackBlocks > 0
        || segment.optionsCut
        || ledger.unplacedArrivals > 0
        || ack <= ledger.acknowledged) {
      return false;
    }
    int pieces = board.sentOnceUpTo(ack);
    if (pieces == 0) {
      return false;
    }
    int first = board.latestRow(board.head());
    int trigger = first + pieces - 1;
    if (first < ledger.newestDelivered || !ledger.rows.deliverIfPlain(first, trigger, segment)) {
      return false;
    }
    board.advanceHead(pieces);
    ledger.newestDelivered = trigger;
    noteProgress(ack, segment.time);
    ledger.trips.downstream(segment.time - ledger.rows.time(trigger));
    recovery.onAck(segment.time);
    noteSignals(segment, trigger);
    return true;
  }

  /** Returns whether the ACK tells of an arrival. */
  private boolean acceptAny(Segment segment, long ack) {
    if (Math.abs(ack - ledger.board.highest()) > STRAY) {
      return false;
    }
    deliveries.begin(segment);
    boolean progress = ack > ledger.acknowledged;
    long before = ledger.acknowledged;
    boolean duplicate = !progress && isDuplicate(segment, ack);
    if (progress) {
      advance(ack, segment);
    } else if (duplicate) {
      ledger.unplacedArrivals =
          Math.min(ledger.unplacedArrivals + 1, ledger.board.size() - ledger.board.head());
      duplicates.add(segment.time);
    }
    if (segment.sackBlocks > 0) {
      readSack(segment, ack);
    }
    int trigger = deliveries.end(progress);
    recovery.onAck(segment.time);
    noteSignals(segment, trigger);
    return ledger.acknowledged > before
        || trigger != Rows.NONE
        || (duplicate && !ledger.board.isEmpty());
  }

  /** A FIN takes a sequence number that is no payload. */
  private long withoutFin(int raw) {
    Side sender = ledger.ends.sender();
    return ledger.unwrap(sender.sentFin && raw == sender.finSequence + 1 ? raw - 1 : raw);
  }

  private void advance(long ack, Segment segment) {
    SequenceSpace board = ledger.board;
    // One byte more is a FIN that the capture missed.
    long end = ack == board.highest() + 1 ? board.highest() : ack;
    if (end == ledger.acknowledged) {
      return;
    }
    if (end > board.highest()) {
      ledger.addUnseenUpTo(end, segment);
    }
    while (!board.isEmpty() && board.start(board.head()) < end) {
      if (board.end(board.head()) > end) {
        board.splitAt(end);
      }
      if (!board.isDelivered(board.head())) {
        deliveries.acknowledge(board.head());
      }
      board.advanceHead();
    }
    if (board.isEmpty()) {
      ledger.unplacedArrivals = 0;
    }
    noteProgress(end, segment.time);
  }

  private void noteProgress(long ack, long time) {
    ledger.tally.acknowledgedBytes += ack - ledger.acknowledged;
    ledger.acknowledged = ack;
    lastProgress = time;
    recovery.onProgress(time);
  }

  /** RFC 5681 section 2, where no SACK block says more. */
  private boolean isDuplicate(Segment segment, long ack) {
    return ack == ledger.acknowledged
        && segment.payload == 0
        && segment.sackBlocks == 0
        && ledger.tally.retransmissions + ledger.board.size() - ledger.board.head() > 0
        && (segment.flags & (Segment.SYN | Segment.FIN)) == 0
        && segment.window != 0
        && (segment.optionsCut
            || (segment.window == lastWindow && !ledger.ends.receiver().sentSack));
  }

  private void readSack(Segment segment, long ack) {
    SequenceSpace board = ledger.board;
    // Last block first: the one around a D-SACK may be the first news of the very same bytes.
    for (int block = segment.sackBlocks - 1; block >= 0; block--) {
      long left = ledger.unwrap(segment.sackEdges[2 * block]);
      long right = withoutFin(segment.sackEdges[2 * block + 1]);
      if (right <= left || right - board.highest() > STRAY) {
        continue;
      }
      if (block == 0 && isDsack(segment, ack, left, right)) {
        deliveries.arrivedAgain(left, right);
        continue;
      }
      if (right > board.highest() + 1) {
        ledger.addUnseenUpTo(right, segment);
      }
      for (int piece = board.nextUndelivered(board.find(left));
          piece < board.size() && board.end(piece) <= right;
          piece = board.nextUndelivered(piece + 1)) {
        if (board.start(piece) >= left) {
          deliveries.sack(piece);
          board.markSacked(piece);
        }
      }
    }
  }

  /** RFC 2883 section 4: the first block lies below the ACK, or inside the second. */
  private boolean isDsack(Segment segment, long ack, long left, long right) {
    return right <= ack
        || (segment.sackBlocks > 1
            && left >= ledger.unwrap(segment.sackEdges[2])
            && right <= ledger.unwrap(segment.sackEdges[3]));
  }

  private void noteSignals(Segment segment, int trigger) {
    FlowCounters tally = ledger.tally;
    if (segment.payload == 0) {
      tally.acks++;
    }
    if (segment.window == 0 && lastWindow != 0 && !segment.has(Segment.SYN | Segment.FIN)) {
      tally.zeroWindows++;
    }
    lastWindow = segment.window;
    marks.accept(segment, trigger);
  }

  /** Completes the oldest rows, which are about to be handed over. */
  void settle(int count) {
    duplicates.place(count);
  }

  /** Gives up on the ACK of the head piece. */
  void abandonHead() {
    SequenceSpace board = ledger.board;
    if (!board.isDelivered(board.head())) {
      deliveries.abandon(board.head());
    }
    ledger.acknowledged = board.end(board.head());
    board.advanceHead();
  }
}
