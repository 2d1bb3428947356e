package org.venotrace.sim.wifi;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Timer;

/**
 * One channel, shared by 802.11's distributed coordination function: each radio counts down a
 * random number of idle slots, and those that reach 0 in the same slot collide. Every radio hears
 * every other. A turn costs two events, however many frames it carries.
 */
final class SharedMedium extends Timer {
  private final WifiStandard standard;
  private final SplittableRandom random;
  private Contender[] radios = new Contender[0];
  private int senders;
  private long busyTime;
  private long busyUntil;

  SharedMedium(EventLoop loop, WifiStandard standard, SplittableRandom random) {
    super(loop);
    this.standard = standard;
    this.random = random;
  }

  void add(Contender radio) {
    radios = Arrays.copyOf(radios, radios.length + 1);
    radios[radios.length - 1] = radio;
    wake(radio);
  }

  /** The radio may have something to send now. */
  void wake(Contender radio) {
    if (senders == 0 && radio.startAt == EventLoop.NEVER) {
      contend(radio);
    }
  }

  private void contend(Contender radio) {
    long ready = radio.readyAt(loop.now());
    if (ready == EventLoop.NEVER) {
      return;
    }
    if (radio.backoff < 0) {
      radio.backoff = random.nextInt(standard.contentionWindow(radio.unanswered()) + 1);
    }
    radio.startAt = ready + standard.idleGap() + radio.backoff * standard.slot();
    if (radio.startAt < deadline()) {
      set(radio.startAt);
    }
  }

  @Override
  protected void fire() {
    if (senders == 0) {
      beginTurns(loop.now());
    } else {
      endTurns(loop.now());
    }
  }

  private void beginTurns(long now) {
    long longest = 0;
    for (Contender radio : radios) {
      if (radio.startAt == EventLoop.NEVER) {
        continue;
      }
      long slotsLeft = (radio.startAt - now) / standard.slot();
      radio.startAt = EventLoop.NEVER;
      radio.backoff = (int) Math.min(radio.backoff, slotsLeft);
      if (slotsLeft == 0 && radio.readyAt(now) == now) {
        radio.backoff = -1;
        radio.sending = true;
        senders++;
        longest = Math.max(longest, radio.beginTurn(now));
      }
    }
    if (senders == 0) {
      wakeAll(); // The winner's peer left while it counted down.
      return;
    }
    busyUntil = now + longest + standard.turnOverhead();
    busyTime += busyUntil - now;
    set(busyUntil);
  }

  private void endTurns(long now) {
    for (Contender radio : radios) {
      if (radio.sending) {
        radio.sending = false;
        radio.endTurn(now, senders > 1);
      }
    }
    senders = 0;
    wakeAll();
  }

  private void wakeAll() {
    for (Contender radio : radios) {
      wake(radio);
    }
  }

  /** The time for which the air has been in use until now. */
  long busyTime() {
    return busyTime - Math.max(0, busyUntil - loop.now());
  }
}
