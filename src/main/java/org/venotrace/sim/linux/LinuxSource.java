package org.venotrace.sim.linux;

import static org.venotrace.sim.EventLoop.MILLISECOND;
import static org.venotrace.sim.EventLoop.SECOND;

import org.venotrace.sender.LossSignal;
import org.venotrace.sender.Phase;
import org.venotrace.sender.Recovery;
import org.venotrace.sim.AckEvent;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.DeliveryRate;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Source;
import org.venotrace.sim.Timer;

/** The sending end of the Linux stack: takes ACKs and timers to its parts, and sends. */
final class LinuxSource extends Source {
  private static final long NO_PROBE = -1;

  private final boolean sack;
  private final boolean senderOwnsWindow;
  private final Offload offload;
  private final Scoreboard board = new Scoreboard();
  private final DeliveryRate rate = new DeliveryRate();
  private final AckEvent event = new AckEvent(rate);
  private final RoundTrips rtt;
  private final LossDetector detector;
  private final AckReader ack;
  private final Reduction reduction;
  private final Repair repair;
  private final WindowUse use;
  private final Pacer pacer;
  private final LossTimer timer;
  private final Timer pacingTimer;

  /** The first segment beyond the receiver's window. */
  private long windowEnd;

  private long lastSendAt;
  private long writtenBefore;

  /** While a tail loss probe is unanswered, the first segment after it. */
  private long probeEnd = NO_PROBE;

  private boolean probeWasResend;

  LinuxSource(ConnectionPlan connection, LinuxStack stack, Offload offload) {
    super(connection, offload);
    this.offload = offload;
    sack = stack.options().sack();
    senderOwnsWindow = sender.recovery() == Recovery.OWN_WINDOW;
    rtt = new RoundTrips(transport.handshakeRtt());
    detector = new LossDetector(board, rtt, rate);
    ack = new AckReader(stack.options(), board, detector, rtt, rate);
    reduction = new Reduction(this, sender);
    repair = new Repair(this, stack.options(), board, detector, ack, reduction);
    use = new WindowUse(this, stack.initialWindow());
    pacer = new Pacer(transport.segmentBytes());
    timer = new LossTimer(loop, this, board, rtt);
    pacingTimer = Timer.of(loop, this::sendAll);
    cwnd = stack.initialWindow();
    windowEnd = Math.min(transport.maxWindow(), stack.receiver().firstWindow());
  }

  @Override
  protected void onWrite() {
    long idle = loop.now() - lastSendAt;
    if (board.outstanding() == 0) {
      rate.onApplicationLimit(0);
      if (nextNew > 0 && idle > rtt.timeout() && !senderOwnsWindow) {
        use.restartAfter(idle, rtt.timeout(), loop.now());
      }
    } else if (nextNew == writtenBefore && room() > 0 && board.nextToResend() == null) {
      rate.onApplicationLimit(board.inFlight());
    }
    writtenBefore = application.available();
    sendNew();
  }

  @Override
  public void accept(Packet packet, long now) {
    if (packet.seq < firstUnacked) {
      return;
    }
    windowEnd = Math.max(windowEnd, packet.seq + packet.window);
    if (board.outstanding() == 0 && packet.duplicate < 0) {
      sendNew();
      return;
    }
    rate.beginAck(board.inFlight());
    ack.read(packet, now);
    firstUnacked = board.first();
    event.reset(packet, now);
    event.advanced = ack.advanced;
    event.delivered = rate.newlyDelivered();
    event.rtt = ack.latestRtt;
    sender.onAck(this, event);

    if (ack.duplicate >= 0 && ack.duplicate != probeEnd - 1) {
      detector.onNeedlessResend();
    }
    if (probeEnd != NO_PROBE && firstUnacked >= probeEnd) {
      judgeProbe(now);
    }
    repair.onAck(now);
    resetTimer(now);
    rate.endAck(now, rtt.least());
    moveWindow();
    if (repair.wantsNewData()) {
      sendNew();
    } else {
      sendAll();
    }
    if (ack.advanced > 0) {
      application.acknowledge(firstUnacked);
    }
  }

  private void resetTimer(long now) {
    // An ACK of something sent before the head's last resend also shows that the path is alive.
    boolean progress =
        ack.advanced > 0 || (board.outstanding() > 0 && ack.latestRtt > now - board.head().sentAt);
    if (repair.reorderingWait() > 0) {
      timer.awaitReordering(repair.reorderingWait());
    } else if (progress && mayProbe()) {
      timer.awaitProbe(rtt.timeout());
    } else if (progress) {
      timer.awaitTimeout();
    }
  }

  private void moveWindow() {
    event.delivered = rate.newlyDelivered();
    event.credit = use.isLimiting() ? event.delivered : 0;
    // On a path that reorders much, a SACK is as good a sign of progress as an advance.
    boolean reorders = detector.reordering() > LossDetector.DUPLICATE_THRESHOLD;
    if (phase() == Phase.FAST_RECOVERY && !senderOwnsWindow) {
      reduction.descend(event.delivered, ack.advanced > 0 && rate.newlyLost() == 0 ? 1 : 0);
    } else if (senderOwnsWindow || ack.advanced > 0 || (reorders && ack.newlySacked > 0)) {
      sender.adjust(this, event);
    }
  }

  /** RFC 8985 section 7.4: a probe that no duplicate follows has repaired a loss. */
  private void judgeProbe(long now) {
    if (!probeWasResend || ack.duplicate == probeEnd - 1) {
      probeEnd = NO_PROBE;
    } else if (firstUnacked > probeEnd) {
      probeEnd = NO_PROBE;
      reduction.begin(new LossSignal(now, LossSignal.Kind.ACKS, 1), 0);
      enter(Phase.FAST_RECOVERY);
      endReduction(now);
      enter(Phase.OPEN);
    } else if (ack.isDuplicate() && ack.newlySacked == 0) {
      probeEnd = NO_PROBE;
    }
  }

