package org.venotrace.sender;

/**
 * BBR's model of the path (section 4.1 of its draft): the highest delivery rate of ten rounds, the
 * least round trip of ten seconds, and how far the ACKs run ahead of that rate when they bunch.
 */
final class BbrPath {
  private static final int FILTER_ROUNDS = 10;
  private static final long RTT_LIFETIME = 10_000_000_000L;
  private static final int FLAT_ROUNDS = 3;

  /** The longest silence that the allowance for bunched ACKs bridges. */
  private static final double BUNCH_SECONDS = 0.1;

  private final RecentMaximum rates = new RecentMaximum(FILTER_ROUNDS);
  private final RecentMaximum bunches = new RecentMaximum(FILTER_ROUNDS);

  private long round;

  /** The round ends when a segment arrives that left after so many had been delivered. */
  private long roundEnd;

  /** Samples that began before so many were delivered show less than the path can do. */
  private long distrustedUntil;

  private long rtt = Long.MAX_VALUE;
  private long rttSeenAt;

  private double plateau;
  private int flatRounds;
  private boolean full;

  private long bunchBegan;
  private double bunchDelivered;

  void begin(long handshakeRtt, long now) {
    rtt = handshakeRtt > 0 ? handshakeRtt : Long.MAX_VALUE;
    rttSeenAt = now;
    bunchBegan = now;
  }

  /** 4.1.1. */
  void measureRate(Ack ack, double window) {
    RateSample sample = ack.rate();
    if (sample.interval() <= 0) {
      return;
    }
    boolean newRound = sample.priorDelivered() >= roundEnd;
    if (newRound) {
      round++;
      roundEnd = sample.totalDelivered();
    }
    double measured = (sample.totalDelivered() - sample.priorDelivered()) * 1e9 / sample.interval();
    boolean limited = sample.applicationLimited() || sample.priorDelivered() < distrustedUntil;
    if (!limited || measured >= rate()) {
      rates.add(round, measured);
    }
    if (newRound && !limited) {
      lookForPlateau();
    }
    measureBunch(ack, window);
  }

  /** 4.3.2.2: the pipe is full after three rounds in which the rate grew by under a quarter. */
  private void lookForPlateau() {
    if (rate() >= 1.25 * plateau) {
      plateau = rate();
      flatRounds = 0;
    } else if (++flatRounds >= FLAT_ROUNDS) {
      full = true;
    }
  }

  /** Revision 02, 4.5.5: the segments acknowledged beyond what the rate explains. */
  private void measureBunch(Ack ack, double window) {
    double expected = rate() * (ack.now() - bunchBegan) / 1e9;
    if (bunchDelivered <= expected) {
      restartBunch(ack.now());
      expected = 0;
    }
    bunchDelivered += ack.delivered();
    bunches.add(round, Math.min(bunchDelivered - expected, window));
  }

  void restartBunch(long now) {
    bunchBegan = now;
    bunchDelivered = 0;
  }

  /** 4.1.2.3. Returns whether the estimate had grown stale. */
  boolean measureRtt(Ack ack) {
    boolean stale = ack.now() > rttSeenAt + RTT_LIFETIME;
    // A simulated round trip can repeat to the nanosecond, which a real one never does.
    if (ack.rtt() > 0 && (ack.rtt() < rtt || stale)) {
      rtt = ack.rtt();
      rttSeenAt = ack.now();
    }
    return stale;
  }

  void confirmRtt(long now) {
    rttSeenAt = now;
  }

  /** The sender is holding back, so what it has in flight will measure too low a rate. */
  void distrustRatesOf(Ack ack, int inFlight) {
    distrustedUntil = ack.rate().totalDelivered() + inFlight + 1;
  }

  /** Lets the current round last a whole round trip from now, and returns its number. */
  long restartRound(Ack ack) {
    roundEnd = ack.rate().totalDelivered();
    return round;
  }

  long round() {
    return round;
  }

  /** BtlBw, in segments a second. */
  double rate() {
    return rates.value();
  }

  boolean hasRtt() {
    return rtt != Long.MAX_VALUE;
  }

  /** RTprop. */
  double rttSeconds() {
    return rtt / 1e9;
  }

  boolean isFull() {
    return full;
  }

  double bunchedSegments() {
    return Math.min(bunches.value(), rate() * BUNCH_SECONDS);
  }
}
