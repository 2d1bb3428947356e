package org.venotrace.packet;

import static org.venotrace.capture.Octets.be16;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.le16;
import static org.venotrace.capture.Octets.patched;
import static org.venotrace.packet.Packets.MACS;
import static org.venotrace.packet.Packets.SNAP;
import static org.venotrace.packet.Packets.V6_DESTINATION;
import static org.venotrace.packet.Packets.ethernet;
import static org.venotrace.packet.Packets.ipv4;
import static org.venotrace.packet.Packets.ipv6;
import static org.venotrace.packet.Packets.udp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** One way to carry a TCP segment, built from its specification. */
record Wrapping(String name, int linkType, boolean v6, UnaryOperator<byte[]> aroundTcp) {
  private static final String HOP = "20010db80000000000000000000000ff";
  private static final String COOKED = "0004 0001 0006 0200000000010000";
  private static final String COOKED_2 = "0000 00000002 0001 04 06 0200000000010000";

  static List<Wrapping> all() {
    List<Wrapping> all = new ArrayList<>(links());
    all.addAll(ip());
    all.addAll(tunnels());
    return all;
  }

  /** Each wrapping once; a segment's sequence number is a thousand times its frame's number. */
  static Recording recording() {
    Recording recording = new Recording(0);
    int sequence = 0;
    for (Wrapping wrapping : all()) {
      sequence += 1000;
      recording.on(wrapping.linkType).add(wrapping.frame(sequence));
    }
    return recording;
  }

  byte[] frame(int sequence) {
    return aroundTcp.apply(Packets.tcp(sequence));
  }

  private static List<Wrapping> links() {
    return List.of(
        link("Ethernet", 1, MACS + "0800"),
        link("802.3 with SNAP", 1, MACS + "0094" + SNAP + "0800"),
        link("VLAN", 1, MACS + "8100 0007 0800"),
        link("QinQ", 1, MACS + "88a8 0007 8100 0008 0800"),
        link6("QinQ before its standard", 1, MACS + "9100 0007 8100 0008 86dd"),
        link("VN-Tag", 1, MACS + "8926 80010002 8100 0007 0800"),
        link("E-Tag", 1, MACS + "893f 0000 0001 0000 0800"),
        link("backbone bridge", 1, MACS + "88a8 0007 88e7 00000100" + MACS + "0800"),
        link("NSH", 1, MACS + "894f 0fc2 0201 000001ff"),
        link("PPPoE", 1, MACS + "8864 1100 0001 008e 0021"),
        link("MPLS", 1, MACS + "8847 00010040 00011140"),
        link6("IPv6 in MPLS", 1, MACS + "8847 00011140"),
        link("MPLS pseudowire", 1, MACS + "8847 00011140 00000000" + MACS + "0800"),
        link("NULL", 0, "02000000"),
        link("NULL, big-endian", 0, "00000002"),
        link6("NULL on macOS", 0, "1e000000"),
        link6("LOOP", 108, "00000018"),
        link("raw", 101, ""),
        link6("raw IPv6", 101, ""),
        link("raw as libpcap numbers it", 12, ""),
        link("IPv4 only", 228, ""),
        link6("IPv6 only", 229, ""),
        link("Linux cooked", 113, COOKED + "0800"),
        link("Linux cooked with VLAN", 113, COOKED + "8100 0007 0800"),
        link6("Linux cooked v2", 276, "86dd" + COOKED_2),
        link("PPP", 9, "ff03 0021"),
        link("PPP, compressed fields", 9, "21"),
        link6("PPP in HDLC", 50, "ff03 0057"),
        link("PPP with direction", 204, "01 ff03 0021"),
        link("bare PPPoE", 51, "1100 0001 008e 0021"),
        link("Cisco HDLC", 104, "0f00 0800"),
        link("PPI", 192, "00 00 0800 01000000" + MACS + "0800"),
        link("PKTAP", 258, "6c000000 01000000 01000000" + "00".repeat(96) + MACS + "0800"),
        new Wrapping("NFLOG", 239, false, tcp -> nflog(ipv4(6, tcp))),
        new Wrapping("trailer", 1, false, tcp -> join(ethernet(ipv4(6, tcp)), "deadbeef")));
  }

  private static byte[] nflog(byte[] ip) {
    return join(
        "02 00 0005",
        "0800 0100 0800 01 00",
        "0500 0a00 00 000000",
        le16(4 + ip.length),
        "0900",
        ip);
  }

