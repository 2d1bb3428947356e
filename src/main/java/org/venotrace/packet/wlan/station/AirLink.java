package org.venotrace.packet.wlan.station;

import java.util.List;
import org.venotrace.capture.TimeRange;
import org.venotrace.packet.Radio;
import org.venotrace.packet.wlan.monitor.Reception;
import org.venotrace.packet.wlan.station.LinkHistory.Sum;

/** The running account of one direction between a station and an access point. */
public final class AirLink {
  private final Pairing pairing;
  private final TimeRange range;
  private final LinkHistory history;
  private final GivenUpFrames givenUp;
  private final ValueCounts rates = new ValueCounts();
  final ValueCounts signals = new ValueCounts();

  private long distinctFrames;
  private long signalSum;
  private long signalCount;

  /** The capture was taken on this link's transmitter. */
  boolean own;

  int lastSignalDbm = Radio.NO_SIGNAL;
  long lastHeard;

  AirLink(Pairing pairing, TimeRange range) {
    this.range = range;
    history = new LinkHistory(range.from());
    givenUp = new GivenUpFrames(history);
    this.pairing = pairing;
  }

  public Whereabouts station() {
    return pairing.station;
  }

  public long distinctFrames() {
    return distinctFrames;
  }

  /** The same for frames of that traffic class until the station joins anew. */
  public int numbering(int trafficClass) {
    return (pairing.session * 2 + (this == pairing.up ? 1 : 0)) << 5 | trafficClass;
  }

  /** Counts a data frame, which may repeat one that was counted, or be marked as a retry. */
  public void attempt(Reception reception, boolean repeat, boolean retry) {
    long time = reception.time;
    distinctFrames += repeat ? 0 : 1;
    if (!range.contains(time)) {
      return;
    }
    own |= reception.outcome != Radio.Outcome.UNKNOWN;
    history.add(time, Sum.FRAMES, reception.attempts);
    history.add(time, Sum.RETRIES, reception.attempts - (retry ? 0 : 1));
    if (reception.rate.kbps > 0) {
      rates.add(reception.rate.kbps);
      history.add(time, Sum.FRAMES_WITH_RATE, reception.attempts);
      history.add(time, Sum.RATE_KBPS, (long) reception.attempts * reception.rate.kbps);
    }
  }

  /** Takes any frame from this link's transmitter. */
  void hear(Reception reception) {
    history.add(reception.time, Sum.AIRTIME, reception.airtime);
    if (reception.signalDbm != Radio.NO_SIGNAL) {
      pairing.interference.hear(this, reception);
      history.add(reception.time, Sum.SIGNALS, 1);
      history.add(reception.time, Sum.SIGNAL_DBM, reception.signalDbm);
      signals.add(reception.signalDbm);
      signalSum += reception.signalDbm;
      signalCount++;
      lastSignalDbm = reception.signalDbm;
      lastHeard = reception.time;
    }
  }

  /** Takes airtime that other stations used while this one was busy. */
  void yieldTo(long time, long airtime) {
    history.add(time, Sum.OTHERS_AIRTIME, airtime);
  }

  /** See {@link InterferenceBursts#failed}. */
  public int failed(long time, int neededDbm, int failuresInTheClear) {
    return pairing.interference.failed(time, neededDbm, failuresInTheClear);
  }

  /** Takes a frame of which nothing more will be heard, with the time of its last attempt. */
  public void settle(long time, int attempts, Radio.Outcome outcome) {
    if (range.contains(time)) {
      givenUp.add(time, attempts, outcome);
    }
  }

  /** Whether this transmitter is the further from the monitor. */
  boolean isFainterThan(AirLink other) {
    return signalCount > 0
        && (other.signalCount == 0
            || signalSum / signalCount < other.signalSum / other.signalCount);
  }

  LinkSummary summary(LinkSummary.Direction direction, long end) {
    long step = history.cover(end);
    long duration = end - range.from();
    long frames = history.total(Sum.FRAMES);
    List<Sum> lost = givenUp.sums();
    boolean ratesKnown = 2 * history.total(Sum.FRAMES_WITH_RATE) >= frames;
    return new LinkSummary(
        direction,
        frames,
        history.total(Sum.RETRIES),
        lost.isEmpty() ? -1 : lost.stream().mapToLong(history::total).sum(),
        1000 * rates.quantile(0.5),
        (double) signalSum / signalCount,
        ratesKnown && duration > 0
            ? Math.min(1, (double) history.total(Sum.AIRTIME) / duration)
            : Double.NaN,
        step,
        history.samples(lost));
  }
}
