package org.venotrace.sim;

/** A fixed delay that keeps packets in order, and hands each over when the clock reaches it. */
public final class Delay extends Timer implements Hop {
  private final long delay;
  private final PacketRing line = new PacketRing();
  private Hop next;

  public Delay(EventLoop loop, long delay, Hop next) {
    super(loop);
    this.delay = delay;
    this.next = next;
  }

  /** Leads the line elsewhere. A path is a ring, so one of its parts must be joined up last. */
  public void leadTo(Hop next) {
    this.next = next;
  }

  @Override
  public void accept(Packet packet, long time) {
    if (line.size() == 0) {
      set(time + delay);
    }
    line.add(packet, time + delay);
  }

  @Override
  protected void fire() {
    Packet packet = line.remove();
    if (line.size() > 0) {
      set(line.firstTime());
    }
    next.accept(packet, loop.now());
  }
}
