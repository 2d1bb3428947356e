package org.venotrace.sim.wifi;

import static org.venotrace.sim.wifi.WifiStandard.BLOCK_ACK_WINDOW;

import java.util.Arrays;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.queue.PacketQueue;
import org.venotrace.sim.wifi.AirConditions.Attempt;

/**
 * One direction of a Wi-Fi hop. It takes packets from its queue a little ahead of their turn, sends
 * them as aggregates, and sends again those that failed. The peer hands them on in order, so a
 * frame that is being retried holds back all behind it.
 */
public final class WifiTransmitter extends Contender implements Hop {
  /**
   * Where a packet goes from the air. Both get their packets in the one order of sending.
   *
   * @param givenUp takes those that ran out of attempts
   */
  public record Exits(Hop delivered, Hop givenUp) {}

  /** A driver keeps the next turn ready behind the one on the air, out of the queue's sight. */
  private static final int TURNS_HELD = 2;

  private static final class Frame {
    Packet packet = new Packet(Packet.CROSS_TRAFFIC, 0, 0);
    int failures;
    Attempt last = Attempt.RETRY;
  }

  private final SharedMedium medium;
  private final WifiStandard standard;
  private final PacketQueue queue;
  private final AirConditions conditions;
  private final Exits exits;

  /** By sequence number, from the oldest that the peer has not handed on. */
  private final Frame[] window = new Frame[BLOCK_ACK_WINDOW];

  private long oldest;
  private long next;

  /** The turn on the air has the unsettled frames below this one. */
  private long turnEnd;

  private int unsettled;
  private int unsettledBytes;
  private double rate;
  private int unanswered;

  WifiTransmitter(
      SharedMedium medium,
      WifiStandard standard,
      PacketQueue queue,
      AirConditions conditions,
      Exits exits) {
    this.medium = medium;
    this.standard = standard;
    this.queue = queue;
    this.conditions = conditions;
    this.exits = exits;
    Arrays.setAll(window, i -> new Frame());
  }

  /** Takes a packet at the loop's present time, so a {@code Delay} or an endpoint comes before. */
  @Override
  public void accept(Packet packet, long time) {
    queue.enqueue(packet, time);
    // Nothing is taken for a peer that is away, so the queue's manager sees that wait.
    if (conditions.nextContact(time) == time) {
      takeFromQueue(time);
    }
    medium.wake(this);
  }

  /** Packets in the queue, or taken from it and not yet handed on. */
  public int backlog() {
    return queue.packets() + (int) (next - oldest);
  }

  private void takeFromQueue(long now) {
    while (next - oldest < BLOCK_ACK_WINDOW && wantsMore()) {
      Packet packet = queue.dequeue(now);
      if (packet == null) {
        return;
      }
      Frame frame = frame(next++);
      frame.packet = packet;
      frame.failures = 0;
      frame.last = Attempt.RETRY;
      packet.queueDelay -= now;
      unsettled++;
      unsettledBytes += packet.bytes;
    }
  }

  private boolean wantsMore() {
    return unsettled < TURNS_HELD
        || unsettledBytes * 8e9 < TURNS_HELD * standard.longestAggregate() * rate;
  }

  private Frame frame(long sequence) {
    return window[(int) sequence & (BLOCK_ACK_WINDOW - 1)];
  }

  @Override
  long readyAt(long now) {
    return unsettled > 0 || queue.packets() > 0 ? conditions.nextContact(now) : EventLoop.NEVER;
  }

  @Override
  int unanswered() {
    return unanswered;
  }

  @Override
  long beginTurn(long now) {
    rate = conditions.rate(now, unsettled > 0 ? frame(oldest).failures : 0);
    takeFromQueue(now);
    long airtime = 0;
    for (turnEnd = oldest; turnEnd < next; turnEnd++) {
      Frame frame = frame(turnEnd);
      if (frame.last == Attempt.RETRY) {
        long longer = airtime + WifiStandard.frameTime(frame.packet.bytes, rate);
        if (airtime > 0 && longer > standard.longestAggregate()) {
          break;
        }
        airtime = longer;
      }
    }
    return airtime;
  }

  @Override
  void endTurn(long now, boolean collided) {
    int before = unsettled;
    for (long sequence = oldest; sequence < turnEnd; sequence++) {
      Frame frame = frame(sequence);
      if (frame.last == Attempt.RETRY) {
        frame.last = conditions.attempt(frame.packet.bytes, frame.failures++, collided);
        if (frame.last != Attempt.RETRY) {
          unsettled--;
          unsettledBytes -= frame.packet.bytes;
        }
      }
    }
    // The contention window starts afresh after an answer, and after a frame is given up.
    unanswered = unsettled < before || before == 0 ? 0 : unanswered + 1;
    release(now);
    takeFromQueue(now);
  }

  private void release(long now) {
    while (oldest < next && frame(oldest).last != Attempt.RETRY) {
      Frame frame = frame(oldest++);
      Packet packet = frame.packet;
      packet.queueDelay += now;
      (frame.last == Attempt.ARRIVES ? exits.delivered : exits.givenUp).accept(packet, now);
    }
  }
}
