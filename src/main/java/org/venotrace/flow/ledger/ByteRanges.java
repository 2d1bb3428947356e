package org.venotrace.flow.ledger;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The union of the payload ranges seen: one span, less its gaps. */
public final class ByteRanges {
  /** Gaps that the capture itself made never close; the oldest are forgotten. */
  private static final int MOST_GAPS = 1 << 16;

  private long low;
  private long high;
  private long bytes;
  private @Nullable TreeMap<Long, Long> gaps;

  public long bytes() {
    return bytes;
  }

  public boolean endsAt(long seq) {
    return seq == high && bytes > 0;
  }

  public void extendTo(long end) {
    bytes += end - high;
    high = end;
  }

  /** Returns how many of the bytes are new. */
  public long add(long start, long end) {
    long before = bytes;
    if (bytes == 0) {
      low = start;
      high = start;
    }
    if (start == high) {
      extendTo(end);
    } else if (start < low || end > high || (gaps != null && !gaps.isEmpty())) {
      addOutOfOrder(start, end);
    }
    return bytes - before;
  }

  private void addOutOfOrder(long start, long end) {
    if (gaps == null) {
      gaps = new TreeMap<>();
    }
    if (end > high) {
      gaps.put(high, end);
      high = end;
    }
    if (start < low) {
      gaps.put(start, low);
      low = start;
    }
    for (Map.Entry<Long, Long> gap = gaps.lowerEntry(end);
        gap != null && gap.getValue() > start;
        gap = gaps.lowerEntry(end)) {
      long gapStart = gap.getKey();
      long gapEnd = gap.getValue();
      bytes += Math.min(end, gapEnd) - Math.max(start, gapStart);
      if (gapStart < start) {
        gaps.put(gapStart, start);
      } else {
        gaps.remove(gapStart);
      }
      if (gapEnd > end) {
        gaps.put(end, gapEnd);
      }
    }
    if (gaps.size() > MOST_GAPS) {
      gaps.pollFirstEntry();
    }
  }
}
