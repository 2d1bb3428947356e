package org.venotrace.packet;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts the packets without TCP by the protocol at which their decoding ended, to name them. */
final class OtherProtocols {
  /** The field that named the protocol. */
  enum Field {
    ETHER_TYPE,
    IP_PROTOCOL,
    GRE_PROTOCOL,
    UDP_PORT
  }

  static final int WIREGUARD_PORT = 51_820;

  private static final int WELL_KNOWN_PORTS = 1024;
  private static final int MAX_NAMED = 3;

  private final Map<Field, long[]> packets = new EnumMap<>(Field.class);

  /** Counts a packet, and says whether it is a tunnel's, so that TCP may be inside. */
  boolean add(Field field, int number) {
    packets.computeIfAbsent(field, unused -> new long[1 << 16])[number]++;
    return isTunnel(field, number);
  }

  /** The port that says more of the two: a tunnel's, or else the lower. */
  static int service(int one, int other) {
    int higher = Math.max(one, other);
    return isTunnel(Field.UDP_PORT, higher) && Math.min(one, other) >= WELL_KNOWN_PORTS
        ? higher
        : Math.min(one, other);
  }

  private static String tunnel(Field field, int number) {
    return switch (field) {
      case ETHER_TYPE -> number == 0x88e5 ? "MACsec" : "";
      case IP_PROTOCOL -> number == 50 ? "IPsec ESP" : number == 115 ? "L2TP" : "";
      case GRE_PROTOCOL -> "";
      case UDP_PORT ->
          switch (number) {
            case 1194 -> "OpenVPN";
            case 1701 -> "L2TP";
            case 4500 -> "IPsec ESP";
            case 4790 -> "VXLAN-GPE";
            case 5247 -> "CAPWAP";
            case 37_008 -> "TZSP";
            case WIREGUARD_PORT -> "WireGuard";
            default -> "";
          };
    };
  }

  /** The commonest tunnels or other protocols, as in "WireGuard (900), IPsec ESP (12)". */
  String commonest(boolean tunnels) {
    Map<String, Long> named = new HashMap<>();
    packets.forEach(
        (field, counts) -> {
          for (int number = 0; number < counts.length; number++) {
            if (counts[number] > 0 && isTunnel(field, number) == tunnels) {
              named.merge(name(field, number), counts[number], Long::sum);
            }
          }
        });
    return named.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue(Comparator.reverseOrder())
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(MAX_NAMED)
        .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
        .collect(Collectors.joining(", "));
  }

  private static boolean isTunnel(Field field, int number) {
    return field == Field.GRE_PROTOCOL || !tunnel(field, number).isEmpty();
  }

  private static String name(Field field, int number) {
    String tunnel = tunnel(field, number);
    if (!tunnel.isEmpty()) {
      return tunnel;
    }
    return switch (field) {
      case ETHER_TYPE -> number == 0x0806 ? "ARP" : "EtherType " + hex(number);
      case IP_PROTOCOL -> number == 1 || number == 58 ? "ICMP" : "IP protocol " + number;
      case GRE_PROTOCOL -> "GRE with protocol " + hex(number);
      case UDP_PORT -> "UDP port " + number;
    };
  }

  private static String hex(int number) {
    return String.format(Locale.ROOT, "0x%04x", number);
  }
}
