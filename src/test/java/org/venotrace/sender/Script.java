package org.venotrace.sender;

import static org.venotrace.sim.EventLoop.MILLISECOND;

import java.util.Map;
import org.venotrace.sim.AckEvent;
import org.venotrace.sim.DeliveryRate;
import org.venotrace.sim.Packet;

/** A connection with no network: a test dictates its ACKs and losses, and reads the window. */
final class Script implements Window {
  private final Sender sender;
  private final AckEvent ack = new AckEvent(new DeliveryRate());
  private double segments;
  private double threshold;
  private Phase phase = Phase.OPEN;
  private long firstUnacked;
  private long nextToSend;
  private long now;

  private Script(String name, Map<String, Double> parameters, double segments, double threshold) {
    this(name, new Settings(Form.PAPER, 1, parameters), segments, threshold);
  }

  private Script(String name, Settings settings, double segments, double threshold) {
    sender = Senders.named(name).create(settings);
    this.segments = segments;
    this.threshold = threshold;
    sender.onStart(this, now);
    fillWindow();
  }

  static Script onLinux(String name, double segments, double threshold) {
    return new Script(name, new Settings(Form.LINUX, 1, Map.of()), segments, threshold);
  }

  static Script inSlowStart(String name, double segments) {
    return new Script(name, Map.of(), segments, Integer.MAX_VALUE);
  }

  static Script inAvoidance(String name, double segments) {
    return inAvoidance(name, segments, Map.of());
  }

  static Script inAvoidance(String name, double segments, Map<String, Double> parameters) {
    return new Script(name, parameters, segments, 2);
  }

  Script at(double seconds) {
    now = Math.round(seconds * 1e9);
    return this;
  }

  /** Acknowledges one segment, and returns the window. */
  double ack(double rttMillis) {
    ack.reset(new Packet(0, ++firstUnacked, 0), now);
    ack.advanced = 1;
    ack.delivered = 1;
    ack.credit = 1;
    ack.rtt = Math.round(rttMillis * MILLISECOND);
    sender.onAck(this, ack);
    if (phase != Phase.FAST_RECOVERY) {
      sender.adjust(this, ack);
    }
    fillWindow();
    return segments;
  }

  double acks(int count, double rttMillis) {
    for (int i = 0; i < count; i++) {
      ack(rttMillis);
    }
    return segments;
  }

  /** Lets the sender see round trips, and puts the window back where it was. */
  Script measure(int count, double rttMillis) {
    double before = segments;
    acks(count, rttMillis);
    segments = before;
    return this;
  }

  /** A duplicate ACK with Snug's RI flag. */
  Script flaggedDuplicate() {
    Packet packet = new Packet(0, firstUnacked, 0);
    packet.randomLossMark = true;
    return duplicate(packet);
  }

  /** An ACK of one more segment with that flag, which leaves the window as it is. */
  Script flaggedNewAck() {
    Packet packet = new Packet(0, ++firstUnacked, 0);
    packet.randomLossMark = true;
    ack.reset(packet, now);
    ack.advanced = 1;
    ack.delivered = 1;
    sender.onAck(this, ack);
    return this;
  }

  /** A duplicate ACK with RedVegas's mark. */
  Script markedDuplicate() {
    Packet packet = new Packet(0, firstUnacked, 0);
    packet.congestionMark = true;
    return duplicate(packet);
  }

  private Script duplicate(Packet packet) {
    ack.reset(packet, now);
    sender.onAck(this, ack);
    return this;
  }

  /** A whole fast recovery; returns the window at its end. */
  double lose() {
    return lose(LossSignal.Kind.ACKS, 1);
  }

  double lose(LossSignal.Kind kind, int transmissions) {
    LossSignal loss = new LossSignal(now, kind, transmissions);
    boolean backsOff = sender.backsOff(this, loss);
    if (backsOff) {
      threshold = sender.thresholdAfterLoss(this, loss);
      segments = threshold;
    }
    enter(Phase.FAST_RECOVERY);
    enter(Phase.OPEN);
    if (backsOff) {
      sender.onRecovered(this, now);
    }
    return segments;
  }

  /** Returns the threshold. */
  double timeOut() {
    threshold = sender.thresholdAfterLoss(this, new LossSignal(now, LossSignal.Kind.TIMEOUT, 1));
    segments = 1;
    enter(Phase.TIMEOUT_RECOVERY);
    return threshold;
  }

  void enter(Phase next) {
    sender.onPhase(this, next, now);
    phase = next;
  }

  private void fillWindow() {
    nextToSend = Math.max(nextToSend, firstUnacked + (long) segments);
  }

  @Override
  public double segments() {
    return segments;
  }

  @Override
  public void setSegments(double segments) {
    this.segments = segments;
  }

  @Override
  public double threshold() {
    return threshold;
  }

  @Override
  public void setThreshold(double segments) {
    threshold = segments;
  }

  @Override
  public void setPacingRate(double segmentsPerSecond) {
    throw new UnsupportedOperationException("the papers' senders do not pace");
  }

  @Override
  public Phase phase() {
    return phase;
  }

  @Override
  public int inFlight() {
    return (int) (nextToSend - firstUnacked);
  }

  @Override
  public long firstUnacked() {
    return firstUnacked;
  }

  @Override
  public long nextToSend() {
    return nextToSend;
  }

  @Override
  public long smoothedRtt() {
    return ack.rtt;
  }

  @Override
  public int segmentBytes() {
    return 1000;
  }

  @Override
  public boolean isLimiting() {
    return true;
  }
}
