package org.venotrace.analysis.timeline;

import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Send;
import org.venotrace.flow.Trace;

/**
 * Says which blocks of a stretch a reader will zoom in on: the flow's ends, its losses with their
 * repair, and its silences. A stall, a closed window and a roam are all silences.
 */
final class BlockInterest {
  private static final int RESEND = 1;
  private static final int LOSS = 2;
  private static final int SILENCE = 4;
  private static final int MOST = 32;
  private static final long SHORTEST_SILENCE_NANOS = 50_000_000;

  /** Rows kept on either side of what happened. */
  private static final int MARGIN = PacketBlock.ROWS / 2;

  /** A repair takes two windows of data, which on a long fat path is too much to keep. */
  private static final int LONGEST_REPAIR = 8 * PacketBlock.ROWS;

  private static final int TIE_BITS = 4;

  private final int[] blocks;
  private final long firstOrdinal;

  private BlockInterest(Trace trace) {
    firstOrdinal = trace.firstOrdinal();
    blocks = new int[(trace.size() + PacketBlock.ROWS - 1) / PacketBlock.ROWS];
  }

  /** One number for each block; the higher, the longer the block is kept. */
  static int[] of(Flow flow, Trace trace) {
    BlockInterest interest = new BlockInterest(trace);
    if (trace.firstOrdinal() == 0) {
      interest.raise(0, PacketBlock.ROWS, MOST);
    }
    if (trace.isLast()) {
      interest.raise(trace.size(), trace.size(), MOST);
    }
    interest.addLosses(flow, trace);
    interest.addSilencesAndResends(flow, trace);
    interest.spread();
    return interest.blocks;
  }

  /** Every second episode outranks the others, every fourth those, and so on: an even choice. */
  private void addLosses(Flow flow, Trace trace) {
    int segment = Math.max(1, flow.setup().segmentBytes());
    for (Loss loss : trace.losses()) {
      int repair = Math.min(LONGEST_REPAIR, 2 * (trace.outstanding(loss.row()) / segment));
      int rank = Math.min(MOST / 2, Integer.numberOfTrailingZeros(loss.episode() - 1));
      raise(loss.row(), loss.row() + repair, LOSS + rank);
    }
  }

  private void addSilencesAndResends(Flow flow, Trace trace) {
    long shortest = Math.max(SHORTEST_SILENCE_NANOS, 2 * flow.baseRtt());
    for (int row = 1; row < trace.size(); row++) {
      long silence = trace.time(row) - trace.time(row - 1);
      if (silence >= shortest) {
        int doublings = Long.SIZE - 1 - Long.numberOfLeadingZeros(silence / shortest);
        raise(row - 1, row, SILENCE + doublings);
      } else if (trace.send(row) != Send.FIRST) {
        raise(row, row, RESEND);
      }
    }
  }

  /** Room that is left over goes to the blocks nearest to something, below any rank of its own. */
  private void spread() {
    int nearest = 1 << TIE_BITS;
    for (int block = 1; block < blocks.length; block++) {
      blocks[block] = Math.max(blocks[block], Math.min(nearest, blocks[block - 1]) - 1);
    }
    for (int block = blocks.length - 2; block >= 0; block--) {
      blocks[block] = Math.max(blocks[block], Math.min(nearest, blocks[block + 1]) - 1);
    }
  }

  /** Ties are broken in the same even way, by the place in the flow. */
  private void raise(int fromRow, int toRow, int rank) {
    long place = (firstOrdinal + fromRow) / LONGEST_REPAIR;
    int tie = Math.min((1 << TIE_BITS) - 1, Long.numberOfTrailingZeros(place));
    int interest = rank << TIE_BITS | tie;
    int last = Math.min(blocks.length - 1, (toRow + MARGIN) / PacketBlock.ROWS);
    for (int block = Math.max(0, fromRow - MARGIN) / PacketBlock.ROWS; block <= last; block++) {
      blocks[block] = Math.max(blocks[block], interest);
    }
  }
}
