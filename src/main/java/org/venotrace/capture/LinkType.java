package org.venotrace.capture;

/** The link types that can be decoded, by their numbers in the LINKTYPE registry. */
public final class LinkType {
  public static final int NULL = 0;
  public static final int ETHERNET = 1;
  public static final int PPP = 9;

  /** libpcap's own number for raw IP on most systems, which old files hold. */
  public static final int DLT_RAW = 12;

  public static final int DLT_RAW_OPENBSD = 14;
  public static final int PPP_HDLC = 50;
  public static final int PPP_ETHER = 51;
  public static final int RAW = 101;
  public static final int CISCO_HDLC = 104;
  public static final int IEEE802_11 = 105;
  public static final int LOOP = 108;
  public static final int LINUX_SLL = 113;
  public static final int PRISM = 119;
  public static final int RADIOTAP = 127;

  /** What macOS writes for {@link #PKTAP}; elsewhere the number is for private use. */
  public static final int APPLE_PKTAP = 149;

  public static final int AVS = 163;
  public static final int PPI = 192;
  public static final int PPP_WITH_DIRECTION = 204;
  public static final int IPV4 = 228;
  public static final int IPV6 = 229;
  public static final int NFLOG = 239;
  public static final int PKTAP = 258;
  public static final int LINUX_SLL2 = 276;

  /** The address family, before the packets of {@link #NULL} and {@link #LOOP}. */
  public static final int LOOPBACK_HEADER = 4;

  private LinkType() {}

  /** The family is in the writer's byte order, and each system has its own number for IPv6. */
  public static boolean isIpFamily(byte[] data, int at) {
    return switch (Bytes.u8(data, at) | Bytes.u8(data, at + 3)) {
      case 2, 10, 23, 24, 28, 30 -> true;
      default -> false;
    };
  }
}
