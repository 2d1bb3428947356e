package org.venotrace.capture;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The part of a stream that is being parsed. Records are read in place, without a copy. */
final class StreamWindow {
  /** Small enough to stay in the processor's cache between the read and the parsing. */
  private static final int BYTES = 128 << 10;

  private final InputStream in;
  private long dropped;
  private int limit;
  private boolean bigEndian;

  byte[] data = new byte[BYTES];
  int position;

  StreamWindow(InputStream in) {
    this.in = in;
  }

  /** Makes that many bytes readable at the position; false if the stream ends before. */
  boolean has(int bytes) throws IOException {
    return limit - position >= bytes || fill(bytes);
  }

  private boolean fill(int bytes) throws IOException {
    System.arraycopy(data, position, data, 0, limit - position);
    dropped += position;
    limit -= position;
    position = 0;
    while (limit < bytes) {
      if (limit == data.length) {
        data = Arrays.copyOf(data, 2 * limit);
      }
      int read = in.read(data, limit, data.length - limit);
      if (read < 0) {
        return false;
      }
      limit += read;
    }
    return true;
  }

  /** For a stream too short for another record: false if it ended cleanly. */
  boolean end() throws Damage {
    if (available() > 0) {
      throw Damage.cutOff(offset());
    }
    return false;
  }

  int available() {
    return limit - position;
  }

  /** The position, counted from the start of the stream. */
  long offset() {
    return dropped + position;
  }

  /** Takes the byte order in which the four bytes there read as the magic number, if any does. */
  boolean adoptOrder(int ahead, int magic) {
    int found = Bytes.i32(data, position + ahead);
    boolean known = found == magic || Integer.reverseBytes(found) == magic;
    if (known) {
      bigEndian = found == magic;
    }
    return known;
  }

  boolean isBigEndian() {
    return bigEndian;
  }

  int u16(int ahead) {
    return bigEndian ? Bytes.u16(data, position + ahead) : Bytes.u16Le(data, position + ahead);
  }

  int i32(int ahead) {
    int value = Bytes.i32Le(data, position + ahead);
    return bigEndian ? Integer.reverseBytes(value) : value;
  }

  /** The two ints at an index of {@link #data}, with the first in the low half. */
  long pairAt(int index) {
    long bits = Bytes.i64(data, index);
    return bigEndian ? Long.rotateLeft(bits, 32) : Long.reverseBytes(bits);
  }

  long u32(int ahead) {
    return i32(ahead) & 0xffffffffL;
  }

  long i64(int ahead) {
    return bigEndian ? Bytes.i64(data, position + ahead) : Bytes.i64Le(data, position + ahead);
  }
}
