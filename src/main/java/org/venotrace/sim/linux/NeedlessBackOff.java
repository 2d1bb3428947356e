package org.venotrace.sim.linux;

import org.venotrace.sender.Window;

/**
 * Finds out that a recovery had nothing to repair, in three ways: by timestamps (Eifel, RFC 3522),
 * by D-SACKs (RFC 3708), and by what arrives after a timeout (F-RTO, RFC 5682).
 */
final class NeedlessBackOff {
  /** F-RTO waits for the ACK of the timer's resend, then sends new data and reads the next ACK. */
  private enum Forward {
    OFF,
    AWAITING_FIRST_ACK,
    AWAITING_SECOND_ACK
  }

  private static final long NONE = -1;

  private boolean undoable;
  private boolean proven;
  private double windowBefore;
  private double thresholdBefore;
  private long firstSegment;
  private long firstResent;
  private long firstResentAt;

  /** Resends that no D-SACK has answered. */
  private int resends;

  private Forward forward = Forward.OFF;
  private long sentBeforeTimeout;
  private boolean originalArrived;

  /** A recovery begins; the window is not yet lowered. */
  void begin(Window window) {
    undoable = true;
    proven = false;
    windowBefore = window.segments();
    thresholdBefore = window.threshold();
    firstSegment = window.firstUnacked();
    firstResent = NONE;
    resends = 0;
  }

  /** There is nothing to undo, or congestion is certain. */
  void dismiss() {
    undoable = false;
    forward = Forward.OFF;
  }

  /** F-RTO is for a timeout that began the recovery, and its repeats. */
  void onTimeout(boolean beganRecovery, long nextNew) {
    boolean applies = beganRecovery || forward == Forward.AWAITING_FIRST_ACK;
    forward = applies ? Forward.AWAITING_FIRST_ACK : Forward.OFF;
    sentBeforeTimeout = nextNew;
    originalArrived = false;
  }

  void onResend(long seq, long now) {
    resends++;
    if (firstResent == NONE) {
      firstResent = seq;
      firstResentAt = now;
    }
  }

  /** A segment arrives; {@code echo} is the timestamp of an ACK that passes it, if there is one. */
  void onArrival(Outstanding.Entry segment, long echo) {
    proven |= segment.seq == firstResent && echo < firstResentAt;
    originalArrived |= segment.transmissions == 1 && segment.seq < sentBeforeTimeout;
  }

  void onDuplicateReport(long seq, boolean moreToResend) {
    if (seq >= firstSegment && resends > 0) {
      proven |= --resends == 0 && !moreToResend;
    }
  }

  /** Steps 2 and 3 of F-RTO, after an ACK's arrivals. Returns whether to send new data now. */
  boolean asksForNewData(Window window, boolean advanced, boolean hasNewData) {
    boolean asks = false;
    if (forward == Forward.AWAITING_SECOND_ACK) {
      proven |= originalArrived;
      forward = Forward.OFF;
    } else if (forward == Forward.AWAITING_FIRST_ACK && advanced) {
      asks = hasNewData && window.firstUnacked() < sentBeforeTimeout;
      forward = asks ? Forward.AWAITING_SECOND_ACK : Forward.OFF;
    }
    originalArrived = false;
    return asks;
  }

  /** While F-RTO waits for its answer, a resend would spoil it. */
  boolean holdsResends() {
    return forward == Forward.AWAITING_SECOND_ACK;
  }

  /** Restores window and threshold if the back-off has proved needless, and says whether it has. */
  boolean undo(Window window) {
    if (!undoable || !proven) {
      return false;
    }
    dismiss();
    window.setSegments(Math.max(window.segments(), windowBefore));
    window.setThreshold(Math.max(window.threshold(), thresholdBefore));
    return true;
  }
}
