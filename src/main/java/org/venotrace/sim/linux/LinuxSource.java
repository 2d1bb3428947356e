package org.venotrace.sim.linux;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import org.venotrace.sender.LossSignal;
import org.venotrace.sender.Phase;
import org.venotrace.sim.AckEvent;
import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Timer;

/** The sending end's answer to ACKs and timers: its phases, and the window in each of them. */
final class LinuxSource extends BurstSource {
  /** The reordering timer waits this much longer than RACK asks. */
  private static final long REORDERING_SLACK = 2 * MILLISECOND;

  private final ProportionalReduction reduction = new ProportionalReduction();
  private final TailLossProbe probe = new TailLossProbe();
  private final Timer retransmissionTimer = Timer.of(loop, this::timeOut);
  private final Timer probeTimer = Timer.of(loop, this::sendProbe);
  private final Timer reorderingTimer = Timer.of(loop, this::stopWaitingForOvertaken);
  private final boolean sack;

  /** The first segment that was unsent when the last recovery or reduction began. */
  private long recoveryPoint = -1;

  private boolean backedOff;

  /** The first unacknowledged segment at the last timeout. */
  private long timedOutAt = -1;

  LinuxSource(ConnectionPlan connection, Hop out, LinuxStack stack) {
    super(connection, out, stack);
    sack = stack.options().sack();
  }

  @Override
  public void accept(Packet packet, long time) {
    if (packet.seq < firstUnacked) {
      return;
    }
    boolean limiting = isLimiting();
    AckEvent ack = read(packet, time);
    ack.credit = limiting ? ack.delivered : 0;
    sender.onAck(this, ack);
    if (ack.advanced > 0) {
      restartTimers();
    }
    if (probe.repairedALoss(packet, ack.delivered == 0 && packet.sack == null)) {
      reduceWithoutRepair();
      endReduction();
    }
    endWhatIsOver(ack);
    if (packet.congestionExperienced) {
      onCongestionEcho();
    }
    long lostBefore = rate.totalLost();
    findLosses(ack.advanced > 0);
    rate.endAck(time, arrivals.leastRtt());
    if (reduction.isActive()) {
      if (ack.delivered > 0 || rate.totalLost() > lostBefore) {
        reduce(ack.delivered, ack.advanced > 0 && rate.totalLost() == lostBefore);
      }
    } else if (ownsWindow || (isProgress(ack) && phase() != Phase.FAST_RECOVERY)) {
      sender.adjust(this, ack);
    }
    application.acknowledge(firstUnacked);
    sendWhatFits();
  }

  /** On a path that reorders, a SACK is as good a sign of progress as any. */
  private boolean isProgress(AckEvent ack) {
    return ack.advanced > 0 || (ack.delivered > 0 && rack.hasSeenReordering());
  }

  private void endWhatIsOver(AckEvent ack) {
    if (needless.asksForNewData(this, ack.advanced > 0, hasNewData())) {
      cwnd = Math.max(cwnd, inFlight() + 1);
    }
    if (needless.undo(this)) {
      rack.onUndo(phase() == Phase.FAST_RECOVERY);
      outstanding.unmarkLost();
      reduction.end();
      backedOff = false;
      sender.onUndo(this, loop.now());
      if (isRecovering()) {
        enter(Phase.OPEN);
      }
    } else if (isRecovering()) {
      // Without SACK, duplicates of the recovery point may stem from needless resends (RFC 6582).
      if (firstUnacked >= recoveryPoint + (sack ? 0 : 1)) {
        rack.onRecovered();
        arrivals.forgetDuplicates();
        enter(Phase.OPEN);
        endReduction();
      }
    } else if (firstUnacked > recoveryPoint) {
      endReduction();
    }
  }

  /** RFC 3168, section 6.1.2: as for a loss, at most once in a window. BBR pays no heed. */
  private void onCongestionEcho() {
    needless.dismiss();
    if (!isRecovering() && !reduction.isActive() && firstUnacked > recoveryPoint) {
      reduceWithoutRepair();
    }
  }

  private void reduceWithoutRepair() {
    needless.dismiss();
    recoveryPoint = nextNew;
    announceReduction();
    if (!ownsWindow && !reduction.isActive()) {
      backOff(signal(LossSignal.Kind.ACKS));
    }
  }

  private void backOff(LossSignal loss) {
    double before = Math.floor(cwnd + 1e-9);
    ssthresh = sender.thresholdAfterLoss(this, loss);
    backedOff = true;
    announceReduction();
    if (!ownsWindow) {
      reduction.begin(before);
    }
  }

  private void reduce(int delivered, boolean progress) {
    setSegments(inFlight() + reduction.allowance(delivered, inFlight(), ssthresh, progress));
  }

  private void endReduction() {
    if (reduction.isActive()) {
      reduction.end();
      setSegments(ssthresh);
    }
    if (backedOff) {
      backedOff = false;
      sender.onRecovered(this, loop.now());
    }
  }

