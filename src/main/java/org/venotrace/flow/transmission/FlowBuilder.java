package org.venotrace.flow.transmission;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.ClosedWindow;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Pauses;
import org.venotrace.flow.Trace;
import org.venotrace.flow.Vantage;
import org.venotrace.flow.ledger.ByteRanges;
import org.venotrace.flow.ledger.Ends;
import org.venotrace.flow.ledger.Handshake;
import org.venotrace.flow.ledger.IpIds;
import org.venotrace.flow.ledger.Ledger;
import org.venotrace.flow.ledger.Rows;
import org.venotrace.flow.ledger.SegmentSize;
import org.venotrace.flow.ledger.SequenceSpace;
import org.venotrace.flow.ledger.Side;
import org.venotrace.flow.ledger.TrackerContext;
import org.venotrace.flow.pause.PauseLog;
import org.venotrace.flow.timing.UpstreamTimer;
import org.venotrace.packet.Radio;
import org.venotrace.packet.Segment;

/** One flow: routes its packets to the parts that read them, and hands over what has settled. */
public final class FlowBuilder {
  /**
   * What a flow's own objects weigh, here and in the later stages once it has sent them a stretch.
   */
  private static final int OWN_BYTES = 1500;

  private static final int LONG_FLOW_BYTES = 24_000;

  /** For each row, what its losses and its piece of the sequence space take on average. */
  private static final int ROW_BYTES = 8;

  /** With more rows than this, the oldest are handed over unacknowledged. */
  private static final int MOST_ROWS = 1 << 19;

  /** Past any window that TCP allows (RFC 7323 section 2.3). */
  private static final long STRAY = 1 << 30;

  private final TrackerContext context;
  private final Ledger ledger;
  private final SequenceSpace board;
  private final SegmentSize segmentSize;
  private final Side receiver;
  private final IpIds ids;
  private final LossLog log = new LossLog();
  private final ByteRanges seen = new ByteRanges();
  private final UpstreamTimer upstream;
  private final PauseLog pauses;
  private final Sends sends;
  private final Acks acks;
  private final @Nullable AirLog air;
  private final long start;
  private long lastProbed;
  private int strays;
  private int headerBytes;
  private int nextHandover;

  public FlowBuilder(Ends ends, Segment first, TrackerContext context) {
    this.context = context;
    ledger = new Ledger(ends, first, context);
    board = ledger.board;
    segmentSize = ledger.segmentSize;
    receiver = ends.receiver();
    ids = ends.sender().ids;
    RecoveryTracker recovery = new RecoveryTracker(ledger, log, first.time);
    sends = new Sends(ledger, recovery, context);
    pauses = new PauseLog(ledger, first.time);
    acks = new Acks(ledger, recovery, pauses, first);
    upstream = new UpstreamTimer(ledger);
    air = ledger.rows.holdsRadio() ? new AirLog(ledger) : null;
    start = first.time;
    nextHandover = context.stretch + context.hindsight();
  }

  /**
   * Returns false for a packet that is left out, or put off. Most packets are just the next bytes,
   * and take a short way to the same result, as in Jacobson's header prediction.
   */
  public boolean acceptData(Segment segment) {
    long seq = board.highest();
    long end = seq + segment.payload;
    boolean expected =
        ledger.unwrap(segment.sequence) == seq
            && (segment.flags & (Segment.SYN | Segment.RST)) == 0
            && segment.ecn != Segment.CONGESTION_EXPERIENCED
            && air == null
            && receiver.window != 0
            && segmentSize.isUsual(segment.payload)
            && seen.endsAt(seq)
            && ids.showsNoGap(segment.ipId);
    if (!expected) {
      return acceptAnyData(segment);
    }
    strays = 0;
    ledger.tally.dataSegments++;
    seen.extendTo(end);
    ids.advance(segment.ipId, 1);
    int row = ledger.addRow(segment, seq, end, segment.has(Segment.PSH) ? Rows.PUSHED : 0);
    board.append(end, row);
    upstream.onData(row, segment);
    pauses.onData(row, segment.time);
    headerBytes = segment.headerBytes;
    handOverIfDue();
    return true;
  }

