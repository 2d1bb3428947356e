package org.venotrace.replay.wifi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.venotrace.path.radio.hop.HopCourse;
import org.venotrace.path.radio.hop.HopCrossings;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Timer;
import org.venotrace.sim.wifi.WifiStandard;
import org.venotrace.sim.wifi.WifiTransmitter;

/**
 * Finds the PHY rates with which the simulator's radios do what the recorded hop did. A capture
 * shows what was carried, and not what contention, ACKs and retries took besides. So the recorded
 * packets are sent through the simulated hop at their recorded times, with no sender behind them,
 * and each span's rate is corrected until the hop is busy for as long as the real one was.
 */
final class HopTuning {
  private static final int ROUNDS = 3;
  private static final double LARGEST_STEP = 2;

  /** What is left of the PHY rate for packets, as a first guess. */
  private static final double EFFICIENCY = 0.8;

  private static final int ACK_BYTES = 52;

  final WifiStandard standard;
  final ScriptedHop.Unrest unrest;

  /** For each span, in bits a second. */
  final double[] rates;

  private final HopCourse course;
  private final HopCrossings hop;

  HopTuning(HopCourse course, ScriptedHop.Unrest unrest, SplittableRandom random) {
    this.course = course;
    this.unrest = unrest;
    hop = course.crossings();
    standard = course.aggregated() ? WifiStandard.N : WifiStandard.G;
    double share = EFFICIENCY * (1 - unrest.errors()) * (1 - unrest.neighbours() / 2);
    rates = course.spans().stream().mapToDouble(span -> span.bitsPerSecond() / share).toArray();
    for (int round = 0; round < ROUNDS; round++) {
      // The last step is a half, which averages the luck of the last two rounds.
      correct(play(random.split()).busyTimes(), round + 1 < ROUNDS ? 1 : 0.5);
    }
  }

  private void correct(double[] busy, double gain) {
    for (int i = 0; i < rates.length; i++) {
      HopCourse.Span span = course.spans().get(i);
      double played = Arrays.stream(busy, span.firstRow(), span.endRow()).sum() - span.dead();
      double ratio = played * span.bitsPerSecond() / (span.bytes() * 8);
      rates[i] *= StrictMath.pow(Math.max(1 / LARGEST_STEP, Math.min(LARGEST_STEP, ratio)), gain);
    }
  }

  List<AirScript.Rate> scripted(double speed) {
    List<AirScript.Rate> scripted = new ArrayList<>();
    for (int i = 0; i < rates.length; i++) {
      scripted.add(new AirScript.Rate(nanos(course.spans().get(i).end()) + 1, rates[i] * speed));
    }
    return scripted;
  }

  static long nanos(double seconds) {
    return (long) (seconds * EventLoop.SECOND);
  }

  private HopCrossings play(SplittableRandom random) {
    List<AirScript.Break> breaks =
        course.silences().stream()
            .map(
                one ->
                    new AirScript.Break(
                        nanos(one.start()), nanos(one.start() + one.dead()), nanos(one.end()), 0))
            .toList();
    List<AirScript.Rate> scripted = scripted(1);
    // A hop that has fallen behind goes on at the last rate.
    scripted.add(new AirScript.Rate(EventLoop.NEVER, rates[rates.length - 1]));
    AirScript script = new AirScript(scripted, breaks, 0, 0, AirScript.Later.SAME);
    Playback playback = new Playback(new EventLoop(), new ScriptedAir(script, 0, 0, false, random));
    return playback.run(
        new ScriptedHop(standard, script, unrest, ScriptedHop.ENDLESS_QUEUE), random);
  }

  /** Both ends: sends each delivered packet at its time, and answers those that were answered. */
  private final class Playback extends Timer {
    private final double[] left = new double[hop.size()];
    private final ScriptedAir gate;
    private Hop data = Hop.NOWHERE;
    private Hop acks = Hop.NOWHERE;
    private int toSend = hop.nextTimed(0);
    private int toAnswer = toSend;

    Playback(EventLoop loop, ScriptedAir gate) {
      super(loop);
      this.gate = gate;
      Arrays.fill(left, Double.NaN);
    }

    HopCrossings run(ScriptedHop world, SplittableRandom random) {
      var exits = new WifiTransmitter.Exits(this::receive, Hop.NOWHERE);
      var outlets =
          new ScriptedHop.Outlets(
              exits, Hop.NOWHERE, hop.isTimedByAcks() ? this::note : Hop.NOWHERE);
      ScriptedHop.Inlets inlets = world.build(loop, 0, random, outlets);
      data = inlets.data();
      acks = inlets.acks();
      set(nanos(hop.entered(toSend)));
      loop.runUntil(EventLoop.NEVER);
      return hop.leaving(left);
    }

    @Override
    protected void fire() {
      data.accept(new Packet(0, toSend, hop.bytes(toSend)), loop.now());
      toSend = hop.nextTimed(toSend + 1);
      if (toSend < hop.size()) {
        set(nanos(hop.entered(toSend)));
      }
    }

    private void receive(Packet packet, long time) {
      int row = (int) packet.seq;
      int next = hop.nextTimed(row + 1);
      boolean answered =
          hop.isTimedByAcks() ? next == hop.size() || hop.left(next) > hop.left(row) : row % 2 == 1;
      if (answered) {
        acks.accept(new Packet(0, row, ACK_BYTES), time);
      }
      if (!hop.isTimedByAcks()) {
        note(packet, gate.release(time));
      }
    }

    private void note(Packet last, long time) {
      for (; toAnswer <= last.seq; toAnswer = hop.nextTimed(toAnswer + 1)) {
        left[toAnswer] = (double) time / EventLoop.SECOND;
      }
      if (toAnswer == hop.size()) {
        loop.stop();
      }
    }
  }
}
