package org.venotrace.capture;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Numbers in a byte array: in network order, or little-endian where the name ends in Le. */
public final class Bytes {
  private static final VarHandle CHAR = view(char[].class);
  private static final VarHandle INT = view(int[].class);
  private static final VarHandle LONG = view(long[].class);

  private Bytes() {}

  private static VarHandle view(Class<?> type) {
    return MethodHandles.byteArrayViewVarHandle(type, ByteOrder.BIG_ENDIAN);
  }

  public static int u8(byte[] data, int at) {
    return data[at] & 0xff;
  }

  public static int u16(byte[] data, int at) {
    return (char) CHAR.get(data, at);
  }

  public static int i32(byte[] data, int at) {
    return (int) INT.get(data, at);
  }

  public static long u32(byte[] data, int at) {
    return i32(data, at) & 0xffffffffL;
  }

  public static long u48(byte[] data, int at) {
    return (long) u16(data, at) << 32 | u32(data, at + 2);
  }

  public static long i64(byte[] data, int at) {
    return (long) LONG.get(data, at);
  }

  public static int u16Le(byte[] data, int at) {
    return (data[at] & 0xff) | (data[at + 1] & 0xff) << 8;
  }

  public static int i32Le(byte[] data, int at) {
    return Integer.reverseBytes(i32(data, at));
  }

  public static long i64Le(byte[] data, int at) {
    return Long.reverseBytes(i64(data, at));
  }
}
