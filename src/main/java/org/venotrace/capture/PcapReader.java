package org.venotrace.capture;

import java.io.IOException;

/** The classic format of libpcap (draft-ietf-opsawg-pcap). */
final class PcapReader implements RecordReader {
  static final int MICROSECOND_MAGIC = 0xa1b2c3d4;
  static final int NANOSECOND_MAGIC = 0xa1b23c4d;

  /** Written by patched Linux tcpdumps, which live on in routers: 8 more bytes in each record. */
  private static final int MODIFIED_MAGIC = 0xa1b2cd34;

  private static final int FILE_HEADER = 24;
  private static final long NANOS_PER_SECOND = 1_000_000_000L;

  /** libpcap's greatest snap length, which writers that state a smaller one do not always obey. */
  private static final int USUAL_MAX_BYTES = 262_144;

  private final StreamWindow in;
  private int nanosPerTick;
  private int recordHeader;
  private int maxCaptured;
  private int linkType;

  static boolean recognises(StreamWindow in) {
    return in.adoptOrder(0, MICROSECOND_MAGIC)
        || in.adoptOrder(0, NANOSECOND_MAGIC)
        || in.adoptOrder(0, MODIFIED_MAGIC);
  }

  PcapReader(StreamWindow in) throws IOException {
    this.in = in;
    fileHeader();
  }

  private void fileHeader() throws IOException {
    if (!in.has(FILE_HEADER)) {
      throw Damage.cutOffInHeader(in.offset() + in.available());
    }
    nanosPerTick = in.i32(0) == NANOSECOND_MAGIC ? 1 : 1000;
    recordHeader = in.i32(0) == MODIFIED_MAGIC ? 24 : 16;
    maxCaptured = (int) Math.min(MAX_RECORD_BYTES, Math.max(USUAL_MAX_BYTES, in.u32(16)));
    // The upper half tells of a frame check sequence.
    linkType = in.i32(20) & 0xffff;
    in.position += FILE_HEADER;
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    StreamWindow in = this.in;
    if (!in.has(recordHeader)) {
      return in.end();
    }
    int captured = in.i32(8);
    long fraction = in.u32(4);
    if (!isOrdinary(captured, fraction)) {
      return unusual(frame);
    }
    take(frame, captured, fraction);
    return true;
  }

  @Override
  public void passRun(Frame frame, long until, FrameSink sink) {
    StreamWindow in = this.in;
    int limit = in.position + in.available();
    int at = in.position;
    while (limit - at > recordHeader) {
      long stamp = in.pairAt(at);
      long lengths = in.pairAt(at + 8);
      int captured = (int) lengths;
      long fraction = stamp >>> 32;
      long time = nanos(stamp & 0xffffffffL, fraction);
      int offset = at + recordHeader;
      if (!isOrdinary(captured, fraction) || captured > limit - offset || time > until) {
        break;
      }
      frame.follow(offset, captured, (int) (lengths >> 32), time);
      sink.accept(frame);
      at = offset + captured;
    }
    in.position = at;
  }

  private long nanos(long seconds, long fraction) {
    return seconds * NANOS_PER_SECOND + fraction * nanosPerTick;
  }

  private boolean isOrdinary(int captured, long fraction) {
    return captured > 0 && captured <= maxCaptured && fraction <= NANOS_PER_SECOND;
  }

  private void take(Frame frame, int captured, long fraction) throws IOException {
    StreamWindow in = this.in;
    if (!in.has(recordHeader + captured)) {
      throw Damage.cutOff(in.offset());
    }
    frame.data = in.data;
    frame.offset = in.position + recordHeader;
    frame.captured = captured;
    frame.length = Math.max(captured, in.i32(12));
    frame.time = nanos(in.u32(0), fraction);
    frame.linkType = linkType;
    in.position += recordHeader + captured;
  }

  /** The header of a file that was joined on with cat, a record with no bytes, or damage. */
  private boolean unusual(Frame frame) throws IOException {
    while (recognises(in)) {
      fileHeader();
      if (!in.has(recordHeader)) {
        return in.end();
      }
    }
    int captured = in.i32(8);
    if (captured < 0 || captured > maxCaptured) {
      throw Damage.impossibleLength(in.offset(), "record", captured);
    }
    if (in.u32(4) > NANOS_PER_SECOND) {
      throw Damage.at(in.offset(), "a record has an impossible time");
    }
    if (captured == 0 && in.i32(12) == 0 && in.i32(0) == 0) {
      throw Damage.at(in.offset(), "zeros stand where a record should");
    }
    take(frame, captured, in.u32(4));
    return true;
  }
}
