package org.venotrace.replay.run;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.venotrace.replay.Prediction.WindowPoint;
import org.venotrace.sim.Outcome;
import org.venotrace.sim.Packet;
import org.venotrace.sim.Source;

/** Watches one replayed flow at both its ends, and makes a {@link Delivery} of it. */
final class Observer {
  private static final int MOST_POINTS = 400;

  /** An ACK that comes this long after the last arrival has waited for the receiver's timer. */
  private static final long ACK_TIMER = 30 * MILLISECOND;

  /** How many send times are kept; a segment is not timed if more were sent after it. */
  private static final int TIMED = 1 << 12;

  private final int flow;
  private final Workload.Stream stream;
  private final Profile profile;
  private final long start;
  private final long[] sentAt = new long[TIMED];
  private @Nullable Source source;

  /** The outcome when the segments that stand for themselves had been acknowledged. */
  private @Nullable Outcome exact;

  private List<WindowPoint> window = new ArrayList<>();
  private long sendsPerPoint = 1;
  private long sends;
  private long nextNew;
  private long highestAcked;
  private long lastArrival;
  private long heldBack = -1;
  private double waited;
  private long waits;

  Observer(int flow, Workload.Stream stream, Profile profile, long start) {
    this.flow = flow;
    this.stream = stream;
    this.profile = profile;
    this.start = start;
  }

  void watch(Source sender) {
    source = sender;
  }

  private Source source() {
    return Objects.requireNonNull(source);
  }

  void onSend(long seq, long time) {
    double seconds = (time - start) / 1e9;
    profile.addFlight(flow, seq + 1.0, (double) source().firstUnacked());
    if (seq < nextNew) {
      profile.addResend();
    } else {
      profile.addSend(1, seconds);
      nextNew = seq + 1;
    }
    if (nextNew - seq <= TIMED) {
      sentAt[(int) seq & (TIMED - 1)] = time;
    }
    if ((sends++ & (sendsPerPoint - 1)) == 0) {
      addPoint(seconds - stream.writes().get(0).notBefore() / 1e9);
    }
  }

  private void addPoint(double seconds) {
    double since = exact == null ? 0 : seconds - exact.duration() / 1e9;
    window.add(new WindowPoint(seconds + since * (stream.weight() - 1), source().segments()));
    if (window.size() == MOST_POINTS) {
      List<WindowPoint> half = new ArrayList<>(MOST_POINTS);
      for (int i = 0; i < MOST_POINTS; i += 2) {
        half.add(window.get(i));
      }
      window = half;
      sendsPerPoint *= 2;
    }
  }

  void onArrival(Packet segment, long time) {
    lastArrival = time;
    waited += (double) segment.queueDelay;
    waits++;
  }

  /** The receiver sends an ACK. */
  void onAnswer(Packet ack, long time) {
    heldBack = time - lastArrival > ACK_TIMER ? ack.seq : heldBack;
  }

  /** Times a round trip as a capture's reader does: by the ACK that first tells of a segment. */
  void onAck(Packet ack, long time) {
    long highest =
        ack.sack == null || ack.sack.length == 0 ? ack.seq : Math.max(ack.seq, ack.sack[1]);
    if (highest > highestAcked) {
      highestAcked = highest;
      if (highest != heldBack && nextNew - highest < TIMED) {
        long sent = sentAt[(int) (highest - 1) & (TIMED - 1)];
        profile.addRoundTrip((double) (nextNew - highest), (time - sent) / 1e9);
      }
    }
    if (exact == null && ack.seq > stream.exactSegments()) {
      exact = source().outcome();
    }
  }

  Delivery finish() {
    Outcome outcome =
        new Outcome(
            whole(Outcome::bytes),
            whole(Outcome::duration),
            whole(Outcome::transmissions),
            whole(Outcome::retransmissions),
            whole(Outcome::fastRetransmits),
            whole(Outcome::timeouts));
    return new Delivery(
        outcome,
        stream.writes().get(0).notBefore(),
        waited / Math.max(1, waits) / 1e6,
        Arrays.stream(source().application().deliveryTimes()).boxed().toList(),
        List.copyOf(window));
  }

  /** A count of the run, with what came after the exact part at its weight. */
  private long whole(ToLongFunction<Outcome> count) {
    long all = count.applyAsLong(source().outcome());
    long before = exact == null ? all : count.applyAsLong(exact);
    return before + Math.round((all - before) * stream.weight());
  }
}
