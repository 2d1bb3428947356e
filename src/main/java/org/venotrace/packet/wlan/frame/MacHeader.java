package org.venotrace.packet.wlan.frame;

import org.venotrace.packet.Cursor;

/** The header of an 802.11 data frame. One instance is filled again and again. */
public final class MacHeader {
  public static final int MANAGEMENT = 0;
  public static final int CONTROL = 1;
  public static final int DATA = 2;

  /** With three addresses. */
  public static final int SHORTEST = 24;

  // The frame control field, read as a little-endian number.
  public static final int NO_BODY = 0x0040;
  public static final int QOS = 0x0080;
  public static final int TO_DS = 0x0100;
  public static final int FROM_DS = 0x0200;
  public static final int MORE_FRAGMENTS = 0x0400;
  public static final int RETRY = 0x0800;
  public static final int POWER_SAVE = 0x1000;
  public static final int PROTECTED = 0x4000;
  public static final int ORDER = 0x8000;

  /** The bit of an address that makes it a group's. */
  public static final long GROUP = 1L << 40;

  /** Frames without QoS are numbered apart from the sixteen traffic classes. */
  private static final int NO_CLASS = 16;

  /** Where the header is, for as long as the frame is being decoded. */
  public byte[] data = new byte[0];

  public int at;
  public int control;
  public long receiver;
  public long transmitter;
  public int sequence;
  public int fragment;
  public int trafficClass;

  /** The body is an A-MSDU. */
  public boolean aggregate;

  public static int type(int control) {
    return control >> 2 & 3;
  }

  public static int subtype(int control) {
    return control >> 4 & 15;
  }

  public boolean has(int flags) {
    return (control & flags) == flags;
  }

  public boolean isToAccessPoint() {
    return (control & (TO_DS | FROM_DS)) == TO_DS;
  }

  public boolean isFromAccessPoint() {
    return (control & (TO_DS | FROM_DS)) == FROM_DS;
  }

  public boolean isToGroup() {
    return (receiver & GROUP) != 0;
  }

  /** Up to the QoS control field. */
  public int addressesEnd() {
    return addressesEnd(control);
  }

  private static int addressesEnd(int control) {
    return (control & (TO_DS | FROM_DS)) == (TO_DS | FROM_DS) ? SHORTEST + 6 : SHORTEST;
  }

  public int length() {
    return length(control);
  }

  /** With QoS, the order bit announces an HT control field. */
  public static int length(int control) {
    int qos = (control & QOS) == 0 ? 0 : (control & ORDER) == 0 ? 2 : 6;
    return addressesEnd(control) + qos;
  }

  public boolean isFragment() {
    return fragment != 0 || has(MORE_FRAGMENTS);
  }

  /** Reads what follows the frame control field, all of which must have been captured. */
  public void read(Cursor in) {
    data = in.data;
    at = in.at;
    receiver = in.u48(4);
    transmitter = in.u48(10);
    sequence = in.u16Le(22) >> 4;
    fragment = in.u8(22) & 15;
    int qos = has(QOS) ? in.u8(addressesEnd()) : 0;
    trafficClass = has(QOS) ? qos & 15 : NO_CLASS;
    aggregate = (qos & 0x80) != 0;
  }
}
