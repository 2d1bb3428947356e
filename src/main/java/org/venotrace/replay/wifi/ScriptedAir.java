package org.venotrace.replay.wifi;

import java.util.SplittableRandom;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.wifi.AirConditions;

/** Plays an {@link AirScript} to one radio. */
final class ScriptedAir implements AirConditions {
  private static final AirScript.Break NO_MORE =
      new AirScript.Break(EventLoop.NEVER, EventLoop.NEVER, EventLoop.NEVER, 0);

  private final AirScript script;
  private final long start;
  private final double errors;
  private final boolean loses;
  private final SplittableRandom random;

  /** The loop's time at which the script's time is 0, in the present pass through it. */
  private long origin;

  private int rate;
  private int nextBreak;
  private AirScript.Break coming = NO_MORE;
  private int toSpare;
  private int toLose;
  private boolean losing;
  private double turnErrors;

  /**
   * Makes the air of one direction.
   *
   * @param errors the share of attempts that fail outside the breaks
   * @param loses whether frames are given up; an ACK that is lost is made good by the next
   */
  ScriptedAir(AirScript script, long start, double errors, boolean loses, SplittableRandom random) {
    this.script = script;
    this.errors = errors;
    this.loses = loses;
    this.random = random;
    this.start = start;
    origin = start;
    takeBreak();
  }

  /** Moves on to this time, and returns it on the script's clock. */
  private long seek(long time) {
    while (time - origin >= script.length()) {
      origin += script.length() - script.again();
      rate = 0;
      nextBreak = 0;
      takeBreak();
    }
    long now = time - origin;
    while (now >= script.rates().get(rate).until()) {
      rate++;
    }
    while (now >= coming.end()) {
      takeBreak();
    }
    return now;
  }

  private void takeBreak() {
    coming = nextBreak < script.breaks().size() ? script.breaks().get(nextBreak++) : NO_MORE;
    toSpare = coming.spared();
    toLose = loses ? coming.losses() : 0;
  }

  /** A frame must meet the first part of a fade to run out of attempts in it. */
  private boolean isLosing(long now) {
    return toLose > 0
        && now >= coming.start()
        && now
            < coming.end()
                - Math.min((coming.end() - coming.start()) / 2, 30 * EventLoop.MILLISECOND);
  }

  @Override
  public long nextContact(long time) {
    long now = seek(time);
    return now >= coming.start() && now < coming.alive() && !isLosing(now)
        ? origin + coming.alive()
        : time;
  }

  /** How many packets may wait now. */
  int room(long time) {
    return seek(time) >= coming.start() && time < origin + coming.alive()
        ? coming.room()
        : Integer.MAX_VALUE;
  }

  /** The time at which what crosses now comes out. */
  long release(long time) {
    return seek(time) >= coming.start() ? origin + coming.end() : time;
  }

  @Override
  public double rate(long time, int failures) {
    losing = isLosing(seek(time));
    // A rate that is too fast for the moment spoils much of an aggregate, or none of it.
    turnErrors = random.nextDouble() < 2 * errors ? random.nextDouble() : 0;
    double speed = time - start < script.later().from() ? 1 : script.later().speed();
    return speed * script.rates().get(rate).bitsPerSecond();
  }

  @Override
  public Attempt attempt(int packetBytes, int failures, boolean collided) {
    if (losing && toSpare-- > 0) {
      return Attempt.ARRIVES;
    }
    if (losing) {
      return toLose-- > 0 ? Attempt.GIVEN_UP : Attempt.RETRY;
    }
    if (collided || (turnErrors > 0 && random.nextDouble() < turnErrors)) {
      return Attempt.RETRY;
    }
    return loses && random.nextDouble() < script.strays() ? Attempt.GIVEN_UP : Attempt.ARRIVES;
  }
}