  void moveTo(Phase next) {
    enter(next);
  }

  void onFastRecovery() {
    fastRetransmits++;
    probeEnd = NO_PROBE;
    enter(Phase.FAST_RECOVERY);
  }

  void endReduction(long now) {
    if (!senderOwnsWindow) {
      reduction.finish(now);
    }
  }

  void onReorderingOver() {
    int before = board.inFlight();
    detector.markOverdue(phase(), loop.now());
    if (board.inFlight() != before) {
      if (phase() != Phase.FAST_RECOVERY) {
        repair.beginFastRecovery(loop.now());
        if (!senderOwnsWindow) {
          reduction.descend(1, 0);
        }
      }
      resendLost();
    }
  }

  void probe() {
    if (probeEnd == NO_PROBE) {
      probeWasResend = !hasNewData();
      send(probeWasResend ? resend(board.at(nextNew - 1)) : board.sendNew(), false);
      probeEnd = nextNew;
    }
  }

  void onTimeout() {
    timeouts++;
    probeEnd = NO_PROBE;
    repair.onTimeout(loop.now());
    send(resend(board.head()), false);
  }

  boolean hasNewData() {
    return nextNew < Math.min(application.available(), windowEnd);
  }

  private void sendAll() {
    resendLost();
    sendNew();
  }

  private void resendLost() {
    for (Sent next = board.nextToResend(); next != null && room() > 0 && !heldByPacing(); ) {
      int most = Math.min(room(), batch());
      long first = next.seq;
      int count = 1;
      while (count < most
          && !board.at(first + count - 1).endsBatch
          && board.at(first + count).awaitsResend()) {
        count++;
      }
      for (int i = 1; i <= count; i++) {
        send(resend(board.at(first + i - 1)), i == count && count > 1);
      }
      next = board.nextToResend();
      pacer.onBatch(count, pacingRate, loop.now());
      if (first == firstUnacked && !timer.waitsForReordering()) {
        timer.restartTimeout();
      }
    }
  }

  private void sendNew() {
    long before = nextNew;
    boolean full = false;
    while (hasNewData() && !heldByPacing() && room() > 0) {
      int most = Math.min(batch(), Math.max(1, (int) cwnd / 2));
      long waiting = Math.min(application.available() - nextNew, pacer.leftInBuffer(nextNew));
      int count = (int) Math.min(Math.min(most, room()), Math.min(waiting, windowEnd - nextNew));
      if (count < waiting && awaitsLargerBatch()) {
        full = room() < windowEnd - nextNew;
        break;
      }
      for (int i = 1; i <= count; i++) {
        Sent segment = board.sendNew();
        segment.endsBatch = i == count;
        send(segment, i == count && (count > 1 || count == waiting));
      }
      pacer.onBatch(count, pacingRate, loop.now());
      timer.onNewData();
    }
    full |= room() <= 0;
    if (full || nextNew > before) {
      use.note(full, loop.now());
      if (nextNew == application.available() && !senderOwnsWindow) {
        use.decayIfUnused(rtt.timeout(), loop.now());
      }
    }
    if (nextNew > before && mayProbe()) {
      timer.awaitProbe(timer.untilTimeout());
    }
  }

  /** Just after a send, a small opening is saved up if the next ACK should come soon. */
  private boolean awaitsLargerBatch() {
    long opening = Math.min(room(), windowEnd - nextNew);
    return (phase() == Phase.OPEN || phase() == Phase.DISORDER)
        && pacer.sentJustNow(loop.now())
        && opening < batch()
        && 3 * opening < Math.min((long) cwnd, windowEnd - firstUnacked)
        && board.outstanding() > 0
        && board.head().sentAt + rtt.smoothed() - loop.now()
            <= Math.min(rtt.smoothed() / 2, MILLISECOND);
  }

  private int batch() {
    if (pacingRate > 0) {
      return pacer.pacedBatch(pacingRate, rtt.least());
    }
    double headroom = cwnd < ssthresh / 2 ? 2 : 1.2;
    double perRound = headroom * Math.max(cwnd, board.outstanding());
    return pacer.batch(perRound * SECOND / rtt.smoothed(), rtt.least());
  }

  private boolean heldByPacing() {
    boolean held = pacer.nextSendAt() > loop.now();
    if (held) {
      pacingTimer.set(pacer.nextSendAt());
    }
    return held;
  }

  private Sent resend(Sent segment) {
    if (board.inFlight() == 0) {
      sender.onRestart(this, loop.now());
    }
    board.resend(segment);
    reduction.onResend(loop.now());
    return segment;
  }

  private void send(Sent segment, boolean push) {
    long now = loop.now();
    if (segment.seq == nextNew && board.inFlight() == 1) {
      sender.onRestart(this, now);
    }
    if (nextNew == firstUnacked) {
      rate.restart(now);
    }
    if (push || segment.seq == application.available() - 1) {
      offload.pushNext();
    }
    rate.onSend(segment, now);
    reduction.onSend();
    lastSendAt = now;
    transmit(segment.seq);
  }

  private boolean mayProbe() {
    return sack && phase() == Phase.OPEN && board.outstanding() > 0;
  }

  private int room() {
    return (int) cwnd - board.inFlight();
  }

  @Override
  public int inFlight() {
    return board.inFlight();
  }

  @Override
  public long smoothedRtt() {
    return rtt.smoothed();
  }

  @Override
  public boolean isLimiting() {
    return use.isLimiting();
  }
}
