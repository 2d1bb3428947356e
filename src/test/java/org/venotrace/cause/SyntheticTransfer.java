package org.venotrace.cause;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.venotrace.packet.Segment;
import org.venotrace.packet.SegmentSink;

/**
 * A Reno transfer with SACK over a {@link SyntheticPath}, as captured at the sender, after the
 * queue and at the receiver. It shares no code with the product's emulator.
 */
public final class SyntheticTransfer {
  public static final int PORT = 5001;
  static final int MSS = 1448;
  private static final long MS = 1_000_000;
  static final int ISN = 0xffff0000;

  /** The sender's clock runs this much fast. */
  private static final double DRIFT = 1.00008;

  public final List<Segment> atSender = new ArrayList<>();
  final List<Segment> afterQueue = new ArrayList<>();
  public final List<Segment> atReceiver = new ArrayList<>();
  final List<Judged.Drop> drops = new ArrayList<>();

  public int receiveWindow = 1 << 22;

  /** The application writes this many segments each second; 0 for all at once. */
  public int segmentsEachSecond;

  public int sendBufferSegments = Integer.MAX_VALUE;
  long clientAddress = 0xc0000202L;
  int clientPort = 40000;
  boolean timestamps = true;
  public boolean delayedAcks;

  private record Event(long time, long order, Runnable action) {}

  private record Sent(int index, long order) {}

