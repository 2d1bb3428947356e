package org.venotrace.cause.twopoint;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.venotrace.packet.Segment;

/** What a flow's ACKs had reported by the time they passed the second point. */
final class AckWatch {
  /** Longer than a receiver holds back an ACK (RFC 9293 allows 500 ms; stacks take 200 at most). */
  private static final long DELAYED_ACK = 200_000_000;

  private static final int MOST_BLOCKS = 1 << 12;

  /** Whether the receiver had some data already when it came again. */
  enum Need {
    HAD_IT,
    LACKED_IT,
    NOT_KNOWN
  }

  private @Nullable TreeMap<Long, Long> sacked;
  private long acknowledged;
  private long highest;
  private boolean repeated;
  private boolean cut;

  /**
   * Takes an ACK, and returns the highest byte that it reports if that is news; else 0.
   *
   * @param ack its acknowledgement as a relative number
   */
  long add(Segment segment, long ack) {
    repeated =
        ack == acknowledged ? repeated || segment.payload == 0 : repeated && ack < acknowledged;
    acknowledged = Math.max(acknowledged, ack);
    cut |= segment.optionsCut;
    long newest = ack;
    for (int block = 0; block < segment.sackBlocks; block++) {
      long left = ack + (segment.sackEdges[2 * block] - segment.acknowledgement);
      long right = ack + (segment.sackEdges[2 * block + 1] - segment.acknowledgement);
      newest = Math.max(newest, right);
      addBlock(left, right);
    }
    while (sacked != null
        && !sacked.isEmpty()
        && (sacked.firstEntry().getValue() <= acknowledged || sacked.size() > MOST_BLOCKS)) {
      sacked.pollFirstEntry();
    }
    if (newest <= highest) {
      return 0;
    }
    highest = newest;
    return newest;
  }

  private void addBlock(long left, long right) {
    if (sacked == null) {
      sacked = new TreeMap<>();
    }
    Map.Entry<Long, Long> touching = sacked.floorEntry(right);
    while (touching != null && touching.getValue() >= left) {
      left = Math.min(left, touching.getKey());
      right = Math.max(right, touching.getValue());
      sacked.remove(touching.getKey());
      touching = sacked.floorEntry(right);
    }
    sacked.put(left, right);
  }

  boolean sawSack() {
    return sacked != null;
  }

  /** For data that comes after so long a silence. */
  Need need(long seq, long silence) {
    Map.Entry<Long, Long> block = sacked == null ? null : sacked.floorEntry(seq);
    if (seq < acknowledged || (block != null && seq < block.getValue())) {
      return Need.HAD_IT;
    }
    boolean lacked =
        seq == acknowledged ? repeated || silence >= DELAYED_ACK : sacked != null && !cut;
    return lacked ? Need.LACKED_IT : Need.NOT_KNOWN;
  }
}
