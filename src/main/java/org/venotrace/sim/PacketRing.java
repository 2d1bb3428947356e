package org.venotrace.sim;

/** A growing ring of packets, each with a time. */
public final class PacketRing {
  private Packet[] packets = new Packet[64];
  private long[] times = new long[64];
  private int head;
  private int size;

  public int size() {
    return size;
  }

  public long firstTime() {
    return times[head];
  }

  public long time(int index) {
    return times[(head + index) & (times.length - 1)];
  }

  public Packet get(int index) {
    return packets[(head + index) & (packets.length - 1)];
  }

  public void add(Packet packet, long time) {
    if (size == packets.length) {
      grow();
    }
    int slot = (head + size++) & (packets.length - 1);
    packets[slot] = packet;
    times[slot] = time;
  }

  public Packet remove() {
    Packet packet = packets[head];
    head = (head + 1) & (packets.length - 1);
    size--;
    return packet;
  }

  private void grow() {
    Packet[] morePackets = new Packet[2 * size];
    long[] moreTimes = new long[2 * size];
    for (int i = 0; i < size; i++) {
      morePackets[i] = get(i);
      moreTimes[i] = time(i);
    }
    packets = morePackets;
    times = moreTimes;
    head = 0;
  }
}