  private final SyntheticPath path;
  private final int segments;
  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingLong(Event::time).thenComparingLong(Event::order));
  private final ArrayDeque<Sent> flight = new ArrayDeque<>();
  private final ArrayDeque<Integer> toResend = new ArrayDeque<>();
  private final BitSet received = new BitSet();
  private long now;
  private long scheduled;
  private long transmissions;
  private long recoveryEnds;
  private long lastProgress;
  private long interfaceFree;
  private int next;
  private int unacknowledged = -1;
  private int acknowledged;
  private int echoToReceiver;
  private int echoToSender;
  private double window = 10;
  private double threshold = Double.MAX_VALUE;

  public SyntheticTransfer(SyntheticPath path, int segments) {
    this.path = path;
    this.segments = segments;
  }

  public SyntheticTransfer run() {
    runTogether(this);
    return this;
  }

  /** On one clock, so that transfers with the same path share it. */
  static void runTogether(SyntheticTransfer... transfers) {
    List.of(transfers).forEach(SyntheticTransfer::open);
    while (true) {
      Optional<SyntheticTransfer> due =
          Stream.of(transfers)
              .filter(one -> !one.events.isEmpty())
              .min(Comparator.comparingLong(one -> one.events.element().time()));
      if (due.isEmpty()) {
        break;
      }
      Event event = due.get().events.remove();
      due.get().now = event.time();
      event.action().run();
    }
    List.of(transfers).forEach(SyntheticTransfer::numberFrames);
  }

  private void open() {
    long half = path.rtt / 2;
    shake(false, -1, Segment.SYN, half, 0);
    shake(true, -1, Segment.SYN | Segment.ACK, half + 1000, 2 * half);
    shake(false, 0, Segment.ACK, 3 * half, 2 * half + 1000);
    now = 3 * half;
    lastProgress = now;
    at(now + 1000, this::tick);
  }

  private void numberFrames() {
    for (List<Segment> capture : List.of(atSender, afterQueue, atReceiver)) {
      capture.sort(Comparator.comparingLong(segment -> segment.time));
      for (int i = 0; i < capture.size(); i++) {
        capture.get(i).frame = i + 1L;
      }
    }
  }

  /** What the product makes of one of the captures, against the true drops. */
  public Judged judge(List<Segment> capture, CauseOptions options) {
    return Judged.of(drops, Judged.track(PORT, sink -> play(capture, sink)), options);
  }

  public Judged judge(List<Segment> capture) {
    return judge(capture, CauseOptions.DEFAULT);
  }

  public static void play(List<Segment> capture, SegmentSink sink) {
    capture.forEach(sink::accept);
  }

  private void shake(
      boolean fromSender, int offset, int flags, long senderTime, long receiverTime) {
    for (List<Segment> capture : List.of(atSender, afterQueue, atReceiver)) {
      Segment segment = segment(fromSender, capture == atSender ? senderTime : receiverTime);
      segment.flags = flags;
      segment.sequence = (fromSender ? ISN : 0) + 1 + offset;
      segment.acknowledgement = fromSender ? 1 : ISN + 1;
      segment.timestamp = ticks(fromSender ? senderTime : receiverTime);
      segment.mss = MSS + (timestamps ? 12 : 0);
      segment.windowScale = 7;
      segment.sackPermitted = true;
      segment.window = offset < 0 ? Math.min(65535, receiveWindow) : segment.window;
      capture.add(segment);
    }
  }

  private void at(long time, Runnable action) {
    events.add(new Event(time, scheduled++, action));
  }

  private void tick() {
    if (flight.isEmpty()) {
      lastProgress = now;
    } else if (now - lastProgress > 500 * MS + 2 * path.rtt) {
      flight.stream().map(Sent::index).sorted().forEach(toResend::add);
      flight.clear();
      threshold = Math.max(2, window / 2);
      window = 1;
      recoveryEnds = transmissions;
      lastProgress = now;
    }
    sendAll();
    if (acknowledged < segments) {
      at(now + 50 * MS, this::tick);
    }
  }

  private void sendAll() {
    long written =
        segmentsEachSecond == 0 ? segments : segmentsEachSecond * (1 + now / (1000 * MS));
    long allowed = (long) acknowledged + Math.min(receiveWindow / MSS, sendBufferSegments);
    while (flight.size() < (int) window) {
      Integer resend = toResend.poll();
      if (resend == null && next >= Math.min(Math.min(segments, written), allowed)) {
        return;
      }
      send(resend == null ? next++ : resend);
    }
  }

  private void send(int index) {
    interfaceFree = Math.max(now + 5000, interfaceFree + 12_000);
    Sent sent = new Sent(index, transmissions++);
    flight.add(sent);
    int stamp = ticks(interfaceFree);
    int echo = echoToReceiver;
    atSender.add(data(sent, interfaceFree, stamp, echo));
    SyntheticPath.Passage passage = path.carry(interfaceFree);
    if (passage.cause() == null || passage.cause() == Cause.RANDOM) {
      afterQueue.add(data(sent, passage.time(), stamp, echo));
    }
    if (passage.cause() != null) {
      drops.add(new Judged.Drop(1 + (long) index * MSS, passage.cause()));
    } else {
      long arrival = passage.time() + path.rtt / 2;
      arrival += path.hostBatch == 0 ? 0 : path.hostBatch - arrival % path.hostBatch;
      Segment arriving = data(sent, arrival, stamp, echo);
      arriving.ecn = passage.marked() ? Segment.CONGESTION_EXPERIENCED : 0;
      at(arriving.time, () -> arrive(sent, arriving));
    }
  }

  private void arrive(Sent sent, Segment data) {
    atReceiver.add(data);
    if (sent.index() <= received.nextClearBit(0) && unacknowledged < 0) {
      echoToSender = data.timestamp;
    }
    boolean inOrder = sent.index() == received.cardinality() && sent.index() == received.length();
    received.set(sent.index());
    if (delayedAcks && inOrder && unacknowledged < 0) {
      unacknowledged = sent.index();
      at(
          now + 40 * MS,
          () -> {
            if (unacknowledged == sent.index()) {
              acknowledge(sent);
            }
          });
    } else {
      acknowledge(sent);
    }
  }

  private void acknowledge(Sent sent) {
    unacknowledged = -1;
    atReceiver.add(ack(sent.index(), now + 1000));
    Segment ack = ack(sent.index(), now + path.rtt / 2 + path.returnWait.applyAsLong(now));
    int inOrder = received.nextClearBit(0);
    at(ack.time, () -> takeAck(sent, inOrder, ack));
  }

  /** The path keeps order, so whatever was sent before this packet and is still out is lost. */
  private void takeAck(Sent sent, int inOrder, Segment ack) {
    atSender.add(ack);
    acknowledged = inOrder;
    echoToReceiver = ack.timestamp;
    lastProgress = now;
    while (!flight.isEmpty() && flight.getFirst().order() <= sent.order()) {
      Sent oldest = flight.removeFirst();
      if (oldest.order() < sent.order() && oldest.index() >= inOrder) {
        toResend.add(oldest.index());
        if (oldest.order() >= recoveryEnds) {
          threshold = Math.max(2, window / 2);
          window = threshold;
          recoveryEnds = transmissions;
        }
      }
    }
    window += window < threshold ? 1 : 1 / window;
    window = Math.min(window, Math.max(10, 2.0 * (next - acknowledged) + 2));
    sendAll();
  }

  private Segment data(Sent sent, long time, int stamp, int echo) {
    Segment segment = segment(true, time);
    segment.sequence = ISN + 1 + sent.index() * MSS;
    segment.acknowledgement = 1;
    segment.payload = MSS;
    segment.timestamp = stamp;
    segment.timestampEcho = echo;
    return segment;
  }

  private Segment ack(int index, long time) {
    Segment segment = segment(false, time);
    int inOrder = received.nextClearBit(0);
    segment.sequence = 1;
    segment.acknowledgement = ISN + 1 + inOrder * MSS;
    segment.timestamp = ticks(now);
    segment.timestampEcho = echoToSender;
    int block = index > inOrder ? index : received.nextSetBit(inOrder);
    if (block >= 0) {
      segment.sackBlocks = 1;
      segment.sackEdges[0] = ISN + 1 + (received.previousClearBit(block) + 1) * MSS;
      segment.sackEdges[1] = ISN + 1 + received.nextClearBit(block) * MSS;
    }
    return segment;
  }

  static int ticks(long time) {
    return 1000 + (int) ((double) time * DRIFT / MS);
  }

  Segment segment(boolean fromSender, long time) {
    Segment segment = new Segment();
    segment.time = time;
    segment.sourceLow = Segment.IPV4_MAPPED | (fromSender ? 0xc0000201L : clientAddress);
    segment.destinationLow = Segment.IPV4_MAPPED | (fromSender ? clientAddress : 0xc0000201L);
    segment.sourcePort = fromSender ? PORT : clientPort;
    segment.destinationPort = fromSender ? clientPort : PORT;
    segment.ipId = Segment.ABSENT;
    segment.hopLimit = 64;
    segment.flags = Segment.ACK;
    segment.window = receiveWindow >> 7;
    segment.headerBytes = timestamps ? 52 : 40;
    segment.hasTimestamps = timestamps;
    segment.mss = Segment.ABSENT;
    segment.windowScale = Segment.ABSENT;
    return segment;
  }
}
