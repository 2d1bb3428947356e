package org.venotrace.sender;

import java.util.SplittableRandom;

/**
 * BBR version 1, after draft-cardwell-iccrg-bbr-congestion-control-00, whose sections the comments
 * name: it paces at a gain times the path's rate, and keeps at most two pipes in flight. The pacing
 * margin and the allowance for bunched ACKs are from revision 02.
 */
final class Bbr implements Sender {
  private enum State {
    STARTUP,
    DRAIN,
    PROBE_BW,
    PROBE_RTT
  }

  private static final double HIGH_GAIN = 2 / Math.log(2);
  private static final double[] GAIN_CYCLE = {1.25, 0.75, 1, 1, 1, 1, 1, 1};
  private static final double PACING_MARGIN = 0.99;
  private static final int SMALLEST_WINDOW = 4;
  private static final long PROBE_RTT_NANOS = 200_000_000;
  private static final long NOT_DRAINED = Long.MAX_VALUE;

  private final SplittableRandom random;
  private final BbrPath path = new BbrPath();
  private final BbrPolicedRate policer = new BbrPolicedRate();

  private State state = State.STARTUP;
  private double initialWindow;

  /** Segments a second. */
  private double pacingRate;

  private int cyclePhase;
  private long cyclePhaseBegan;
  private long probeRttEnds;
  private long probeRttRound;
  private boolean restarting;

  /** The window before a recovery or PROBE_RTT lowered it. */
  private double goodWindow;

  /** In the first round of a fast recovery, a segment leaves only for one that arrived. */
  private long conservingInRound = -1;

  private boolean recoveryBegins;
  private boolean recoveryEnded;

  Bbr(Settings settings) {
    random = new SplittableRandom(settings.seed());
  }

  @Override
  public void onStart(Window window, long now) {
    initialWindow = window.segments();
    long rtt = window.smoothedRtt();
    path.begin(rtt, now);
    pacingRate = PACING_MARGIN * HIGH_GAIN * initialWindow / (rtt > 0 ? rtt / 1e9 : 1e-3);
    window.setPacingRate(pacingRate);
  }

  @Override
  public void adjust(Window window, Ack ack) {
    path.measureRate(ack, window.segments());
    if (policer.observe(ack, path.round(), state == State.PROBE_BW)) {
      enterProbeBw(ack.now());
    }
    if (state == State.PROBE_BW && cyclePhaseIsOver(window, ack)) {
      cyclePhase = (cyclePhase + 1) % GAIN_CYCLE.length;
      cyclePhaseBegan = ack.now();
    }
    if (state == State.STARTUP && path.isFull()) {
      state = State.DRAIN;
    }
    if (state == State.DRAIN && window.inFlight() <= inflight(window, 1)) {
      enterProbeBw(ack.now());
    }
    boolean stale = path.measureRtt(ack);
    if (stale && !restarting && state != State.PROBE_RTT) {
      rememberWindow(window);
      state = State.PROBE_RTT;
      probeRttEnds = NOT_DRAINED;
    }
    if (state == State.PROBE_RTT) {
      probeRtt(window, ack);
    }
    restarting &= ack.delivered() == 0;
    pace(window, pacingGain());
    setWindow(window, ack);
  }

  /** Segments a second. */
  private double rate() {
    return policer.isHolding() ? policer.rate() : path.rate();
  }

  private double pacingGain() {
    return switch (state) {
      case STARTUP -> HIGH_GAIN;
      case DRAIN -> 1 / HIGH_GAIN;
      case PROBE_BW -> policer.isHolding() ? 1 : GAIN_CYCLE[cyclePhase];
      case PROBE_RTT -> 1;
    };
  }

  /** 4.2.1. */
  private void pace(Window window, double gain) {
    double wanted = PACING_MARGIN * gain * rate();
    if (wanted > 0 && (path.isFull() || wanted > pacingRate)) {
      pacingRate = wanted;
      window.setPacingRate(wanted);
    }
  }

  /** 4.2.2: the segments that leave together. */
  private double quantum(Window window) {
    double bitsPerSecond = pacingRate * window.segmentBytes() * 8;
    double most = 65_536.0 / window.segmentBytes();
    return bitsPerSecond < 1.2e6 ? 1 : Math.floor(Math.max(2, Math.min(pacingRate / 1000, most)));
  }

