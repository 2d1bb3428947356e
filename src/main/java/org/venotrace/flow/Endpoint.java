package org.venotrace.flow;

import java.nio.ByteBuffer;
import org.venotrace.packet.Segment;

/** An address and a port. IPv4 addresses are held as IPv4-mapped IPv6 ones. */
public record Endpoint(long high, long low, int port) {
  private static final int GROUPS = 8;

  public boolean sameHost(Endpoint other) {
    return high == other.high && low == other.low;
  }

  public boolean isIpv4() {
    return high == 0 && (low & 0xffffffff00000000L) == Segment.IPV4_MAPPED;
  }

  /** As {@link Segment#direction} of the packets from here to there. */
  public long directionTo(Endpoint there) {
    return Segment.direction(high, low, there.high, there.low, (long) port << 16 | there.port);
  }

  /** The address in dotted form, or in the short form of RFC 5952, which the JDK does not write. */
  public String address() {
    if (isIpv4()) {
      return (low >> 24 & 255)
          + "."
          + (low >> 16 & 255)
          + "."
          + (low >> 8 & 255)
          + "."
          + (low & 255);
    }
    char[] groups = new char[GROUPS];
    ByteBuffer.allocate(2 * GROUPS).putLong(high).putLong(low).flip().asCharBuffer().get(groups);
    int zerosEnd = 0;
    int zeros = 0;
    for (int i = 0, run = 0; i < GROUPS; i++) {
      run = groups[i] == 0 ? run + 1 : 0;
      if (run > Math.max(1, zeros)) {
        zeros = run;
        zerosEnd = i + 1;
      }
    }
    return zeros == 0
        ? joined(groups, 0, GROUPS)
        : joined(groups, 0, zerosEnd - zeros) + "::" + joined(groups, zerosEnd, GROUPS);
  }

  private static String joined(char[] groups, int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int i = from; i < to; i++) {
      text.append(i > from ? ":" : "").append(Integer.toHexString(groups[i]));
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return (isIpv4() ? address() : "[" + address() + "]") + ":" + port;
  }
}