  private static List<Wrapping> ip() {
    return List.of(
        wired("IPv4 options", false, tcp -> patched(ipv4(6, "94040000", tcp), 0, "46")),
        wired("offload with length 0", false, tcp -> patched(ipv4(6, tcp), 2, "0000")),
        wired("AH", false, tcp -> ipv4(51, "06 04 0000", new byte[20], tcp)),
        wired("IPv6", true, tcp -> ipv6(6, tcp)),
        wired("IPv6 options", true, tcp -> ipv6(0, "3c00 0104 00000000 0600 0104 00000000", tcp)),
        wired("atomic fragment", true, tcp -> ipv6(44, "0600 0000 00000009", tcp)),
        wired("type 0 route", true, tcp -> routed("0604 00 02 00000000", HOP, V6_DESTINATION, tcp)),
        wired(
            "segment route", true, tcp -> routed("0604 04 01 01000000", V6_DESTINATION, HOP, tcp)));
  }

  private static byte[] routed(Object... body) {
    return patched(ipv6(43, body), 24, HOP);
  }

  private static List<Wrapping> tunnels() {
    String inner = MACS + "0800";
    String wlan = "0000 020000000001 020000000002 020000000003 1000" + SNAP + "0800";
    return List.of(
        tunnel("IP in IP", ip -> ipv4(4, ip)),
        wired("IPv4 in IPv6", false, tcp -> ipv6(4, ipv4(6, tcp))),
        wired("IPv6 in IPv4", true, tcp -> ipv4(41, ipv6(6, tcp))),
        tunnel("GRE", ip -> ipv4(47, "0000 0800", ip)),
        tunnel("GRE with every field", ip -> ipv4(47, "b000 0800 00000000 00000001 00000002", ip)),
        tunnel("NVGRE", ip -> ipv4(47, "2000 6558 00000100", inner, ip)),
        tunnel("PPTP", ip -> ipv4(47, "3081 880b", be16(141), "0001 00000005 00000004 21", ip)),
        tunnel("ERSPAN I", ip -> ipv4(47, "0000 88be", inner, ip)),
        tunnel("ERSPAN II", ip -> ipv4(47, "1000 88be 00000001 1001 0001 00000000", inner, ip)),
        tunnel("ERSPAN III", ip -> ipv4(47, "0000 22eb 2001 0001 00000000 0000 0006", inner, ip)),
        tunnel(
            "ERSPAN III with a subheader",
            ip -> ipv4(47, "0000 22eb 2001 0001 00000000 0000 0007 0c00000000000000", inner, ip)),
        tunnel("VXLAN", ip -> udp(4789, "08000000 00000100", inner, ip)),
        tunnel("VXLAN-GPE", ip -> udp(4790, "0c000001 00000100", ip)),
        tunnel("VXLAN-GPE with Ethernet", ip -> udp(4790, "0c000003 00000100", inner, ip)),
        tunnel("L2TP", ip -> udp(1701, "0002 0001 0002 ff03 0021", ip)),
        tunnel(
            "L2TP with every field",
            ip ->
                udp(
                    1701,
                    "4a02",
                    be16(ip.length + 20),
                    "0001 0002 0003 0004 0002 0000 ff03 0021",
                    ip)),
        tunnel("TZSP", ip -> udp(37_008, "01 00 0001 00 2804 00000001 01", inner, ip)),
        tunnel("Aruba", ip -> ipv4(47, "0000 8210 0801", wlan, ip)),
        tunnel("Geneve", ip -> udp(6081, "0200 6558 00000100 ffff0101 00000000", inner, ip)),
        tunnel("MPLS in UDP", ip -> udp(6635, "00011140", ip)),
        tunnel("GTP-U", ip -> udp(2152, "30ff", be16(ip.length), "00000001", ip)),
        tunnel(
            "GTP-U of 5G",
            ip -> udp(2152, "34ff", be16(ip.length + 8), "00000001 0000 00 85 01 0009 00", ip)),
        tunnel("CAPWAP", ip -> udp(5247, "00100200 00000000", inner, ip)),
        tunnel("CAPWAP with Cisco's 802.11", ip -> udp(5247, "00100300 00000000 0108", wlan, ip)),
        tunnel(
            "VXLAN in ERSPAN",
            ip -> ipv4(47, "0000 88be", ethernet(udp(4789, "08000000 00000100", inner, ip)))));
  }

  private static Wrapping link(String name, int linkType, String header) {
    return new Wrapping(name, linkType, false, tcp -> join(header, ipv4(6, tcp)));
  }

  private static Wrapping link6(String name, int linkType, String header) {
    return new Wrapping(name, linkType, true, tcp -> join(header, ipv6(6, tcp)));
  }

  private static Wrapping wired(String name, boolean v6, UnaryOperator<byte[]> aroundTcp) {
    return new Wrapping(name, 1, v6, tcp -> ethernet(aroundTcp.apply(tcp)));
  }

  /** The outer header gets other addresses, which must not be taken for the flow's. */
  private static Wrapping tunnel(String name, UnaryOperator<byte[]> aroundIp) {
    return wired(name, false, tcp -> patched(aroundIp.apply(ipv4(6, tcp)), 12, "c6336401c6336402"));
  }

  @Override
  public String toString() {
    return name;
  }
}
