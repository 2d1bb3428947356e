package org.venotrace.packet.wlan.monitor;

/** The rate of one frame under 802.11a/b/g/n/ac/ax, and what follows from it. */
public final class PhyRate {
  /** Data bits for each subcarrier and symbol, in twelfths, by MCS: BPSK 1/2 to 4096-QAM 5/6. */
  private static final int[] TWELFTHS = {6, 12, 18, 24, 36, 48, 54, 60, 72, 80, 90, 100, 108, 120};

  /** The standard's minimum receiver sensitivity at 20 MHz, by MCS. */
  private static final int[] SENSITIVITY_DBM = {
    -82, -79, -77, -74, -70, -66, -65, -64, -59, -57, -54, -52, -49, -46
  };

  /** The 802.11a/g rates that have the modulations of MCS 0 to 6. */
  private static final int[] LEGACY_KBPS = {6000, 12_000, 18_000, 24_000, 36_000, 48_000, 54_000};

  /** Data subcarriers at 20, 40, 80 and 160 MHz. */
  private static final int[] SUBCARRIERS = {52, 108, 234, 468};

  /** The same for HE, and then for the resource units of 26 to 2 x 996 tones. */
  private static final int[] HE_SUBCARRIERS = {
    234, 468, 980, 1960, 24, 48, 102, 234, 468, 980, 1960
  };

  /** 0 if unknown. */
  public int kbps;

  /** A signal at which any receiver must decode this rate; 0, which none reaches, if unknown. */
  public int neededDbm;

  int preambleNanos;

  void reset() {
    kbps = 0;
    neededDbm = 0;
    preambleNanos = 0;
  }

  void copy(PhyRate other) {
    kbps = other.kbps;
    neededDbm = other.neededDbm;
    preambleNanos = other.preambleNanos;
  }

  /** Of a header that gives only the rate, which may also be one of a later amendment. */
  void legacy(int kbps) {
    this.kbps = kbps;
    boolean dsss = kbps <= 11_000 && kbps % 3000 != 0;
    preambleNanos = dsss ? 192_000 : 20_000;
    for (int mcs = LEGACY_KBPS.length - 1; mcs >= 0 && kbps <= LEGACY_KBPS[mcs]; mcs--) {
      neededDbm = kbps > 0 ? SENSITIVITY_DBM[mcs] : 0;
    }
  }

  /** The width is 0 for 20 MHz, and one more for each doubling. */
  void ht(int mcs, int width, boolean shortGuard) {
    if (mcs < 32) {
      vht(mcs % 8, mcs / 8 + 1, width, shortGuard);
    }
  }

  void vht(int mcs, int streams, int width, boolean shortGuard) {
    ofdm(mcs, streams, SUBCARRIERS[width], shortGuard ? 3600 : 4000, width);
    preambleNanos = 32_000 + 4000 * streams;
  }

  /** The guard interval is 0 for 0.8 microseconds, and one more for each doubling. */
  void he(int mcs, int streams, int allocation, int guard) {
    if (allocation < HE_SUBCARRIERS.length) {
      int width = allocation < 4 ? allocation : Math.max(0, allocation - 7);
      ofdm(mcs, streams, HE_SUBCARRIERS[allocation], 12_800 + (800 << guard), width);
      preambleNanos = 36_000 + 8000 * streams;
    }
  }

  /** Twice the width lets in twice the noise, and further streams share the power. */
  private void ofdm(int mcs, int streams, int subcarriers, int symbolNanos, int width) {
    if (mcs < TWELFTHS.length) {
      long bitsPerSymbol = (long) TWELFTHS[mcs] * streams * subcarriers / 12;
      kbps = (int) (bitsPerSymbol * 1_000_000 / symbolNanos);
      neededDbm = SENSITIVITY_DBM[mcs] + 3 * (width + streams - 1);
    }
  }
}
