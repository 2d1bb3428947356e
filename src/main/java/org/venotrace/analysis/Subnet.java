package org.venotrace.analysis;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import org.venotrace.flow.Endpoint;
import org.venotrace.packet.Segment;

/** The addresses that share a prefix. IPv4 is held as IPv4-mapped IPv6, like an endpoint. */
public record Subnet(long high, long low, int prefixBits) {
  private static final int IPV6_BITS = 128;
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";

  /** From an IPv4 or IPv6 address, with or without "/bits". Names are never looked up. */
  public static Subnet parse(String text) {
    String[] parts = text.strip().split("/", 2);
    String address = parts[0].replaceAll("^\\[(.*)]$", "$1");
    boolean ipv4 = address.matches(OCTET + "(\\." + OCTET + "){3}");
    int width = ipv4 ? Integer.SIZE : IPV6_BITS;
    try {
      int bits = parts.length == 1 ? width : Integer.parseUnsignedInt(parts[1]);
      if ((ipv4 || address.contains(":")) && bits >= 0 && bits <= width) {
        // In brackets, the JDK takes the text for a literal and asks no name server.
        String literal = "[" + (ipv4 ? "::ffff:" : "") + address + "]";
        ByteBuffer bytes = ByteBuffer.wrap(InetAddress.getByName(literal).getAddress());
        int prefixBits = IPV6_BITS - width + bits;
        return bytes.remaining() == Integer.BYTES
            ? new Subnet(
                0, Segment.IPV4_MAPPED | Integer.toUnsignedLong(bytes.getInt()), prefixBits)
            : new Subnet(bytes.getLong(), bytes.getLong(), prefixBits);
      }
    } catch (UnknownHostException | NumberFormatException e) {
      throw notAnAddress(text);
    }
    throw notAnAddress(text);
  }

  boolean contains(Endpoint end) {
    int shared =
        end.high() != high
            ? Long.numberOfLeadingZeros(end.high() ^ high)
            : Long.SIZE + Long.numberOfLeadingZeros(end.low() ^ low);
    return shared >= prefixBits;
  }

  private static IllegalArgumentException notAnAddress(String text) {
    return new IllegalArgumentException(
        "--host takes an address or a prefix, such as 192.0.2.7 or 2001:db8::/32, not '"
            + text
            + "'");
  }
}
