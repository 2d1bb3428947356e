package org.venotrace.sim.linux;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Reassembly;
import org.venotrace.sim.Receiver;

/** A receiver that times its ACKs as Linux does in the recorded runs. */
final class LinuxReceiver extends Receiver {
  private static final long ACK_DELAY = 40 * MILLISECOND;

  /** At the start and after a silence, so many segments are each answered at once. */
  private static final int PROMPT_ACKS = 16;

  private static final long SILENCE = 200 * MILLISECOND;

  /** After the duplicates that a fast retransmit needs, SACKs wait a moment to go as one. */
  private static final int PROMPT_DUPLICATES = 3;

  private static final long LONGEST_SACK_WAIT = MILLISECOND;
  private static final long TIMER_SLACK = MILLISECOND / 10;
  private static final int MOST_SEGMENTS_PER_SACK = 44;

  private final boolean sack;
  private final int segmentsPerAck;
  private final TunedWindow window;

  private long lastArrival = Long.MIN_VALUE / 2;
  private int promptAcks;
  private int duplicates;

  /** What the segments since the last {@link #answer} ask for. */
  private boolean urgent;

  private boolean outOfOrder;
  private boolean pushed;

  LinuxReceiver(ConnectionPlan connection, Hop out, LinuxStack stack) {
    super(connection, out);
    sack = stack.options().sack();
    segmentsPerAck = transport.delayedAck() ? stack.receiver().segmentsPerAck() : 1;
    window = new TunedWindow(stack, transport);
  }

  @Override
  public void accept(Packet segment, long time) {
    receive(segment, time);
    answer(time, true);
  }

  /** Takes a segment, alone or as a part of a merged run. */
  void receive(Packet segment, long time) {
    if (time - lastArrival > SILENCE + transport.handshakeRtt()) {
      promptAcks = Math.min(PROMPT_ACKS, (window.segments() + 1) / 2);
    }
    lastArrival = time;
    Reassembly.Arrival arrival = take(segment);
    outOfOrder = arrival == Reassembly.Arrival.OUT_OF_ORDER;
    if (arrival == Reassembly.Arrival.FILLS_HOLE) {
      duplicates = held.hasHoles() ? 1 : 0;
    }
    boolean opened =
        arrival != Reassembly.Arrival.DUPLICATE
            && window.onSegment(segment, time, sack || !outOfOrder);
    urgent |=
        segment.congestionExperienced
            || segment.windowReduced
            || (opened && segmentsPerAck <= 2)
            || (arrival != Reassembly.Arrival.IN_ORDER && !outOfOrder);
    pushed = segment.push;
  }

  /**
   * Answers a run. After the {@code last} of a batch the application reads, which may draw an ACK.
   */
  void answer(long time, boolean last) {
    long wait = urgent || promptAcks > 0 ? 0 : outOfOrder ? sackWait() : ackWait(time, last);
    duplicates += outOfOrder ? 1 : 0;
    urgent = false;
    if (wait == 0) {
      promptAcks = Math.max(0, promptAcks - 1);
      acknowledge(time);
    } else {
      acknowledgeBy(time + wait);
    }
  }

  private long sackWait() {
    boolean prompt =
        !sack
            || segmentsPerAck == 1
            || duplicates < PROMPT_DUPLICATES
            || unanswered > MOST_SEGMENTS_PER_SACK;
    return prompt ? 0 : Math.min(window.roundTrip() / 20, LONGEST_SACK_WAIT) + TIMER_SLACK;
  }

  private long ackWait(long time, boolean last) {
    if (unanswered >= segmentsPerAck) {
      return 0;
    }
    if (segmentsPerAck > 2) {
      // A host that stretches its ACKs does so for packets that come close together.
      return Math.min(ACK_DELAY, window.roundTrip() / 4 + 1);
    }
    return pushed && last ? 0 : KernelClock.after(time, ACK_DELAY) - time;
  }

  @Override
  protected int advertise() {
    return window.segments();
  }
}
