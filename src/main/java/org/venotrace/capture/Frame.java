package org.venotrace.capture;

/** One captured frame. A source fills the same instance again, and its bytes, at each step. */
public final class Frame {
  public byte[] data = new byte[0];

  /** Where the frame starts in {@link #data}. */
  public int offset;

  public int captured;

  /** Bytes on the wire; never fewer than {@link #captured}. */
  public int length;

  /** A number from the LINKTYPE registry; see {@link LinkType}. */
  public int linkType;

  /** Nanoseconds since 1970, as the file has them. */
  public long time;

  /** From 1, as Wireshark counts. */
  public long number;

  /** Blocks since the frame before that hold no packet, and yet take a number in Wireshark. */
  int numbersBefore;

  /** Which of the section's interfaces took it; 0 in a pcap file. */
  public int interfaceId;

  /** How many interfaces the section has described so far. */
  public int interfaces = 1;

  /** Becomes the next frame of the same interface, in the same bytes. */
  void follow(int offset, int captured, int length, long time) {
    this.offset = offset;
    this.captured = captured;
    this.length = Math.max(captured, length);
    this.time = time;
    number++;
  }

  /** Becomes a copy that outlives the other's bytes. */
  void copy(Frame other) {
    if (data.length < other.captured) {
      data = new byte[other.captured];
    }
    System.arraycopy(other.data, other.offset, data, 0, other.captured);
    offset = 0;
    captured = other.captured;
    length = other.length;
    linkType = other.linkType;
    time = other.time;
    number = other.number;
    interfaceId = other.interfaceId;
    interfaces = other.interfaces;
  }
}
