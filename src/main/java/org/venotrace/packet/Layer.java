package org.venotrace.packet;

/** What comes next in a packet. Those from {@link #SEGMENT} on say how its decoding ended. */
public enum Layer {
  ETHERNET,
  VLAN,
  /** A tag of six bytes with the type after it: Cisco's VN-Tag. */
  VN_TAG,
  /** The same with eight: the E-Tag of IEEE 802.1BR. */
  E_TAG,
  /** The I-Tag of provider backbone bridges, before a whole frame. */
  I_TAG,
  NSH,
  LLC,
  LOOPBACK,
  LINUX_COOKED,
  LINUX_COOKED_2,
  NFLOG,
  PKTAP,
  PPP,
  PPP_WITH_DIRECTION,
  PPPOE,
  CISCO_HDLC,
  MPLS,
  RADIOTAP,
  PPI,
  PRISM_OR_AVS,
  PEEK_REMOTE,
  TZSP_WLAN,
  WLAN,
  /** An 802.11 frame off the air: on its way to a controller, or inside a station. */
  TUNNELLED_WLAN,
  /** Of either version. */
  IP,
  IPV4,
  IPV6,
  UDP,
  GRE,
  L2TP,
  TCP,

  /** A TCP segment was decoded. */
  SEGMENT,
  /** Nothing follows, and whoever says so has counted the packet. */
  COUNTED,
  /** A sound packet of another protocol. */
  OTHER,
  QUIC,
  /** The snap length cut a header that is needed. */
  TRUNCATED,
  /** A header contradicts itself or the frame's length. */
  MALFORMED,
  TOO_DEEP,
  UNKNOWN_LINK;

  boolean isEnd() {
    return ordinal() >= SEGMENT.ordinal();
  }
}
