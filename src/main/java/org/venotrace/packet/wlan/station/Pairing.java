package org.venotrace.packet.wlan.station;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.venotrace.capture.TimeRange;
import org.venotrace.packet.wlan.monitor.Reception;

/** One station with one access point: both directions, and the conditions that they met. */
final class Pairing {
  /** A transmitter this strong is within a few metres, so the monitor hears what it hears. */
  private static final int BESIDE_DBM = -50;

  /** Below this, the higher rates of any amendment fail. */
  private static final int WEAK_DBM = -72;

  /** The monitor misses frames in the deepest dips, so these are milder than what the link met. */
  private static final int FADE_DBM = -70;

  private static final int FADE_SPREAD_DB = 9;
  private static final double CROWDED_SHARE = 0.2;

  /** A station whose frames lie further apart is not waiting for the channel. */
  private static final long PAUSE = 100_000_000;

  /** Less says nothing on the conditions. */
  private static final int ENOUGH_FRAMES = 200;

  private static final double MANY_RETRIES = 0.15;
  private static final int ENOUGH_BURSTS = 3;
  private static final double BURSTS_EACH_SECOND = 0.5;

  final Whereabouts station;
  final long bssid;
  private final TimeRange range;
  final AirLink down;
  final AirLink up;
  final InterferenceBursts interference = new InterferenceBursts(this);

  /** Changes whenever the station joins. */
  int session;

  int associationId = -1;

  private long lastTime = -PAUSE;
  private long channelAirtime;
  private int megahertz;
  private long busyTime;
  private long othersAirtime;

  private record Signal(double low, double median, double high) {
    double spread() {
      return high - low;
    }
  }

  Pairing(Whereabouts station, long bssid, int session, TimeRange range) {
    this.station = station;
    this.bssid = bssid;
    this.session = session;
    this.range = range;
    down = new AirLink(this, range);
    up = new AirLink(this, range);
  }

  /** Takes one of the pair's frames, with all the airtime on its channel up to its end. */
  void hear(AirLink link, Reception reception, long channelAirtime) {
    if (!range.contains(reception.time)) {
      return;
    }
    link.hear(reception);
    long gap = reception.time - lastTime;
    if (gap < PAUSE && megahertz == reception.megahertz) {
      busyTime += gap;
      long others = channelAirtime - this.channelAirtime - reception.airtime;
      if (others > 0) {
        othersAirtime += others;
        down.yieldTo(reception.time, others);
        up.yieldTo(reception.time, others);
      }
    }
    lastTime = reception.time;
    megahertz = reception.megahertz;
    this.channelAirtime = channelAirtime;
  }

  /** The direction whose transmitter is further from the monitor, if a signal was measured. */
  @Nullable AirLink farEnd() {
    return down.isFainterThan(up) ? down : up.isFainterThan(down) ? up : null;
  }

  StationSummary summary(long end) {
    LinkSummary downward = down.summary(LinkSummary.Direction.DOWN, end);
    LinkSummary upward = up.summary(LinkSummary.Direction.UP, end);
    AirLink far = farEnd();
    AirLink near = far == down ? up : down;
    // Elsewhere, the monitor measures its own distance from the two and not theirs.
    boolean beside = near.own || near.signals.quantile(0.5) >= BESIDE_DBM;
    double signal = far != null && beside ? far.signals.quantile(0.5) : Double.NaN;
    double fade = far != null && beside ? far.signals.quantile(0.01) : Double.NaN;
    double peak = far != null && beside ? far.signals.quantile(0.95) : Double.NaN;
    boolean timed = !Double.isNaN(downward.airtimeShare() + upward.airtimeShare());
    double others = timed ? Math.min(1, (double) othersAirtime / busyTime) : Double.NaN;
    long frames = downward.frames() + upward.frames();
    double retryShare = (double) (downward.retries() + upward.retries()) / frames;
    return new StationSummary(
        station.address(),
        bssid,
        downward,
        upward,
        signal,
        fade,
        others,
        interference.count(),
        frames < ENOUGH_FRAMES
            ? Set.of()
            : troubles(new Signal(fade, signal, peak), others, retryShare));
  }

  private Set<AirTrouble> troubles(Signal signal, double others, double retryShare) {
    Set<AirTrouble> troubles = EnumSet.noneOf(AirTrouble.class);
    if (signal.median() <= WEAK_DBM) {
      troubles.add(AirTrouble.WEAK_SIGNAL);
    } else if (signal.low() <= FADE_DBM
        && signal.spread() >= FADE_SPREAD_DB
        && retryShare >= MANY_RETRIES) {
      troubles.add(AirTrouble.FADING);
    }
    if (others >= CROWDED_SHARE) {
      troubles.add(AirTrouble.CROWDED_CHANNEL);
    }
    // A dip between two measurements, and collisions in a crowd, make such bursts too.
    if (troubles.isEmpty()
        && signal.spread() <= FADE_SPREAD_DB
        && interference.count() >= Math.max(ENOUGH_BURSTS, BURSTS_EACH_SECOND * busyTime / 1e9)) {
      troubles.add(AirTrouble.INTERFERENCE);
    }
    return Collections.unmodifiableSet(troubles);
  }
}
