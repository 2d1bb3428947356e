package org.venotrace.sim;

import org.venotrace.sender.Ack;
import org.venotrace.sender.LossSignal;
import org.venotrace.sender.Phase;
import org.venotrace.sender.Recovery;

/** What the classic and sack stacks share: sending, timing, the timeout, and the sender's calls. */
abstract class RfcSource extends Source {
  static final int DUPLICATE_THRESHOLD = 3;
  static final long NOTHING = -1;
  private static final int INITIAL_WINDOW = 2;

  final SendLog log = new SendLog();
  final DeliveryRate rate = new DeliveryRate();
  final AckEvent ack = new AckEvent(rate);
  final CoarseTimeout timeout;

  /** The first segment that was unsent when the last recovery began. */
  long recoveryPoint = NOTHING;

  private final Timer retransmission;
  private final Timer pacer;
  private final boolean ownWindow;
  private long windowEnd;
  private long smoothedRtt;
  private long leastRtt = Long.MAX_VALUE;
  private long lastSentAt;
  private long nextSendAt;
  private boolean limiting;
  private boolean backedOff;
  private boolean wentBack;

  RfcSource(ConnectionPlan connection, Hop out, TimerRules rules) {
    super(connection, out);
    timeout = new CoarseTimeout(rules, transport.handshakeRtt());
    retransmission = Timer.of(loop, this::expire);
    pacer = Timer.of(loop, this::sendWhatFits);
    ownWindow = sender.recovery() == Recovery.OWN_WINDOW;
    windowEnd = transport.maxWindow();
    smoothedRtt = transport.handshakeRtt();
    cwnd = INITIAL_WINDOW;
  }

  /** The cumulative acknowledgement has passed this segment. */
  abstract void forget(SendLog.Entry entry);

  /** Counts what else the ACK reports as arrived. */
  abstract void countArrivals(Packet packet);

  /** Finds losses, and begins or ends their repair. Some data was outstanding. */
  abstract void recover();

  /** A timeout has given up on all that is outstanding. */
  abstract void startOver();

  /** The segment to send now that the window has room, or {@link #NOTHING}. */
  abstract long takeNextSegment();

  @Override
  public final void accept(Packet packet, long time) {
    if (packet.seq < firstUnacked) {
      return;
    }
    boolean wasOutstanding = firstUnacked < nextNew;
    windowEnd = packet.seq + packet.window;
    ack.reset(packet, time);
    rate.beginAck(inFlight());
    advanceTo(packet.seq);
    countArrivals(packet);
    ack.delivered = rate.newlyDelivered();
    learnRtt();
    sender.onAck(this, ack);
    if (wasOutstanding) {
      recover();
    }
    if (phase() == Phase.TIMEOUT_RECOVERY && firstUnacked >= recoveryPoint) {
      enter(Phase.OPEN);
    }
    rate.endAck(time, leastRtt);
    if (ownWindow || (ack.advanced > 0 && phase() != Phase.FAST_RECOVERY)) {
      sender.adjust(this, ack);
      cwnd = Math.min(cwnd, transport.maxWindow());
    }
    if (firstUnacked == nextNew) {
      retransmission.cancel();
    }
    application.acknowledge(firstUnacked);
    sendWhatFits();
  }

  private void advanceTo(long next) {
    ack.advanced = (int) (next - firstUnacked);
    if (ack.advanced == 0) {
      return;
    }
    boolean heldUp = false;
    for (; firstUnacked < next; firstUnacked++) {
      SendLog.Entry entry = log.get(firstUnacked);
      heldUp |= entry.transmissions > 1 || entry.sackedUntil > 0;
      forget(entry);
    }
    if (!heldUp) {
      ack.rtt = loop.now() - log.get(next - 1).sentAt;
    }
    ack.credit = limiting ? 1 : 0;
    timeout.onAck(next, loop.now());
  }

