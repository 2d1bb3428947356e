package org.venotrace.sim;

import org.venotrace.sender.Ack;
import org.venotrace.sender.LossSignal;
import org.venotrace.sender.Phase;

/**
 * Vegas's recovery. Every segment is timed finely, and one that is overdue is resent at the next
 * duplicate ACK, or at one of the two new ACKs that follow a resend. The constants are ns-2's.
 */
final class VegasSource extends CumulativeSource {
  private static final int ACKS_TO_WATCH = 2;

  private double mean;
  private double deviation;
  private double fineTimeout = Double.POSITIVE_INFINITY;
  private long lastCutAt = -1;
  private int watchedAcks;

  VegasSource(ConnectionPlan connection, Hop out, TimerRules rules) {
    super(connection, out, rules);
  }

  /** As in ns-2. It lengthens the fine timeout, and slows Vegas when losses are frequent. */
  @Override
  boolean timesHeldUpSegments() {
    return true;
  }

  @Override
  void onNewAck() {
    if (ack.rtt != Ack.NO_SAMPLE) {
      learn(ack.rtt);
    }
    if (phase() == Phase.FAST_RECOVERY) {
      endFastRecovery();
    }
    inflation = 0;
    restartTimer();
    if (watchedAcks > 0 && firstUnacked < nextNew && isOverdue()) {
      // A loss from the same window, for which the window has been cut already.
      watchedAcks--;
      duplicates = DUPLICATE_THRESHOLD;
      resendFirst();
    } else {
      watchedAcks = 0;
    }
  }

  @Override
  void onDuplicate() {
    if (duplicatesMayBeOurs()) {
      return;
    }
    if (isOverdue()) {
      repair(LossSignal.Kind.FINE_TIMEOUT);
    } else if (duplicates == DUPLICATE_THRESHOLD) {
      repair(LossSignal.Kind.ACKS);
    } else if (duplicates > DUPLICATE_THRESHOLD) {
      inflation++;
    }
  }

  private void repair(LossSignal.Kind kind) {
    SendLog.Entry lost = log.get(firstUnacked);
    boolean sentSinceCut = lost.sentAt > lastCutAt;
    // A sender that takes the loss for random keeps its timeouts too (Snug, section 3.2).
    if (!sentSinceCut || backOff(kind)) {
      fineTimeout *= lost.transmissions > 1 ? 2 : 9.0 / 8;
      timeout.backOff();
      lastCutAt = sentSinceCut ? loop.now() : lastCutAt;
    }
    if (phase() != Phase.FAST_RECOVERY) {
      beginFastRecovery();
    }
    inflation = duplicates;
    duplicates = Math.max(duplicates, DUPLICATE_THRESHOLD);
    watchedAcks = ACKS_TO_WATCH;
    restartTimer();
    resendFirst();
  }

  private boolean isOverdue() {
    return loop.now() - log.get(firstUnacked).sentAt >= fineTimeout;
  }

  private void learn(long rtt) {
    if (mean == 0) {
      mean = rtt;
      deviation = rtt / 4.0;
    }
    deviation += (Math.abs(rtt - mean) - deviation) / 4;
    mean += (rtt - mean) / 8;
    fineTimeout = (mean + 2 * deviation) * 17 / 16;
  }
}
