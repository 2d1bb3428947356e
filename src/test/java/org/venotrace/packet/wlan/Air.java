package org.venotrace.packet.wlan;

import static org.venotrace.capture.Octets.be16;
import static org.venotrace.capture.Octets.join;
import static org.venotrace.capture.Octets.le16;
import static org.venotrace.capture.Octets.le32;
import static org.venotrace.capture.Octets.padded;
import static org.venotrace.capture.Octets.part;

import java.util.zip.CRC32;
import org.venotrace.packet.Packets;

/** 802.11 frames, built from clause 9 of the standard. */
final class Air {
  static final String ACCESS_POINT = "0200000000aa";
  static final String OTHER_ACCESS_POINT = "0200000000bb";
  static final String STATION = "020000000001";
  static final String OTHER_STATION = "0200000000f2";

  // The second byte of the frame control field.
  static final int TO_DS = 0x01;
  static final int FROM_DS = 0x02;
  static final int MORE_FRAGMENTS = 0x04;
  static final int RETRY = 0x08;
  static final int PROTECTED = 0x40;
  static final int HT_CONTROL = 0x80;

  /** In the QoS control field, beside the traffic class. */
  static final int AMSDU = 0x80;

  static final int NO_QOS = -1;

  private Air() {}

  /** The header of a data frame. */
  record Header(String from, String to, int flags, int sequence, int fragment, int qos) {
    Header with(int moreFlags) {
      return new Header(from, to, flags | moreFlags, sequence, fragment, qos);
    }

    Header fragment(int number) {
      return new Header(from, to, flags, sequence, number, qos);
    }

    Header qos(int control) {
      return new Header(from, to, flags, sequence, fragment, control);
    }

    String fourthAddress() {
      return (flags & 3) == 3 ? OTHER_STATION : "";
    }

    byte[] frame(Object... body) {
      return join(
          le16(flags << 8 | (qos == NO_QOS ? 0x08 : 0x88)),
          "2c00" + to + from + ACCESS_POINT,
          le16(sequence << 4 | fragment),
          fourthAddress(),
          qos == NO_QOS ? "" : le16(qos),
          qos != NO_QOS && (flags & HT_CONTROL) != 0 ? "00000000" : "",
          join(body));
    }
  }

  static Header down(int sequence) {
    return down(STATION, sequence);
  }

  static Header down(String station, int sequence) {
    return new Header(ACCESS_POINT, station, FROM_DS, sequence, 0, 0);
  }

  static Header up(String station, int sequence) {
    return new Header(station, ACCESS_POINT, TO_DS, sequence, 0, 0);
  }

  /** A data segment behind its LLC header. */
  static byte[] msdu(int tcpSequence) {
    return join(Packets.SNAP, "0800", Packets.data(tcpSequence));
  }

  static byte[] amsdu(byte[]... msdus) {
    byte[] body = {};
    for (byte[] msdu : msdus) {
      body = join(padded(body), STATION, ACCESS_POINT, be16(msdu.length), msdu);
    }
    return body;
  }

  /** An association response that lets the station in, under that ID. */
  static byte[] admission(String accessPoint, int id) {
    return join(
        "1000 0000", STATION, accessPoint, accessPoint, "0000 0100 0000", le16(0xc000 | id));
  }

  static byte[] ack(String to) {
    return join("d400 0000", to);
  }

  /** From the station. */
  static byte[] blockAck(Object... controlAndInformation) {
    return join("9400 0000", ACCESS_POINT, STATION, join(controlAndInformation));
  }

  static byte[] withFcs(byte[] frame) {
    CRC32 crc = new CRC32();
    crc.update(frame);
    return join(frame, le32((int) crc.getValue()));
  }

  /** With the flags field alone. */
  static byte[] radiotap(String flags, byte[] frame) {
    return join("0000 0900 02000000", flags, frame);
  }

  /** The frame as Atheros cards give it, with two bytes after a header of 26. */
  static byte[] headerPadded(byte[] frame) {
    return join(part(frame, 0, 26), "0000", part(frame, 26, frame.length));
  }
}