  private void findLosses(boolean advanced) {
    if (sack) {
      long wait = rack.markLosses(loop.now(), isRecovering(), arrivals.leastRtt());
      if (wait > 0) {
        reorderingTimer.set(KernelClock.after(loop.now(), wait + REORDERING_SLACK));
      } else {
        reorderingTimer.cancel();
      }
    } else if (duplicatesShowALoss(advanced)) {
      outstanding.markLost(outstanding.get(firstUnacked));
    }
    if (!isRecovering()) {
      boolean disorder = outstanding.sacked() + arrivals.duplicates() > 0;
      if (outstanding.lost() > 0) {
        beginFastRecovery();
      } else if (disorder != (phase() == Phase.DISORDER)) {
        enter(disorder ? Phase.DISORDER : Phase.OPEN);
      }
    }
  }

  /** RFC 6582: three duplicates, or in recovery an ACK that stops at a further hole. */
  private boolean duplicatesShowALoss(boolean advanced) {
    boolean partial = advanced && phase() == Phase.FAST_RECOVERY && firstUnacked < recoveryPoint;
    return firstUnacked < nextNew
        && outstanding.get(firstUnacked).transmissions == 1
        && (partial || arrivals.duplicates() >= Rack.DUPLICATE_THRESHOLD);
  }

  private void beginFastRecovery() {
    fastRetransmits++;
    recoveryPoint = nextNew;
    probe.forget();
    probeTimer.cancel();
    LossSignal loss = signal(LossSignal.Kind.ACKS);
    // A reduction for ECN that is under way answers this loss too.
    if (!reduction.isActive() && sender.backsOff(this, loss)) {
      needless.begin(this);
      backOff(loss);
    } else {
      needless.dismiss();
    }
    enter(Phase.FAST_RECOVERY);
    if (!ownsWindow && !reduction.isActive()) {
      sendOne(outstanding.nextLost());
    }
  }

  private void stopWaitingForOvertaken() {
    boolean wasRecovering = isRecovering();
    findLosses(false);
    if (isRecovering() && !wasRecovering && reduction.isActive()) {
      reduce(0, false);
    }
    sendWhatFits();
  }

  private void timeOut() {
    timeouts++;
    boolean begins = !isRecovering();
    if (begins) {
      needless.begin(this);
    }
    // The threshold falls once for a window, and again only if the repair itself has stalled anew.
    boolean answered =
        reduction.isActive() || (phase() == Phase.TIMEOUT_RECOVERY && firstUnacked == timedOutAt);
    if (!answered) {
      ssthresh = sender.thresholdAfterLoss(this, signal(LossSignal.Kind.TIMEOUT));
    }
    needless.onTimeout(begins, nextNew);
    timedOutAt = firstUnacked;
    recoveryPoint = nextNew;
    reduction.end();
    backedOff = false;
    probe.forget();
    reorderingTimer.cancel();
    announceReduction();
    arrivals.forgetDuplicates();
    outstanding.markLost(outstanding.get(firstUnacked));
    if (sack) {
      rack.markLossesAtTimeout(loop.now(), arrivals.leastRtt());
    } else {
      for (long seq = firstUnacked; seq < nextNew; seq++) {
        outstanding.markLost(outstanding.get(seq));
      }
    }
    rate.onTimeout();
    cwnd = inFlight() + 1;
    enter(Phase.TIMEOUT_RECOVERY);
    smoothed.backOff();
    sendOne(firstUnacked);
    sendWhatFits();
  }

  /** RFC 8985, section 7.3: new data if there is any, or else the last segment again. */
  private void sendProbe() {
    if (!probe.isUnanswered()) {
      boolean resend = !hasNewData();
      sendOne(resend ? outstanding.lastMissing() : nextNew);
      probe.onProbe(nextNew, resend);
    }
    probeTimer.cancel();
    retransmissionTimer.set(KernelClock.after(loop.now(), timeout()));
  }

  @Override
  void onSent(long seq, boolean again) {
    reduction.onSend();
    if (again && isRecovering()) {
      needless.onResend(seq, loop.now());
    }
    if (seq == firstUnacked) {
      restartTimers();
    }
  }

  @Override
  void onNewDataSent() {
    scheduleProbe();
  }

  /** RFC 6298, section 5. */
  private void restartTimers() {
    if (firstUnacked == nextNew) {
      retransmissionTimer.cancel();
      probeTimer.cancel();
    } else {
      retransmissionTimer.set(KernelClock.after(loop.now(), timeout()));
      scheduleProbe();
    }
  }

  /** RFC 8985, section 7.2. A probe that would come after the timeout takes its place. */
  private void scheduleProbe() {
    if (sack && !isRecovering() && outstanding.sacked() == 0 && !probe.isUnanswered()) {
      long delay = TailLossProbe.delay(smoothedRtt(), nextNew - firstUnacked);
      probeTimer.set(
          Math.min(KernelClock.after(loop.now(), delay), retransmissionTimer.deadline() - 1));
    } else {
      probeTimer.cancel();
    }
  }

  private LossSignal signal(LossSignal.Kind kind) {
    int transmissions = firstUnacked < nextNew ? outstanding.get(firstUnacked).transmissions : 1;
    return new LossSignal(loop.now(), kind, transmissions);
  }

  @Override
  boolean isReducing() {
    return reduction.isActive();
  }
}
