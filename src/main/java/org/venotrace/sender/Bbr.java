package org.venotrace.sender;

import static org.venotrace.sender.BbrModel.SECOND;

import java.util.SplittableRandom;

/**
 * BBR version 1: it paces at the bottleneck's rate, and keeps about two pipes in flight at most.
 * Sections are those of draft-cardwell-iccrg-bbr-congestion-control-00. Rates are segments a
 * second.
 */
final class Bbr implements Sender {
  private enum State {
    STARTUP,
    DRAIN,
    PROBE_BW,
    PROBE_RTT
  }

  /** The least gain that doubles the rate in each round. */
  private static final double HIGH_GAIN = 2 / Math.log(2);

  private static final double[] GAIN_CYCLE = {1.25, 0.75, 1, 1, 1, 1, 1, 1};
  private static final double MIN_PIPE_SEGMENTS = 4;
  private static final double PROBE_RTT_DURATION = 0.2 * SECOND;

  /** The later drafts pace this far below the estimate, so that a queue drains. */
  private static final double PACING_MARGIN = 0.01;

  private static final long NOT_YET = -1;

  private final BbrModel model = new BbrModel();
  private final PolicerWatch policer = new PolicerWatch();
  private final SplittableRandom random;

  private State state = State.STARTUP;
  private double initialWindow;
  private double pacingRate;
  private boolean restartingFromIdle;

  private int cycleIndex;
  private long cycleStepAt;

  /** When the flight had shrunk for ProbeRTT, and the segments delivered by then. */
  private long drainedAt = NOT_YET;

  private long deliveredWhenDrained;

  /** The last window that neither a recovery nor ProbeRTT had cut. */
  private double goodWindow;

  /** Packet conservation lasts until a segment sent after so many were delivered arrives. */
  private long conservingFrom = NOT_YET;

  private long delivered;

  Bbr(Settings settings) {
    random = new SplittableRandom(settings.seed());
  }

  @Override
  public Recovery recovery() {
    return Recovery.OWN_WINDOW;
  }

  /** Section 4.2.1: the first rate comes from the handshake, or else from a millisecond. */
  @Override
  public void onStart(Window window, long now) {
    model.start(window.smoothedRtt(), now);
    initialWindow = window.segments();
    double rtt = window.smoothedRtt() > 0 ? window.smoothedRtt() / SECOND : 1e-3;
    pacingRate = HIGH_GAIN * initialWindow / rtt;
    window.setPacingRate(pacingRate);
  }

  @Override
  public void onAck(Window window, Ack ack) {
    delivered = ack.rate().totalDelivered();
  }

  /** Section 3.5.2: first the model and the state, then the controls. */
  @Override
  public void adjust(Window window, Ack ack) {
    model.updateBtlBw(ack);
    watchForPolicer(ack);
    model.updateAggregation(ack, rate(), window.segments());
    if (state == State.PROBE_BW && isCycleStepOver(window, ack)) {
      cycleIndex = (cycleIndex + 1) % GAIN_CYCLE.length;
      cycleStepAt = ack.now();
    }
    checkDrain(window, ack.now());
    checkProbeRtt(window, ack, model.updateRtProp(ack));
    pace(window, pacingGain());
    window.setSegments(nextWindow(window, ack));
  }

  private void watchForPolicer(Ack ack) {
    boolean held = policer.isHolding();
    policer.observe(ack, model.round(), model.isLimited(ack.rate()));
    if (held && !policer.isHolding() && state == State.PROBE_BW) {
      enterProbeBw(ack.now());
    }
  }

  /** Section 4.3.3. */
  private void checkDrain(Window window, long now) {
    if (state == State.STARTUP && model.isPipeFull()) {
      state = State.DRAIN;
    }
    if (state == State.DRAIN && window.inFlight() <= inFlightFor(window, 1)) {
      enterProbeBw(now);
    }
  }

  /** Section 4.3.4.2: the cycle starts at any step but the one that drains. */
  private void enterProbeBw(long now) {
    state = State.PROBE_BW;
    cycleIndex = (2 + random.nextInt(GAIN_CYCLE.length - 1)) % GAIN_CYCLE.length;
    cycleStepAt = now;
  }

  /** Section 4.3.4.3: a probe lasts until it fills its pipe or loses; a drain may end early. */
  private boolean isCycleStepOver(Window window, Ack ack) {
    boolean fullLength = (ack.now() - cycleStepAt) / SECOND > model.rtProp();
    double gain = pacingGain();
    int inFlight = ack.rate().priorInFlight();
    if (gain > 1) {
      return fullLength && (ack.rate().newlyLost() > 0 || inFlight >= inFlightFor(window, gain));
    }
    return fullLength || (gain < 1 && inFlight <= inFlightFor(window, 1));
  }

