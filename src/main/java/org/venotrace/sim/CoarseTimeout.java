package org.venotrace.sim;

/** The timeout of RFC 6298 on a clock that ticks, with one segment timed at a time. */
final class CoarseTimeout {
  private static final long NONE = Long.MAX_VALUE;

  private final TimerRules rules;
  private final SmoothedRtt rtt = new SmoothedRtt();
  private long timed = NONE;
  private long timedSince;
  private long value;

  CoarseTimeout(TimerRules rules, long handshakeRtt) {
    this.rules = rules;
    if (handshakeRtt > 0) {
      measure(0, handshakeRtt);
    }
    update();
  }

  /** Nanoseconds. */
  long value() {
    return value;
  }

  void onFirstSend(long seq, long now) {
    if (timed == NONE) {
      timed = seq;
      timedSince = now;
    }
  }

  /** Karn's rule: after a resend, the ACK would not tell what it had waited for. */
  void onResend() {
    timed = NONE;
  }

  void onAck(long firstUnacked, long now) {
    if (firstUnacked > timed) {
      timed = NONE;
      measure(timedSince, now);
      update();
    }
  }

  void backOff() {
    rtt.backOff();
    update();
  }

  private void measure(long from, long to) {
    long ticks = to / rules.tick() - from / rules.tick();
    rtt.add(Math.max(1, ticks) * rules.tick());
  }

  private void update() {
    value = rtt.timeout(rules.tick(), rules.minTimeout());
  }
}
