package org.venotrace.sim.linux;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import org.venotrace.sim.Packet;

/**
 * RFC 8985, section 7: one segment sent into a silence, to draw the SACK that shows what is lost.
 */
final class TailLossProbe {
  private static final long LONGEST_ACK_DELAY = 200 * MILLISECOND;
  private static final long SLACK = 2 * MILLISECOND;
  private static final long NONE = -1;

  /** The RFC's TLP.end_seq and TLP.is_retrans. */
  private long end = NONE;

  private boolean wasResend;

  /** 7.2: two round trips, and the time for which a lone segment's ACK may be delayed. */
  static long delay(long smoothedRtt, long outstanding) {
    return 2 * smoothedRtt + (outstanding == 1 ? LONGEST_ACK_DELAY : SLACK);
  }

  boolean isUnanswered() {
    return end != NONE;
  }

  void onProbe(long nextNew, boolean resend) {
    end = nextNew;
    wasResend = resend;
  }

  void forget() {
    end = NONE;
  }

  /** 7.4: whether this ACK shows that the probe repaired a loss, which no recovery has answered. */
  boolean repairedALoss(Packet ack, boolean bareDuplicate) {
    if (end == NONE || ack.seq < end) {
      return false;
    }
    boolean needless = !wasResend || ack.duplicate == end - 1 || bareDuplicate;
    boolean repaired = !needless && ack.seq > end;
    if (needless || repaired) {
      forget();
    }
    return repaired;
  }
}