  /** 4.2.3.2: so many pipes, and the bursts that wait in the hosts. */
  private double inflight(Window window, double gain) {
    if (!path.hasRtt()) {
      return initialWindow;
    }
    double probing = state == State.PROBE_BW && cyclePhase == 0 ? 2 : 0;
    return Math.ceil(gain * rate() * path.rttSeconds()) + 3 * quantum(window) + probing;
  }

  /** 4.3.4.2: any phase but the one that drains. */
  private void enterProbeBw(long now) {
    if (state == State.PROBE_RTT && !path.isFull()) {
      state = State.STARTUP;
      return;
    }
    state = State.PROBE_BW;
    cyclePhase = (2 + random.nextInt(GAIN_CYCLE.length - 1)) % GAIN_CYCLE.length;
    cyclePhaseBegan = now;
  }

  /** 4.3.4.3. */
  private boolean cyclePhaseIsOver(Window window, Ack ack) {
    boolean fullLength = (ack.now() - cyclePhaseBegan) / 1e9 > path.rttSeconds();
    double gain = pacingGain();
    int before = ack.rate().priorInFlight();
    if (gain > 1) {
      return fullLength && (ack.rate().newlyLost() > 0 || before >= inflight(window, gain));
    }
    return fullLength || (gain < 1 && before <= inflight(window, 1));
  }

  /** 4.3.5: four segments in flight, for 200 ms and a round. */
  private void probeRtt(Window window, Ack ack) {
    path.distrustRatesOf(ack, window.inFlight());
    if (probeRttEnds == NOT_DRAINED) {
      if (window.inFlight() <= SMALLEST_WINDOW) {
        probeRttEnds = ack.now() + PROBE_RTT_NANOS;
        probeRttRound = path.restartRound(ack);
      }
    } else if (path.round() > probeRttRound && ack.now() > probeRttEnds) {
      path.confirmRtt(ack.now());
      window.setSegments(Math.max(window.segments(), goodWindow));
      enterProbeBw(ack.now());
    }
  }

  /** 4.2.3.4 to 4.2.3.6. */
  private void setWindow(Window window, Ack ack) {
    double segments = Math.max(1, window.segments() - ack.rate().newlyLost());
    double conserved = window.inFlight() + Math.max(1, ack.delivered());
    if (recoveryBegins) {
      conservingInRound = path.restartRound(ack);
      segments = conserved;
    } else if (recoveryEnded) {
      conservingInRound = -1;
      segments = Math.max(segments, goodWindow);
    }
    recoveryBegins = false;
    recoveryEnded = false;
    if (path.round() == conservingInRound) {
      segments = Math.max(segments, window.inFlight() + ack.delivered());
    } else if (ack.delivered() > 0) {
      segments = Math.max(SMALLEST_WINDOW, grown(window, segments, ack));
    }
    window.setSegments(state == State.PROBE_RTT ? Math.min(segments, SMALLEST_WINDOW) : segments);
  }

  private double grown(Window window, double segments, Ack ack) {
    double target = inflight(window, state == State.PROBE_BW ? 2 : HIGH_GAIN);
    if (path.isFull()) {
      return Math.min(segments + ack.delivered(), target + path.bunchedSegments());
    }
    boolean grows = segments < target || ack.rate().totalDelivered() < initialWindow;
    return grows ? segments + ack.delivered() : segments;
  }

  private void rememberWindow(Window window) {
    boolean lowered = isRecovery(window.phase()) || state == State.PROBE_RTT;
    goodWindow = lowered ? Math.max(goodWindow, window.segments()) : window.segments();
  }

  private static boolean isRecovery(Phase phase) {
    return phase == Phase.FAST_RECOVERY || phase == Phase.TIMEOUT_RECOVERY;
  }

  /** BBR has no use for a threshold. */
  @Override
  public double thresholdAfterLoss(Window window, LossSignal loss) {
    rememberWindow(window);
    return window.threshold();
  }

  @Override
  public void onPhase(Window window, Phase next, long now) {
    recoveryBegins = next == Phase.FAST_RECOVERY;
    recoveryEnded = !isRecovery(next) && (recoveryEnded || isRecovery(window.phase()));
    if (next == Phase.TIMEOUT_RECOVERY) {
      conservingInRound = -1;
    }
  }

  @Override
  public void onUndo(Window window, long now) {
    policer.forget();
  }

  /** 4.3.4.4. */
  @Override
  public void onRestart(Window window, long now) {
    restarting = true;
    path.restartBunch(now);
    if (state == State.PROBE_BW) {
      pace(window, 1);
    }
  }

  @Override
  public Recovery recovery() {
    return Recovery.OWN_WINDOW;
  }
}
