package org.venotrace.packet;

import org.jspecify.annotations.Nullable;
import org.venotrace.capture.Bytes;

/** The part of a packet that is still to be decoded. Offsets are counted from its start. */
public final class Cursor {
  /** The first four bytes of an LLC header with SNAP. */
  public static final int SNAP = 0xaaaa0300;

  public byte[] data = new byte[0];
  public int at;

  /** Bytes that can be read. */
  public int captured;

  /** Bytes that were on the wire; never fewer than {@link #captured}. */
  public int length;

  /** The last field that named a protocol, and its value: what the packet is, if it is not TCP. */
  OtherProtocols.@Nullable Field field;

  int protocol;

  void name(OtherProtocols.Field field, int protocol) {
    this.field = field;
    this.protocol = protocol;
  }

  public void set(byte[] data, int at, int captured, int length) {
    this.data = data;
    this.at = at;
    this.captured = captured;
    this.length = length;
  }

  public boolean has(int bytes) {
    return captured >= bytes;
  }

  /** Why a header of that size cannot be read. */
  public Layer lacking(int bytes) {
    return length >= bytes ? Layer.TRUNCATED : Layer.MALFORMED;
  }

  public void skip(int bytes) {
    at += bytes;
    captured -= bytes;
    length -= bytes;
  }

  /** Passes a header, if all of it is there, and gives what follows it. */
  public Layer pass(int bytes, Layer next) {
    if (!has(bytes)) {
      return lacking(bytes);
    }
    skip(bytes);
    return next;
  }

  /** Takes an inner header's word for the length, which leaves padding and trailers out. */
  public void limit(int bytes) {
    length = bytes;
    captured = Math.min(captured, bytes);
  }

  /** Whether an LLC and SNAP header that carries an EtherType starts there. */
  public boolean startsWithSnap(int offset) {
    return has(offset + 8)
        && i32(offset) == SNAP
        && (u16(offset + 4) == 0 || u16(offset + 4) == 0xf8);
  }

  public int u8(int offset) {
    return data[at + offset] & 0xff;
  }

  public int u16(int offset) {
    return Bytes.u16(data, at + offset);
  }

  public int i32(int offset) {
    return Bytes.i32(data, at + offset);
  }

  public long u32(int offset) {
    return Bytes.u32(data, at + offset);
  }

  public long u48(int offset) {
    return Bytes.u48(data, at + offset);
  }

  public long i64(int offset) {
    return Bytes.i64(data, at + offset);
  }

  public int u16Le(int offset) {
    return Bytes.u16Le(data, at + offset);
  }

  public int i32Le(int offset) {
    return Bytes.i32Le(data, at + offset);
  }
}