  private boolean acceptAnyData(Segment segment) {
    long seq = ledger.unwrap(segment.sequence) + (segment.has(Segment.SYN) ? 1 : 0);
    long highest = board.highest();
    if (seq != highest && isLeftOut(segment, seq)) {
      return false;
    }
    if (seq == highest && sends.awaitsWitness(segment)) {
      return false;
    }
    strays = 0;
    ledger.tally.dataSegments++;
    long end = seq + segment.payload;
    boolean neverSeen = seen.add(seq, end) == segment.payload;
    if (segment.has(Segment.RST)) {
      // A reset's payload is a note on its cause, and no part of the stream.
      return true;
    }
    if (air != null && segment.radio != null && air.fillsItsOwnHole(segment, seq, segment.radio)) {
      return true;
    }
    int size = segmentSize.wireSize(segment);
    int packets = size == segment.payload ? 1 : (segment.payload + size - 1) / size;
    int skipped = ids.advance(segment.ipId, packets);
    if (seq != highest || skipped > 0) {
      sends.before(segment, seq, skipped);
    }
    int row = sends.add(segment, seq, seq + size, neverSeen);
    if (row != Rows.NONE) {
      annotate(row, segment, packets);
    }
    if (packets > 1) {
      addRestOfGiant(segment, seq + size, size, neverSeen);
    }
    handOverIfDue();
    return true;
  }

  /** Whether the data has moved for good to sequence numbers that this flow cannot reach. */
  public boolean lostTrack() {
    return strays >= 2;
  }

  private boolean isLeftOut(Segment segment, long seq) {
    if (Math.abs(seq - board.highest()) > STRAY) {
      context.straySegments++;
      strays++;
      return true;
    }
    if (seq < board.highest() && sends.isCopy(segment, seq)) {
      context.duplicates++;
      return true;
    }
    return false;
  }

  private void addRestOfGiant(Segment segment, long from, int size, boolean neverSeen) {
    context.offloadedSegments++;
    long end = from - size + segment.payload;
    for (long seq = from; seq < end; seq += size) {
      int row = sends.add(segment, seq, Math.min(end, seq + size), neverSeen);
      if (row != Rows.NONE && seq + size >= end && segment.has(Segment.PSH)) {
        ledger.rows.mark(row, Rows.PUSHED);
      }
    }
  }

  private void annotate(int row, Segment segment, int packets) {
    Rows rows = ledger.rows;
    if (packets == 1 && segment.has(Segment.PSH)) {
      rows.mark(row, Rows.PUSHED);
    }
    if (segment.ecn == Segment.CONGESTION_EXPERIENCED) {
      rows.mark(row, Rows.MARKED);
      ledger.tally.markedSegments++;
    }
    upstream.onData(row, segment);
    pauses.onData(row, segment.time);
    headerBytes = segment.headerBytes;
    if (air != null && segment.radio != null) {
      air.firstAttempt(row, segment, segment.radio);
    }
  }

  public void acceptAck(Segment segment) {
    if (ledger.tally.acks == 0) {
      ledger.trips.relocate();
    }
    acks.accept(segment);
    upstream.onAck(segment);
    handOverIfDue();
  }

  public void acceptRadioEvidence(Segment segment, Radio radio) {
    if (air != null) {
      air.evidence(segment, radio);
    }
  }

  /** Whether the last data was put off, until {@link #acceptWitness} tells what follows it. */
  public boolean awaitsWitness() {
    return sends.awaitsWitness();
  }

  /** Takes the time from the data that was put off to the next, before it is offered again. */
  public void acceptWitness(long untilNext) {
    sends.acceptWitness(untilNext);
  }

  /** Whether an ACK's first SACK block is for nothing that this flow can have sent. */
  public boolean isStraySack(Segment ack) {
    return ledger.isFarOff(ack.sackEdges[0]) && !ledger.isFarOff(ack.acknowledgement);
  }

  /** The next data follows payload of the other side's, the last of which passed at this time. */
  public void acceptTurn(long peerSpoke) {
    pauses.onTurn(peerSpoke);
  }

  /** Takes a window that was closed, with the time of the last probe of it or answer to one. */
  public void acceptClosedWindow(ClosedWindow window, long probed) {
    pauses.onClosedWindow(window);
    lastProbed = probed;
  }

  /** When the latest data passed. */
  public long lastData() {
    return upstream.lastData();
  }

  public long sentBytes() {
    return seen.bytes();
  }

  /** In bytes; 0 if the capture holds no ACKs. */
  public long unacknowledged() {
    return ledger.acksSeen() ? board.highest() - ledger.acknowledged : 0;
  }

  /** Whether the last of several segments was full and ended no write. */
  public boolean stoppedInMidWrite() {
    int last = ledger.rows.size() - 1;
    return last > 0
        && ledger.rows.length(last) >= segmentSize.bytesOfUnseen()
        && !ledger.rows.is(last, Rows.PUSHED);
  }

