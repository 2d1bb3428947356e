package org.venotrace.flow.connection;

import java.util.Arrays;
import org.venotrace.flow.ledger.Bits;
import org.venotrace.packet.Segment;

/**
 * The first packets of a connection, packed into 48 bytes each. Most connections are short, and
 * this is a fraction of what tracking them takes. Word 0 of the array counts the packets.
 */
final class Opening {
  static final long[] EMPTY = {0};

  private static final int MOST_PACKETS = 12;
  private static final int GROWTH = 3;
  private static final int WORDS = 6;

  private Opening() {}

  static boolean hasRoom(long[] packed, Segment segment) {
    return packed[0] < MOST_PACKETS && segment.sackBlocks == 0 && segment.radio == null;
  }

  /** Returns the array that holds the segment too, which may be a larger one. */
  static long[] add(long[] packed, int end, Segment segment) {
    int at = 1 + (int) packed[0] * WORDS;
    long[] words = at < packed.length ? packed : Arrays.copyOf(packed, at + GROWTH * WORDS);
    words[0]++;
    words[at] = segment.time;
    words[at + 1] = segment.frame;
    words[at + 2] = Bits.pair(segment.sequence, segment.acknowledgement);
    words[at + 3] = Bits.pair(segment.timestamp, segment.timestampEcho);
    words[at + 4] =
        Bits.pair(
            segment.payload, segment.window << 16 | (segment.flags & 255) << 8 | segment.hopLimit);
    int switches =
        end
            | (segment.optionsCut ? 2 : 0)
            | (segment.sackPermitted ? 4 : 0)
            | (segment.hasTimestamps ? 8 : 0);
    words[at + 5] =
        Bits.pair(
            segment.ipId << 15
                | Math.min(segment.headerBytes, 511) << 6
                | segment.ecn << 4
                | switches,
            segment.mss << 10 | (segment.has(Segment.AE) ? 512 : 0) | (segment.windowScale & 511));
    return words;
  }

  /** Whether the packets hold a closed window, or SYNs other than those of a plain handshake. */
  static boolean isEventful(long[] words) {
    int syns = 0;
    int ends = 0;
    int others = 0;
    for (int at = 1; at < 1 + words[0] * WORDS; at += WORDS) {
      int header = Bits.low(words[at + 4]);
      if ((header >> 8 & Segment.SYN) != 0) {
        syns++;
        ends += Bits.high(words[at + 5]) & 1;
      } else if ((header >> 8 & Segment.RST) == 0) {
        others++;
        if (header >>> 16 == 0) {
          return true;
        }
      }
    }
    return syns > 0 && (syns != 2 || others == 0 || ends != 1);
  }

  /** Gives each packet, without its addresses, to the conversation. */
  static void replay(long[] words, Segment segment, Conversation conversation) {
    for (int at = 1; at < 1 + words[0] * WORDS; at += WORDS) {
      segment.time = words[at];
      segment.frame = words[at + 1];
      segment.sequence = Bits.high(words[at + 2]);
      segment.acknowledgement = Bits.low(words[at + 2]);
      segment.timestamp = Bits.high(words[at + 3]);
      segment.timestampEcho = Bits.low(words[at + 3]);
      segment.payload = Bits.high(words[at + 4]);
      int header = Bits.low(words[at + 4]);
      segment.window = header >>> 16;
      segment.flags = header >> 8 & 255;
      segment.hopLimit = header & 255;
      int details = Bits.high(words[at + 5]);
      segment.ipId = details >> 15;
      segment.headerBytes = details >> 6 & 511;
      segment.ecn = details >> 4 & 3;
      segment.optionsCut = (details & 2) != 0;
      segment.sackPermitted = (details & 4) != 0;
      segment.hasTimestamps = (details & 8) != 0;
      int options = Bits.low(words[at + 5]);
      segment.mss = options >> 10;
      segment.flags |= (options & 512) != 0 ? Segment.AE : 0;
      segment.windowScale = options << 23 >> 23;
      conversation.accept(details & 1, segment);
    }
  }
}
