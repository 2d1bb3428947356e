package org.venotrace.sim;

import org.venotrace.sender.LossSignal;
import org.venotrace.sender.Phase;

/**
 * Brakmo and Peterson, "TCP Vegas" (1995), section III-A: Reno's recovery, and a timeout on an
 * exact clock that certain ACKs check, so that a loss need not wait for three duplicates.
 */
final class VegasSource extends CumulativeSource {
  /** So many new ACKs after a resend look for a further loss. */
  private static final int WATCHFUL_ACKS = 2;

  private final SmoothedRtt fine = new SmoothedRtt();
  private int watchfulAcks;
  private long lastDecreaseAt = -1;

  VegasSource(ConnectionPlan connection, Hop out, TimerRules rules) {
    super(connection, out, rules);
  }

  @Override
  void onNewAck() {
    SendLog.Entry newest = log.get(firstUnacked - 1);
    if (newest.transmissions == 1) {
      fine.add(loop.now() - newest.sentAt);
    }
    if (phase() == Phase.FAST_RECOVERY) {
      endFastRecovery();
    }
    inflation = 0;
    restartTimer();
    if (watchfulAcks > 0) {
      watchfulAcks--;
      if (firstUnacked < nextNew && !isGoingBack() && isOverdue()) {
        repair(LossSignal.Kind.FINE_TIMEOUT);
      }
    }
  }

  @Override
  void onDuplicate() {
    boolean recovering = phase() == Phase.FAST_RECOVERY;
    if (recovering || (duplicates < DUPLICATE_THRESHOLD && !isGoingBack())) {
      inflation++;
    }
    if (duplicatesMayBeOurs()) {
      return;
    }
    if (isOverdue()) {
      repair(LossSignal.Kind.FINE_TIMEOUT);
    } else if (!recovering && duplicates == DUPLICATE_THRESHOLD) {
      repair(LossSignal.Kind.ACKS);
    }
  }

  private boolean isOverdue() {
    return loop.now() - log.get(firstUnacked).sentAt > fine.timeout(0, 0);
  }

  private void repair(LossSignal.Kind kind) {
    // A loss from before the last decrease says nothing about the present window.
    if (log.get(firstUnacked).sentAt >= lastDecreaseAt && backOff(kind)) {
      lastDecreaseAt = loop.now();
      // By section 3.2 of the Snug paper, Vegas extends its timeout at a loss, and Snug does not.
      timeout.backOff();
    }
    if (phase() != Phase.FAST_RECOVERY) {
      beginFastRecovery();
      inflation = duplicates;
    }
    watchfulAcks = WATCHFUL_ACKS;
    restartTimer();
    resendFirst();
  }
}
