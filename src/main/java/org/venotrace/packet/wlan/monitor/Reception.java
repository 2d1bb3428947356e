package org.venotrace.packet.wlan.monitor;

import org.venotrace.packet.Radio;

/** What the monitor says of one frame. One instance is filled again and again. */
public final class Reception {
  /** The value of {@link #aggregate} for a frame that is not known to be part of an A-MPDU. */
  public static final long ALONE = -1;

  /** Whether the frame ends in its check sequence. */
  public enum Fcs {
    ABSENT,
    PRESENT,
    UNKNOWN
  }

  public long time;
  public long frame;
  public Fcs fcs = Fcs.UNKNOWN;
  public boolean corrupt;

  /** The driver padded the MAC header to a multiple of four bytes. */
  public boolean padded;

  public final PhyRate rate = new PhyRate();
  public int signalDbm;

  /** The channel's frequency, or 0. */
  public int megahertz;

  /** The same for all frames of one A-MPDU. */
  public long aggregate = ALONE;

  /** How many attempts the record stands for. */
  public int attempts;

  public Radio.Outcome outcome = Radio.Outcome.UNKNOWN;

  /** For how many nanoseconds its attempts took the channel; 0 if the rate is unknown. */
  public long airtime;

  private final PhyRate lastRate = new PhyRate();
  private long lastAggregate = ALONE;

  public void reset(long time, long frame) {
    this.time = time;
    this.frame = frame;
    fcs = Fcs.UNKNOWN;
    corrupt = false;
    padded = false;
    rate.reset();
    signalDbm = Radio.NO_SIGNAL;
    megahertz = 0;
    aggregate = ALONE;
    attempts = 1;
    outcome = Radio.Outcome.UNKNOWN;
  }

  /** Drivers that have no measurement write 0, -128, or a positive number on their own scale. */
  void takeSignal(int dbm) {
    if (dbm < 0 && dbm > Byte.MIN_VALUE && signalDbm == Radio.NO_SIGNAL) {
      signalDbm = dbm;
    }
  }

  /** Works out the airtime. The frames of an A-MPDU share one preamble and one rate. */
  public void measure(int frameBytes) {
    boolean continues = aggregate != ALONE && aggregate == lastAggregate;
    if (continues && rate.kbps == 0) {
      rate.copy(lastRate);
    }
    lastAggregate = aggregate;
    lastRate.copy(rate);
    long bits = 8L * frameBytes + (fcs == Fcs.PRESENT ? 0 : 32);
    long preamble = continues ? 0 : rate.preambleNanos;
    airtime = rate.kbps == 0 ? 0 : attempts * (preamble + bits * 1_000_000 / rate.kbps);
  }
}