  private void learnRtt() {
    if (ack.rtt != Ack.NO_SAMPLE) {
      smoothedRtt += smoothedRtt == 0 ? ack.rtt : (ack.rtt - smoothedRtt) / 8;
      leastRtt = Math.min(leastRtt, ack.rtt);
    }
  }

  /** Lets the sender lower the window for the first unacknowledged segment; true if it did. */
  final boolean backOff(LossSignal.Kind kind) {
    LossSignal loss = signal(kind);
    if (!sender.backsOff(this, loss)) {
      return false;
    }
    ssthresh = sender.thresholdAfterLoss(this, loss);
    if (!ownWindow) {
      setSegments(ssthresh);
    }
    backedOff = true;
    return true;
  }

  final void beginFastRecovery() {
    fastRetransmits++;
    wentBack = false;
    recoveryPoint = nextNew;
    enter(Phase.FAST_RECOVERY);
  }

  final void endFastRecovery() {
    enter(Phase.OPEN);
    if (backedOff) {
      backedOff = false;
      sender.onRecovered(this, loop.now());
    }
  }

  /** Slow start from one segment, as after a timeout. */
  final void collapse() {
    cwnd = 1;
    wentBack = true;
    backedOff = false;
    recoveryPoint = nextNew;
    enter(Phase.TIMEOUT_RECOVERY);
    startOver();
    rate.onTimeout();
    restartTimer();
  }

  /** Whether duplicate ACKs may stem from the needless resends that follow a {@link #collapse}. */
  final boolean duplicatesMayBeOurs() {
    return wentBack && firstUnacked <= recoveryPoint;
  }

  private void expire() {
    timeouts++;
    ssthresh = sender.thresholdAfterLoss(this, signal(LossSignal.Kind.TIMEOUT));
    timeout.backOff();
    collapse();
    nextSendAt = 0;
    sendWhatFits();
  }

  private LossSignal signal(LossSignal.Kind kind) {
    return new LossSignal(loop.now(), kind, log.get(firstUnacked).transmissions);
  }

  final void restartTimer() {
    retransmission.set(loop.now() + timeout.value());
  }

  @Override
  protected final void onWrite() {
    boolean idle = nextNew > 0 && firstUnacked == nextNew;
    if (idle && !ownWindow && loop.now() - lastSentAt > timeout.value()) {
      cwnd = Math.min(cwnd, INITIAL_WINDOW); // RFC 5681, section 4.1.
    }
    sendWhatFits();
  }

  private void sendWhatFits() {
    limiting = true;
    while (inFlight() < (int) cwnd) {
      if (loop.now() < nextSendAt) {
        pacer.set(nextSendAt);
        return;
      }
      long seq = takeNextSegment();
      if (seq == NOTHING) {
        limiting = false;
        if (nextNew == application.available()) {
          rate.onApplicationLimit(inFlight());
        }
        return;
      }
      send(seq);
    }
  }

  /** Whether the application has this segment and the receiver has room for it. */
  final boolean isSendable(long seq) {
    return seq < application.available() && seq < windowEnd;
  }

  final void send(long seq) {
    long now = loop.now();
    if (firstUnacked == nextNew) {
      rate.restart(now);
      sender.onRestart(this, now);
    }
    if (seq == nextNew) {
      log.open(seq, firstUnacked);
      timeout.onFirstSend(seq, now);
    } else {
      timeout.onResend();
    }
    SendLog.Entry entry = log.get(seq);
    entry.transmissions++;
    rate.onSend(entry, now);
    transmit(seq);
    lastSentAt = now;
    nextSendAt = pacingRate > 0 ? now + (long) (EventLoop.SECOND / pacingRate) : 0;
    if (!retransmission.isSet()) {
      restartTimer();
    }
  }

  @Override
  public final long smoothedRtt() {
    return smoothedRtt;
  }

  @Override
  public final boolean isLimiting() {
    return limiting;
  }
}
