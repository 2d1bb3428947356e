package org.venotrace.sim;

/** The receiver of RFC 5681, with SACK blocks, timestamps and ECN for the stacks that read them. */
public class Receiver implements Hop {
  private static final long ACK_DELAY = 100 * EventLoop.MILLISECOND;
  private static final int SACK_BLOCKS = 3;

  protected final Reassembly held = new Reassembly();
  protected final Transport transport;
  private final int flow;
  private final Hop out;
  private final Timer delayedAck;

  /** Segments since the last ACK. */
  protected int unanswered;

  private long acknowledged;
  private long duplicate = -1;
  private long echo;
  private int stationNumber;
  private boolean congestionMark;
  private boolean congestionEcho;

  public Receiver(ConnectionPlan connection, Hop out) {
    this.transport = connection.transport();
    this.flow = connection.flow();
    this.out = out;
    EventLoop loop = connection.loop();
    delayedAck = Timer.of(loop, () -> acknowledge(loop.now()));
  }

  @Override
  public void accept(Packet segment, long time) {
    boolean inOrder = take(segment) == Reassembly.Arrival.IN_ORDER;
    if (transport.delayedAck() && inOrder && unanswered < 2) {
      acknowledgeBy(time + ACK_DELAY);
    } else {
      acknowledge(time);
    }
  }

  /** Notes a segment for the next ACK. */
  protected final Reassembly.Arrival take(Packet segment) {
    Reassembly.Arrival arrival = held.add(segment.seq);
    unanswered++;
    if (segment.seq <= acknowledged) {
      echo = Math.max(echo, segment.timestamp); // RFC 7323, section 4.3.
    }
    if (arrival == Reassembly.Arrival.DUPLICATE) {
      duplicate = segment.seq;
    }
    stationNumber = segment.stationNumber;
    congestionMark |= segment.congestionMark;
    // RFC 3168, section 6.1.3: every ACK repeats the echo until the sender has answered it.
    congestionEcho = segment.congestionExperienced || (congestionEcho && !segment.windowReduced);
    return arrival;
  }

  /** The window for the ACK that is about to leave, in segments. */
  protected int advertise() {
    return transport.maxWindow();
  }

  protected final void acknowledgeBy(long time) {
    if (time < delayedAck.deadline()) {
      delayedAck.set(time);
    }
  }

  protected final void acknowledge(long time) {
    acknowledged = held.expected();
    Packet ack = new Packet(flow, acknowledged, transport.headerBytes());
    ack.timestamp = echo;
    ack.stationNumber = stationNumber;
    ack.answers = unanswered;
    ack.congestionMark = congestionMark;
    ack.congestionExperienced = congestionEcho;
    ack.window = advertise();
    ack.sack = held.sackBlocks(SACK_BLOCKS);
    ack.duplicate = duplicate;
    unanswered = 0;
    duplicate = -1;
    congestionMark = false;
    delayedAck.cancel();
    out.accept(ack, time);
  }
}
