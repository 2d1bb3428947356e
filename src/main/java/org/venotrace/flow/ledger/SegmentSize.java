package org.venotrace.flow.ledger;

import org.venotrace.flow.Flow;
import org.venotrace.packet.Segment;

/** The payload of a full segment on the wire, which a capture above offload does not show. */
public final class SegmentSize {
  private static final int ETHERNET_MTU = 1500;
  private static final int ETHERNET_MSS = 1460;
  private static final int JUMBO_MTU = 9216;
  private static final int TIMESTAMP_OPTION = 12;

  /** The least that any path carries (RFC 9293 section 3.7.1); it bounds the work on a giant. */
  private static final int LEAST_MSS = 536 - TIMESTAMP_OPTION;

  private final int agreed;
  private final int ethernet;
  private int largest;
  private int splitSize;

  SegmentSize(Ends ends, Segment first) {
    int mss = (int) Times.least(ends.sender().mss, ends.receiver().mss);
    int options = first.hasTimestamps ? TIMESTAMP_OPTION : 0;
    agreed = mss < 0 ? Flow.UNKNOWN : Math.max(LEAST_MSS, mss - options);
    ethernet = ETHERNET_MSS - options - (ends.source().isIpv4() ? 0 : 20);
  }

  public int bytes() {
    return splitSize > 0 ? splitSize : largest;
  }

  /** By the handshake, or {@link Flow#UNKNOWN}. */
  public int agreed() {
    return agreed;
  }

  /** The size to assume for segments that were not seen. */
  public int bytesOfUnseen() {
    return bytes() >= LEAST_MSS ? bytes() : agreed > 0 ? agreed : ethernet;
  }

  /** Whether a payload is no larger than one that crossed the wire whole. */
  public boolean isUsual(int payload) {
    return payload <= largest;
  }

  /** The size of the wire segments in this one: its own, unless it is a giant. */
  public int wireSize(Segment segment) {
    int payload = segment.payload;
    if (isUsual(payload)) {
      return payload;
    }
    if (splitSize == 0) {
      splitSize = splitSizeShownBy(payload, segment.headerBytes);
    }
    if (splitSize > 0 && payload > splitSize) {
      return splitSize;
    }
    largest = payload;
    return payload;
  }

  /** Returns 0 if the segment may have crossed the wire whole. */
  private int splitSizeShownBy(int payload, int headerBytes) {
    if (agreed > 0) {
      // A middlebox may have lowered the option after the other end read it.
      boolean giant = payload >= 2 * agreed || (payload > agreed && payload > ETHERNET_MSS);
      return !giant ? 0 : isMultipleOfLargest(payload) ? largest : agreed;
    }
    if (payload + headerBytes <= ETHERNET_MTU) {
      return 0;
    }
    if (isMultipleOfLargest(payload)) {
      return largest;
    }
    if (payload % ethernet == 0) {
      return ethernet;
    }
    return payload + headerBytes <= JUMBO_MTU ? 0 : Math.max(ethernet, largest);
  }

  /** Paths that carry less than IPv6's least MTU are rare; such a size is a short write. */
  private boolean isMultipleOfLargest(int payload) {
    return largest >= 1200 && payload % largest == 0;
  }
}
