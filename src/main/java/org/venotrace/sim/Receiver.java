package org.venotrace.sim;

/** The receiver of RFC 5681, with SACK blocks for the stacks that read them. */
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

  private long echo;
  private int stationNumber;
  private boolean congestionMark;

  public Receiver(ConnectionPlan connection, Hop out) {
    this.transport = connection.transport();
    this.flow = connection.flow();
    this.out = out;
    EventLoop loop = connection.loop();
    delayedAck = Timer.of(loop, () -> onAckTimer(loop.now()));
  }

  @Override
  public final void accept(Packet segment, long time) {
    Reassembly.Arrival arrival = held.add(segment.seq);
    if ((unanswered++ == 0 || arrival == Reassembly.Arrival.FILLS_HOLE) && updatesEcho(arrival)) {
      echo = segment.timestamp;
    }
    stationNumber = segment.stationNumber;
    congestionMark |= segment.congestionMark;
    long wait = ackDelay(segment, arrival, time);
    if (wait == 0) {
      acknowledge(arrival == Reassembly.Arrival.DUPLICATE ? segment.seq : -1, time);
    } else if (time + wait < delayedAck.deadline()) {
      delayedAck.set(time + wait);
    }
  }

  /** How long the ACK of this segment may wait; 0 sends it now. */
  protected long ackDelay(Packet segment, Reassembly.Arrival arrival, long time) {
    return transport.delayedAck() && arrival == Reassembly.Arrival.IN_ORDER && unanswered < 2
        ? ACK_DELAY
        : 0;
  }

  /** Whether the next ACK echoes the timestamp of such a segment. */
  protected boolean updatesEcho(Reassembly.Arrival arrival) {
    return true;
  }

  /** The window for the ACK that is about to leave, in segments. */
  protected int advertise() {
    return transport.maxWindow();
  }

  protected void onAckTimer(long time) {
    acknowledge(-1, time);
  }

  private void acknowledge(long duplicate, long time) {
    Packet ack = new Packet(flow, held.expected(), transport.headerBytes());
    ack.timestamp = echo;
    ack.stationNumber = stationNumber;
    ack.answers = unanswered;
    ack.congestionMark = congestionMark;
    ack.window = advertise();
    ack.sack = held.sackBlocks(SACK_BLOCKS);
    ack.duplicate = duplicate;
    unanswered = 0;
    congestionMark = false;
    delayedAck.cancel();
    out.accept(ack, time);
  }
}
