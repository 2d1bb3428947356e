package org.venotrace.sim;

import org.venotrace.sender.Phase;
import org.venotrace.sender.Sender;
import org.venotrace.sender.Window;

/** The sending end: the state that every stack has. As a {@link Hop} it takes the ACKs. */
public abstract class Source implements Hop, Window {
  protected final EventLoop loop;
  protected final Transport transport;
  protected final Sender sender;
  protected final Application application;
  private final int flow;
  private final Hop out;

  protected double cwnd = 1;
  protected double ssthresh = Integer.MAX_VALUE;

  /** Segments a second, or 0. */
  protected double pacingRate;

  protected long firstUnacked;

  /** The first segment never sent. */
  protected long nextNew;

  protected long fastRetransmits;
  protected long timeouts;

  private Phase phase = Phase.OPEN;
  private long transmissions;
  private boolean started;

  protected Source(ConnectionPlan connection, Hop out) {
    this.loop = connection.loop();
    this.transport = connection.transport();
    this.sender = connection.sender();
    this.flow = connection.flow();
    this.out = out;
    application = new Application(loop, connection.demand(), transport.segmentBytes());
    application.onWrite(this::written);
  }

  /** The application has written more: send what the windows allow. */
  protected abstract void onWrite();

  private void written() {
    if (!started) {
      started = true;
      sender.onStart(this, loop.now());
    }
    onWrite();
  }

  /** Sends a segment: the one at {@link #nextNew}, which then advances, or an earlier one again. */
  protected final void transmit(long seq) {
    transmit(segment(seq));
  }

  /** A segment that is about to be sent, for a stack that sets its flags. */
  protected final Packet segment(long seq) {
    Packet packet = new Packet(flow, seq, application.payload(seq) + transport.headerBytes());
    packet.timestamp = loop.now();
    return packet;
  }

  protected final void transmit(Packet packet) {
    transmissions++;
    nextNew = Math.max(nextNew, packet.seq + 1);
    out.accept(packet, loop.now());
  }

  /** Moves to another phase, and tells the sender. */
  protected final void enter(Phase next) {
    sender.onPhase(this, next, loop.now());
    phase = next;
  }

  public final Application application() {
    return application;
  }

  public final Outcome outcome() {
    return new Outcome(
        application.bytesBefore(firstUnacked),
        application.elapsed(),
        transmissions,
        transmissions - nextNew,
        fastRetransmits,
        timeouts);
  }

  @Override
  public final double segments() {
    return cwnd;
  }

  @Override
  public final void setSegments(double segments) {
    cwnd = segments >= 1 ? segments : 1;
  }

  @Override
  public final double threshold() {
    return ssthresh;
  }

  @Override
  public final void setThreshold(double segments) {
    ssthresh = segments;
  }

  @Override
  public final void setPacingRate(double segmentsPerSecond) {
    pacingRate = segmentsPerSecond;
  }

  @Override
  public final Phase phase() {
    return phase;
  }

  @Override
  public final long firstUnacked() {
    return firstUnacked;
  }

  @Override
  public final long nextToSend() {
    return nextNew;
  }

  @Override
  public final int segmentBytes() {
    return transport.segmentBytes();
  }
}
