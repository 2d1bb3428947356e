package org.venotrace.sim.wifi;

/**
 * The timing and the rates of one generation of 802.11, with one spatial stream.
 *
 * <p>A rate's signal is the standard's receiver sensitivity for it over a noise floor of -86 dBm in
 * 20 MHz (thermal noise, a noise figure of 10 dB and a margin of 5 dB). There one frame in ten
 * fails. 802.11b fixes only two sensitivities; its other two rates are spaced by their coding.
 */
public enum WifiStandard {
  /** Direct sequence, with the long preamble. */
  B(new Timing(20, 10, 192, 248, 31, 0), new double[] {1, 2, 5.5, 11}, new double[] {3, 6, 7, 10}),
  /** OFDM, with the short slot. */
  G(
      new Timing(9, 10, 26, 34, 15, 0),
      new double[] {6, 9, 12, 18, 24, 36, 48, 54},
      new double[] {4, 5, 7, 9, 12, 16, 20, 21}),
  /** 20 MHz, with A-MPDU and Block Ack. */
  N(
      new Timing(9, 10, 42, 38, 15, 4000),
      new double[] {6.5, 13, 19.5, 26, 39, 52, 58.5, 65},
      new double[] {4, 7, 9, 12, 16, 20, 21, 22}),
  /** 80 MHz in the 5 GHz band. */
  AC(
      new Timing(9, 16, 40, 32, 15, 4000),
      new double[] {29.3, 58.5, 87.8, 117, 175.5, 234, 263.3, 292.5, 351, 390},
      new double[] {4, 7, 9, 12, 16, 20, 21, 22, 27, 29});

  /** The frames that one Block Ack's bitmap covers. */
  static final int BLOCK_ACK_WINDOW = 64;

  private static final int LARGEST_CONTENTION_WINDOW = 1023;
  private static final long MICROSECOND = 1000;

  /** The MAC header with QoS, LLC/SNAP and the FCS. */
  private static final int FRAME_OVERHEAD_BYTES = 38;

  /**
   * Times in microseconds.
   *
   * @param answer the ACK or Block Ack on the air
   * @param leastWindow CWmin, in slots
   * @param aggregate the longest that drivers build; 0 without aggregation
   */
  private record Timing(
      int slot, int sifs, int preamble, int answer, int leastWindow, int aggregate) {}

  @SuppressWarnings("ImmutableEnumChecker") // A record of ints.
  private final Timing timing;

  @SuppressWarnings("ImmutableEnumChecker") // Never written.
  private final double[] mbps;

  @SuppressWarnings("ImmutableEnumChecker") // Never written.
  private final double[] neededDb;

  WifiStandard(Timing timing, double[] mbps, double[] neededDb) {
    this.timing = timing;
    this.mbps = mbps;
    this.neededDb = neededDb;
  }

  long slot() {
    return timing.slot * MICROSECOND;
  }

  /** The silence before a radio may count down: DIFS. */
  long idleGap() {
    return (timing.sifs + 2L * timing.slot) * MICROSECOND;
  }

  /** What a turn takes besides its frames: the preamble, SIFS and the answer. */
  long turnOverhead() {
    return (timing.preamble + timing.sifs + timing.answer) * MICROSECOND;
  }

  /** The largest backoff in slots after this many turns in a row that got no answer. */
  int contentionWindow(int failures) {
    return Math.min(
        LARGEST_CONTENTION_WINDOW, ((timing.leastWindow + 1) << Math.min(failures, 6)) - 1);
  }

  /** The airtime of the longest aggregate in nanoseconds; 0 if each frame goes alone. */
  public long longestAggregate() {
    return timing.aggregate * MICROSECOND;
  }

  /** The time on the air of a frame that carries an IP packet of this size. */
  static long frameTime(int packetBytes, double bitsPerSecond) {
    return (long) ((packetBytes + FRAME_OVERHEAD_BYTES) * 8e9 / bitsPerSecond);
  }

  /** Bits a second of the fastest rate. */
  public double topRate() {
    return rate(mbps.length - 1);
  }

  double rate(int index) {
    return mbps[index] * 1e6;
  }

  /** The signal over the noise at which one in ten frames of 1000 bytes fails at a rate. */
  double neededDb(int index) {
    return neededDb[index];
  }

  /** The fastest rate that works at this signal, or the slowest. */
  int indexForSignal(double db) {
    int index = mbps.length - 1;
    while (index > 0 && neededDb[index] > db) {
      index--;
    }
    return index;
  }

  /** The slowest rate that is at least this fast, or the fastest. */
  int indexForRate(double bitsPerSecond) {
    int index = 0;
    while (index < mbps.length - 1 && rate(index) < bitsPerSecond) {
      index++;
    }
    return index;
  }
}