  /** Section 4.3.5: holds a flight of four segments for 200 ms and a round. */
  private void checkProbeRtt(Window window, Ack ack, boolean rtPropExpired) {
    if (state != State.PROBE_RTT && rtPropExpired && !restartingFromIdle) {
      saveWindow(window);
      state = State.PROBE_RTT;
      drainedAt = NOT_YET;
    }
    restartingFromIdle = false;
    if (state != State.PROBE_RTT) {
      return;
    }
    model.holdBack(ack.rate(), window.inFlight());
    if (drainedAt == NOT_YET) {
      if (window.inFlight() <= MIN_PIPE_SEGMENTS) {
        drainedAt = ack.now();
        deliveredWhenDrained = delivered;
      }
    } else if (ack.rate().priorDelivered() >= deliveredWhenDrained
        && ack.now() - drainedAt > PROBE_RTT_DURATION) {
      model.renewRtProp(ack.now());
      restoreWindow(window);
      if (model.isPipeFull()) {
        enterProbeBw(ack.now());
      } else {
        state = State.STARTUP;
      }
    }
  }

  private double rate() {
    return policer.isHolding() ? policer.rate() : model.btlBw();
  }

  private double pacingGain() {
    return switch (state) {
      case STARTUP -> HIGH_GAIN;
      case DRAIN -> 1 / HIGH_GAIN;
      case PROBE_BW -> policer.isHolding() ? 1 : GAIN_CYCLE[cycleIndex];
      case PROBE_RTT -> 1;
    };
  }

  /** Section 4.2.1: until the pipe is full, the rate only rises. */
  private void pace(Window window, double gain) {
    double rate = gain * rate() * (1 - PACING_MARGIN);
    if (rate > pacingRate || (model.isPipeFull() && rate > 0)) {
      pacingRate = rate;
      window.setPacingRate(rate);
    }
  }

  /** Section 4.2.2: the segments that leave together. */
  private double sendQuantum(Window window) {
    if (pacingRate * window.segmentBytes() * 8 < 1.2e6) {
      return 1;
    }
    return Math.max(2, Math.floor(Math.min(pacingRate * 1e-3, 65_536.0 / window.segmentBytes())));
  }

  /** Section 4.2.3.2: so many pipes, and three quanta to keep both hosts busy. */
  private double inFlightFor(Window window, double gain) {
    if (Double.isInfinite(model.rtProp())) {
      return initialWindow;
    }
    return Math.ceil(gain * rate() * model.rtProp()) + 3 * sendQuantum(window);
  }

  /** With the later drafts' room for ACKs that come in bunches, and for a probe of a small pipe. */
  private double targetWindow(Window window) {
    double gain = state == State.STARTUP || state == State.DRAIN ? HIGH_GAIN : 2;
    double forBunches = model.isPipeFull() ? Math.floor(model.extraAcked()) : 0;
    double forProbe = state == State.PROBE_BW && pacingGain() > 1 ? 2 : 0;
    return inFlightFor(window, gain) + forBunches + forProbe;
  }

  /** Sections 4.2.3.4 to 4.2.3.6. */
  private double nextWindow(Window window, Ack ack) {
    if (ack.delivered() > 0 && ack.rate().priorDelivered() >= conservingFrom) {
      conservingFrom = NOT_YET;
    }
    double segments = Math.max(1, window.segments() - ack.rate().newlyLost());
    if (conservingFrom != NOT_YET) {
      segments = Math.max(segments, window.inFlight() + ack.delivered());
    } else {
      double target = targetWindow(window);
      if (model.isPipeFull()) {
        segments = Math.min(segments + ack.delivered(), target);
      } else if (segments < target || delivered < initialWindow) {
        segments += ack.delivered();
      }
      segments = Math.max(segments, MIN_PIPE_SEGMENTS);
    }
    return state == State.PROBE_RTT ? Math.min(segments, MIN_PIPE_SEGMENTS) : segments;
  }

  /** BBR has no threshold. It notes the window, to which it returns after the repair. */
  @Override
  public double thresholdAfterLoss(Window window, LossSignal loss) {
    saveWindow(window);
    return window.threshold();
  }

  /** Section 4.2.3.4: the first round of a fast recovery sends one segment for each delivered. */
  @Override
  public void onPhase(Window window, Phase next, long now) {
    conservingFrom = NOT_YET;
    if (next == Phase.FAST_RECOVERY) {
      conservingFrom = delivered;
      window.setSegments(window.inFlight() + 1);
    } else if (isRepair(window.phase()) && !isRepair(next)) {
      restoreWindow(window);
    }
  }

  /** Losses that were none are no sign of a policer. */
  @Override
  public void onUndo(Window window, long now) {
    policer.forget();
  }

  /** Section 4.3.4.4: after a pause, the pipe is filled at the bottleneck's rate. */
  @Override
  public void onRestart(Window window, long now) {
    restartingFromIdle = true;
    model.restartAggregation(now);
    if (state == State.PROBE_BW) {
      pace(window, 1);
    }
  }

  private void saveWindow(Window window) {
    boolean cut = isRepair(window.phase()) || state == State.PROBE_RTT;
    goodWindow = cut ? Math.max(goodWindow, window.segments()) : window.segments();
  }

  private void restoreWindow(Window window) {
    window.setSegments(Math.max(window.segments(), goodWindow));
  }

  private static boolean isRepair(Phase phase) {
    return phase == Phase.FAST_RECOVERY || phase == Phase.TIMEOUT_RECOVERY;
  }
}
