package org.venotrace.packet.wlan;

import org.venotrace.capture.Frame;
import org.venotrace.capture.FrameFilter;
import org.venotrace.capture.LinkType;
import org.venotrace.packet.Cursor;
import org.venotrace.packet.wlan.frame.MacHeader;

/**
 * Shows a BPF filter each packet as a plain 802.11 frame of its own. On the frames as captured,
 * "tcp port 80" would match nothing that is encrypted or aggregated, and would hide the handshake.
 */
public final class WlanFilter {
  private static final int UNDONE =
      MacHeader.PROTECTED | MacHeader.ORDER | MacHeader.MORE_FRAGMENTS;

  private final FrameFilter filter;
  private final Frame plain = new Frame();

  public WlanFilter(FrameFilter filter) {
    this.filter = filter;
    plain.linkType = LinkType.IEEE802_11;
    plain.data = new byte[4096];
  }

  boolean accepts(MacHeader header, Cursor packet) {
    // libpcap knows neither a fourth address nor HT control, so they are left out.
    int head = MacHeader.SHORTEST + (header.has(MacHeader.QOS) ? 2 : 0);
    int body = Math.min(packet.captured, plain.data.length - head);
    System.arraycopy(header.data, header.at, plain.data, 0, head);
    System.arraycopy(packet.data, packet.at, plain.data, head, body);
    plain.data[1] = (byte) ((header.control & ~UNDONE) >> 8);
    plain.captured = head + body;
    plain.length = head + packet.length;
    return filter.accepts(plain);
  }
}
