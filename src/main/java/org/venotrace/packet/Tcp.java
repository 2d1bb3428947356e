package org.venotrace.packet;

import static org.venotrace.capture.Bytes.i32;
import static org.venotrace.capture.Bytes.i64;
import static org.venotrace.capture.Bytes.u16;
import static org.venotrace.capture.Bytes.u8;

/** The TCP header (RFC 9293) and its options (RFC 2018, RFC 7323). */
final class Tcp {
  private static final int HEADER = 20;

  /** Up to the window. The checksum and the urgent pointer can be done without. */
  private static final int NEEDED = 16;

  private static final int END = 0;
  private static final int NOP = 1;
  private static final int MSS = 2;
  private static final int WINDOW_SCALE = 3;
  private static final int SACK_PERMITTED = 4;
  private static final int SACK = 5;
  private static final int TIMESTAMPS = 8;

  /** Two NOPs and the head of a timestamps option, as RFC 7323 appendix A lays them out. */
  private static final int ALIGNED_TIMESTAMPS = 0x0101080a;

  private Tcp() {}

  /** Decodes a segment of that length, of which so many bytes were captured. */
  static Layer decode(byte[] data, int at, int captured, int length, Segment out) {
    if (captured < NEEDED) {
      return length < HEADER ? Layer.MALFORMED : Layer.TRUNCATED;
    }
    long first = i64(data, at);
    long second = i64(data, at + 8);
    int header = ((int) second >>> 28) * 4;
    if (header < HEADER || header > length) {
      return Layer.MALFORMED;
    }
    out.sourcePort = (int) (first >>> 48);
    out.destinationPort = (int) (first >> 32) & 0xffff;
    out.sequence = (int) first;
    out.acknowledgement = (int) (second >> 32);
    out.flags = (int) second >> 16 & 0x1ff;
    out.window = (int) second & 0xffff;
    out.payload = length - header;
    out.headerBytes += header;
    out.optionsCut = header > HEADER && captured < header;
    out.mss = Segment.ABSENT;
    out.windowScale = Segment.ABSENT;
    out.sackPermitted = false;
    out.sackBlocks = 0;
    out.checksum = captured >= NEEDED + 2 ? u16(data, at + 16) : 0;
    int from = at + HEADER;
    int cut = at + Math.min(header, captured);
    out.hasTimestamps = from + 12 <= cut && i32(data, from) == ALIGNED_TIMESTAMPS;
    if (out.hasTimestamps) {
      timestamps(data, from + 2, out);
      from += 12;
    }
    if (from < cut) {
      walkOptions(data, from, cut, at + header, out);
    }
    return Layer.SEGMENT;
  }

  /** The options lie from one offset to another, and the snap length may cut them before that. */
  private static void walkOptions(byte[] data, int from, int cut, int to, Segment out) {
    int at = from;
    while (at + 1 < cut && data[at] != END) {
      if (data[at] == NOP) {
        at++;
        continue;
      }
      int size = u8(data, at + 1);
      if (size < 2 || at + size > to) {
        return;
      }
      if (data[at] == SACK) {
        sack(data, at, Math.min(size, cut - at), out);
      } else if (at + size <= cut) {
        option(data, at, size, out);
      }
      at += size;
    }
  }

  private static void option(byte[] data, int at, int size, Segment out) {
    int kind = data[at];
    if (kind == TIMESTAMPS && size == 10) {
      timestamps(data, at, out);
    } else if (out.has(Segment.SYN)) {
      if (kind == MSS && size == 4) {
        out.mss = u16(data, at + 2);
      } else if (kind == WINDOW_SCALE && size == 3) {
        out.windowScale = u8(data, at + 2);
      } else if (kind == SACK_PERMITTED) {
        out.sackPermitted = true;
      }
    }
  }

  private static void timestamps(byte[] data, int at, Segment out) {
    long both = i64(data, at + 2);
    out.hasTimestamps = true;
    out.timestamp = (int) (both >> 32);
    out.timestampEcho = (int) both;
  }

  /** The snap length often cuts this option, and the first block is the one that matters most. */
  private static void sack(byte[] data, int at, int captured, Segment out) {
    int blocks = (captured - 2) / 8;
    out.sackBlocks = blocks;
    for (int edge = 0; edge < 2 * blocks; edge++) {
      out.sackEdges[edge] = i32(data, at + 2 + 4 * edge);
    }
  }
}
