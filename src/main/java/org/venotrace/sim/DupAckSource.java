package org.venotrace.sim;

import org.venotrace.sender.LossSignal;
import org.venotrace.sender.Phase;
import org.venotrace.sender.Recovery;

/** The recovery of Tahoe, Reno (RFC 5681) and NewReno (RFC 6582), with limited transmit. */
final class DupAckSource extends CumulativeSource {
  private final Recovery style;
  private final boolean onceInAWindow;
  private boolean sawPartialAck;

  DupAckSource(ConnectionPlan connection, Hop out, ClassicStack stack) {
    super(connection, out, stack.timers());
    style = sender.recovery();
    onceInAWindow = style != Recovery.RENO || stack.secondLoss() == ClassicStack.SecondLoss.TIMEOUT;
  }

  @Override
  void onNewAck() {
    if (phase() == Phase.FAST_RECOVERY) {
      if (style != Recovery.RENO && firstUnacked < recoveryPoint) {
        onPartialAck();
        return;
      }
      endFastRecovery();
    }
    inflation = 0;
    restartTimer();
  }

  private void onPartialAck() {
    inflation = Math.max(0, inflation - ack.advanced + 1);
    // Only the first restarts the timer, so that many holes end in slow start and not one a round.
    if (!sawPartialAck) {
      sawPartialAck = true;
      restartTimer();
    }
    resendFirst();
  }

  @Override
  void onDuplicate() {
    // Limited transmit (RFC 3042) sends only new data.
    if (phase() == Phase.FAST_RECOVERY || (duplicates < DUPLICATE_THRESHOLD && !isGoingBack())) {
      inflation++;
    } else if (duplicates == DUPLICATE_THRESHOLD && mayRetransmit()) {
      fastRetransmit();
    }
  }

  private boolean mayRetransmit() {
    return onceInAWindow ? firstUnacked > recoveryPoint : !duplicatesMayBeOurs();
  }

  private void fastRetransmit() {
    if (backOff(LossSignal.Kind.ACKS) && style == Recovery.TAHOE) {
      fastRetransmits++;
      collapse();
      return;
    }
    beginFastRecovery();
    sawPartialAck = false;
    inflation = DUPLICATE_THRESHOLD;
    restartTimer();
    resendFirst();
  }
}
