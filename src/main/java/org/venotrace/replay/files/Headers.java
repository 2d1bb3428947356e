package org.venotrace.replay.files;

import java.nio.ByteBuffer;
import org.venotrace.flow.Endpoint;

/** Builds the IP and TCP headers of one direction. Checksums are those of a payload of zeros. */
final class Headers {
  static final int SYN = 0x02;
  static final int PUSH = 0x08;
  static final int ACK = 0x10;

  private static final int IPV4_BYTES = 20;
  private static final int IPV6_BYTES = 40;
  private static final int TCP_BYTES = 20;
  private static final byte TCP = 6;
  private static final byte HOP_LIMIT = 64;
  private static final short DONT_FRAGMENT = 0x4000;

  private final Endpoint from;
  private final Endpoint to;
  private short id;

  Headers(Endpoint from, Endpoint to) {
    this.from = from;
    this.to = to;
  }

  /** The options are those written into the buffer so far, in whole words. */
  byte[] of(int flags, int seq, int ack, int window, ByteBuffer options, int payload) {
    int tcpBytes = TCP_BYTES + options.position();
    int ipBytes = from.isIpv4() ? IPV4_BYTES : IPV6_BYTES;
    ByteBuffer out = ByteBuffer.allocate(ipBytes + tcpBytes);
    int addresses;
    if (from.isIpv4()) {
      out.putShort((short) 0x4500).putShort((short) (ipBytes + tcpBytes + payload));
      out.putShort(++id).putShort(DONT_FRAGMENT).put(HOP_LIMIT).put(TCP).putShort((short) 0);
      addresses = out.position();
      out.putInt((int) from.low()).putInt((int) to.low());
      out.putShort(addresses - Short.BYTES, checksum(out, 0, 0));
    } else {
      out.putInt(0x6000_0000).putShort((short) (tcpBytes + payload)).put(TCP).put(HOP_LIMIT);
      addresses = out.position();
      out.putLong(from.high()).putLong(from.low()).putLong(to.high()).putLong(to.low());
    }
    out.putShort((short) from.port()).putShort((short) to.port()).putInt(seq).putInt(ack);
    out.put((byte) ((tcpBytes / 4) << 4)).put((byte) flags).putShort((short) window);
    int checksumAt = out.position();
    out.putInt(0).put(options.flip());
    // The addresses lie just before the TCP header, so they are summed along with it.
    return out.putShort(checksumAt, checksum(out, addresses, TCP + tcpBytes + payload)).array();
  }

  /** RFC 1071, over what has been written from {@code start} on. */
  private static short checksum(ByteBuffer bytes, int start, int initial) {
    int sum = initial;
    for (int at = start; at < bytes.position(); at += Short.BYTES) {
      sum += bytes.getChar(at);
    }
    sum = (sum & 0xffff) + (sum >> 16);
    return (short) ~(sum + (sum >> 16));
  }
}
