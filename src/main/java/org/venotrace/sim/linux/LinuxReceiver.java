package org.venotrace.sim.linux;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import org.venotrace.sim.ConnectionPlan;
import org.venotrace.sim.EventLoop;
import org.venotrace.sim.Hop;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Reassembly.Arrival;
import org.venotrace.sim.Receiver;

/** Linux's receiver, with an application that reads at once. */
final class LinuxReceiver extends Receiver {
  private static final long ACK_DELAY = 40 * MILLISECOND;
  private static final long IDLE = 200 * MILLISECOND;
  private static final int QUICK_ACKS = 16;

  /** After this many duplicate ACKs, the rest are gathered for a moment and sent as one. */
  private static final int PROMPT_DUPLICATES = 3;

  private final ReceiverHabits habits;
  private final boolean sack;
  private final boolean timestamps;
  private final long roundTrip;
  private int quickAcks;
  private long lastArrival = Long.MIN_VALUE / 2;
  private long duplicatesOf = -1;
  private int duplicates;
  private long lastSeq = -1;

  private int window;
  private int buffer;
  private long seenRtt;
  private long sampledAt = -1;
  private long sampleEnd;
  private long roundBegan;
  private long expectedAtRound;
  private long mostInARound;

  LinuxReceiver(ConnectionPlan connection, LinuxStack stack, Hop out) {
    super(connection, out);
    habits = stack.receiver();
    sack = stack.options().sack();
    roundTrip = transport.handshakeRtt();
    timestamps = stack.options().timestamps();
    seenRtt = timestamps ? roundTrip : EventLoop.NEVER;
    window = habits.firstWindow();
    buffer = habits.firstBuffer();
    // Below the first window, which would else keep the sender from ever showing a need for more.
    mostInARound = Math.max(1, Math.min(stack.initialWindow(), window / 2));
  }

  @Override
  protected long ackDelay(Packet segment, Arrival arrival, long time) {
    if (arrival == Arrival.DUPLICATE || time - lastArrival > IDLE + roundTrip) {
      quickAcks = Math.max(quickAcks, Math.min(QUICK_ACKS, Math.max(2, advertise() / 2)));
    }
    lastArrival = time;
    boolean follows = segment.seq == lastSeq + 1;
    lastSeq = segment.seq;
    int before = advertise();
    openWindow(arrival);
    if (advertise() > before) {
      quickAcks |= 1; // A window that grows is told at once.
    }
    if (arrival == Arrival.IN_ORDER || arrival == Arrival.FILLS_HOLE) {
      measureRtt(segment, time);
      tuneBuffer(time);
    }
    if (quickAcks > 0) {
      quickAcks--;
      return 0;
    }
    if (held.hasHoles() && !follows && unanswered > 1) {
      // An ACK has room for few blocks, so those held back are not left to be crowded out.
      return 0;
    }
    if (held.hasHoles()) {
      return arrival == Arrival.OUT_OF_ORDER ? duplicateDelay() : firstDuplicate();
    }
    // The application's read draws an ACK for a pushed or short segment.
    boolean read = segment.push || segment.bytes < transport.segmentBytes();
    boolean prompt =
        !transport.delayedAck()
            || arrival != Arrival.IN_ORDER
            || unanswered >= habits.segmentsPerAck()
            || (read && habits.segmentsPerAck() <= 2);
    // Segments joined by offload are passed up when their burst ends, and do not wait for the
    // timer.
    long wait =
        unanswered > 1 ? Math.min(ACK_DELAY, roundTrip / 8) : Ticks.expiry(time, ACK_DELAY) - time;
    return prompt ? 0 : wait;
  }

  private long firstDuplicate() {
    duplicatesOf = held.expected();
    duplicates = 1;
    return 0;
  }

  private long duplicateDelay() {
    if (duplicatesOf != held.expected()) {
      return firstDuplicate();
    }
    return sack && ++duplicates > PROMPT_DUPLICATES ? Math.min(MILLISECOND, roundTrip / 20) : 0;
  }

  /** The window gains two segments for each that arrives. */
  private void openWindow(Arrival arrival) {
    if (arrival != Arrival.DUPLICATE && (sack || arrival != Arrival.OUT_OF_ORDER)) {
      window = Math.min(buffer, window + 2);
    }
  }

  /** Each new echo of its timestamp is a sample; without those, the least time for a window. */
  private void measureRtt(Packet segment, long time) {
    if (timestamps && segment.timestamp / MILLISECOND != sampledAt) {
      sampledAt = segment.timestamp / MILLISECOND;
      long rise = roundTrip + segment.queueDelay - seenRtt;
      seenRtt += rise < 0 ? rise : rise / 8;
    } else if (!timestamps && held.expected() >= sampleEnd) {
      seenRtt = sampledAt < 0 ? seenRtt : Math.min(seenRtt, time - sampledAt);
      sampledAt = time;
      sampleEnd = held.expected() + advertise();
    }
  }

  /** Once a round trip, the buffer is fitted to what the application has read in it. */
  private void tuneBuffer(long time) {
    if (held.expected() == 1) {
      roundBegan = time;
      expectedAtRound = 1;
    } else if (time - roundBegan >= seenRtt) {
      long read = held.expected() - expectedAtRound;
      if (read > mostInARound) {
        // Room for two rounds, and for more while the sender is speeding up.
        long wanted = (2 * read + 16) * (mostInARound + 2 * (read - mostInARound)) / mostInARound;
        buffer = (int) Math.min(transport.maxWindow(), Math.max(buffer, wanted));
        mostInARound = read;
      }
      roundBegan = time;
      expectedAtRound = held.expected();
    }
  }

  /** RFC 7323: duplicates and segments beyond a hole leave the echo as it was. */
  @Override
  protected boolean updatesEcho(Arrival arrival) {
    return arrival == Arrival.IN_ORDER || arrival == Arrival.FILLS_HOLE;
  }

  @Override
  protected int advertise() {
    return Math.min(window, transport.maxWindow());
  }
}