  /** An estimate of the memory that it takes. */
  public long heldBytes() {
    return OWN_BYTES
        + (log.firstOrdinal() > 0 ? LONG_FLOW_BYTES : 0)
        + ledger.rows.heldBytes()
        + (long) ROW_BYTES * ledger.rows.size();
  }

  /** The part of that which shorter stretches could free. */
  public long spareBytes() {
    return (long) ROW_BYTES * Math.max(0, ledger.rows.size() - TrackerContext.leastRows());
  }

  private void handOverIfDue() {
    if (ledger.rows.size() >= nextHandover) {
      handOverStretches();
    }
  }

  /** Hands over every whole stretch that has settled. */
  public void handOverStretches() {
    int stretch = context.stretch;
    while (ledger.rows.size() >= stretch + context.hindsight() && settleStretch()) {
      Trace trace = trace(stretch);
      board.forgetRows(stretch);
      ledger.newestDelivered = Math.max(Rows.NONE, ledger.newestDelivered - stretch);
      context.sink.accept(flow(), trace);
    }
    nextHandover = Math.max(stretch, ledger.rows.size()) + context.hindsight();
  }

  /** Returns whether every row of the oldest stretch has had its ACK, or will get no more time. */
  private boolean settleStretch() {
    int waiting = 0;
    for (int piece = board.head(); piece < board.size(); piece++) {
      waiting = board.copy(piece, 0) < context.stretch ? piece - board.head() + 1 : waiting;
    }
    if (waiting > 0 && ledger.acksSeen()) {
      if (ledger.rows.size() < MOST_ROWS) {
        return false;
      }
      context.unsettledSegments += waiting;
    }
    for (; waiting > 0; waiting--) {
      acks.abandonHead();
    }
    return true;
  }

  public void finish() {
    pauses.finish();
    while (!board.isEmpty()) {
      acks.abandonHead();
    }
    ledger.trips.relocate();
    Ends ends = ledger.ends;
    context.missedSegments += Math.max(0, ledger.tally.missedSegments);
    context.flowsWithoutHandshake += ends.sawHandshake() ? 0 : 1;
    context.flowsWithoutAcks += ledger.acksSeen() ? 0 : 1;
    context.flowsWithCutOptions += ends.receiver().cutOptions ? 1 : 0;
    Trace trace = trace(ledger.rows.size());
    context.sink.accept(flow(), trace);
  }

  private Trace trace(int count) {
    boolean last = count == ledger.rows.size();
    long firstOrdinal = log.firstOrdinal();
    acks.settle(count);
    List<Loss> losses = log.take(ledger, count);
    ledger.tally.losses += losses.size();
    Pauses paused = pauses.take(count);
    return new Trace(
        last ? ledger.rows.removeAll() : ledger.rows.removeFirst(count),
        firstOrdinal,
        count,
        losses,
        paused,
        last);
  }

  private Flow flow() {
    Ends ends = ledger.ends;
    long up = ends.sender().handshakeRtt;
    long down = ends.receiver().handshakeRtt;
    Flow.Setup setup =
        new Flow.Setup(
            segmentSize.bytes(),
            segmentSize.agreed(),
            headerBytes,
            ends.usesSack(),
            upstream.sawTimestamps(),
            up < 0 || down < 0 ? Flow.UNKNOWN : up + down,
            ledger.acksSeen(),
            ledger.trips.leastUpstream(),
            ends.isUnscaled(),
            ends.hasBrokenSack());
    Vantage vantage =
        context.forcedVantage != null
            ? context.forcedVantage
            : air != null ? Vantage.AIR : ledger.trips.place();
    long end =
        acks.lastProgress() >= 0 ? acks.lastProgress() : Math.max(start, upstream.lastData());
    return new Flow(
        ends.number(),
        ends.source(),
        ends.destination(),
        vantage,
        ledger.origin,
        start,
        end,
        ledger.trips.base(),
        setup,
        ledger.tally.counts(seen.bytes()),
        air == null ? Flow.Air.NONE : air.summary(start, end),
        life(end));
  }

  private Flow.Life life(long end) {
    Handshake handshake = ledger.ends.handshake();
    long first = handshake.start < 0 ? start : handshake.start;
    long last = Math.max(Math.max(end, acks.lastNews()), Math.max(upstream.lastData(), lastProbed));
    boolean opened = handshake.opened >= 0 && !handshake.neverAccepted();
    return new Flow.Life(
        first,
        opened ? Math.min(handshake.opened, last) : last,
        last,
        ledger.ends.fromServer(),
        Math.max(handshake.syns, handshake.synAcks),
        handshake.ignoredAnswer,
        ledger.ends.sender().sentFin);
  }
}
