package org.venotrace.flow.ledger;

import org.venotrace.packet.Segment;

/** What is known of one flow so far. The data's side and the ACKs' side both write here. */
public final class Ledger {
  /** A longer hole gets longer rows, which bounds the work that one packet can cause. */
  private static final int MOST_ROWS_FOR_HOLE = 1024;

  /** Wider than the windows that hosts really use. */
  private static final int WIDEST_WINDOW = 1 << 26;

  public final Ends ends;
  public final Rows rows;
  public final SequenceSpace board;
  public final SplitRoundTrip trips;
  public final SegmentSize segmentSize;
  public final FlowCounters tally = new FlowCounters();

  /** The raw sequence number that relative number 0 stands for. */
  public final int origin;

  /** The first byte that the receiver has not acknowledged. */
  public long acknowledged;

  /** The last sent of the transmissions known to have arrived: RACK's idea (RFC 8985). */
  public int newestDelivered = Rows.NONE;

  /** Without SACK blocks, the arrivals that duplicate ACKs told of and no ACK has yet covered. */
  public int unplacedArrivals;

  public Ledger(Ends ends, Segment first, TrackerContext context) {
    this.ends = ends;
    Side sender = ends.sender();
    origin = sender.knowsInitialSequence ? sender.initialSequence : firstKnown(ends, first) - 1;
    rows = Rows.like(first, context.pages);
    trips = new SplitRoundTrip(ends, context.forcedVantage);
    segmentSize = new SegmentSize(ends, first);
    long firstByte = Math.max(1, (long) (first.sequence - origin));
    long peerAck = ends.receiver().sentAck ? ends.receiver().acknowledgement - origin : 1;
    // Without the ACKs, what came before the first segment is not known to be missing.
    boolean fromTheStart = sender.knowsInitialSequence && ends.receiver().sentAck;
    board = new SequenceSpace(fromTheStart ? 1 : firstByte);
    acknowledged = board.highest();
    if (!sender.knowsInitialSequence && first.payload == 1 && peerAck == 2) {
      // A keep-alive, which repeats a byte from before the capture.
      skipTo(2);
    }
  }

  /** An ACK before the first data may ask for older bytes, which are then numbered from 1. */
  private static int firstKnown(Ends ends, Segment first) {
    int behind = first.sequence - ends.receiver().acknowledgement;
    return ends.receiver().sentAck && behind > 0 && behind < WIDEST_WINDOW
        ? ends.receiver().acknowledgement
        : first.sequence;
  }

  /**
   * Whether the bytes are further from what is in flight than a window, or a gap in the capture,
   * goes.
   */
  public boolean isFarOff(int raw) {
    long seq = unwrap(raw);
    return seq > board.highest() + WIDEST_WINDOW || seq < acknowledged - WIDEST_WINDOW;
  }

  private void skipTo(long seq) {
    board.restartAt(seq);
    acknowledged = seq;
  }

  /** The 64-bit relative number nearest to the highest one sent. */
  public long unwrap(int raw) {
    long highest = board.highest();
    return highest + (raw - origin - (int) highest);
  }

  public boolean acksSeen() {
    return ends.receiver().sentAck;
  }

  /** Adds a row that takes its time and frame from the segment. */
  public int addRow(Segment segment, long seq, long end, int flags) {
    long outstanding = Math.min(Math.max(end, board.highest()) - acknowledged, Integer.MAX_VALUE);
    long arrived = board.sackedBytes() + (long) unplacedArrivals * segmentSize.bytes();
    int inFlight = (int) Math.max(end - seq, outstanding - arrived);
    return rows.add(
        segment, seq, (int) (end - seq), flags, inFlight, (int) outstanding, ends.receiveWindow());
  }

  /** Adds first sends that the capture did not show, up to the byte; returns how many. */
  public int addUnseenUpTo(long end, Segment witness) {
    long size = segmentSize.bytesOfUnseen();
    long segments = (end - board.highest() + size - 1) / size;
    long step = size * ((segments + MOST_ROWS_FOR_HOLE - 1) / MOST_ROWS_FOR_HOLE);
    while (board.highest() < end) {
      long pieceEnd = Math.min(end, board.highest() + step);
      board.append(pieceEnd, addRow(witness, board.highest(), pieceEnd, Rows.UNSEEN));
    }
    return (int) segments;
  }

  /** Whether something sent after the piece's latest transmission is known to have arrived. */
  public boolean isOvertaken(int piece) {
    return board.latestRow(piece) < newestDelivered;
  }

  public void setSpurious(int row, boolean spurious) {
    if (rows.is(row, Rows.SPURIOUS) != spurious) {
      tally.spuriousRetransmissions += spurious ? 1 : -1;
      if (spurious) {
        rows.mark(row, Rows.SPURIOUS);
      } else {
        rows.unmark(row, Rows.SPURIOUS);
      }
    }
  }
}
