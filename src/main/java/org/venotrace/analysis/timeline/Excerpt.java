package org.venotrace.analysis.timeline;

import java.util.Arrays;
import java.util.List;
import org.venotrace.flow.Flow;

/** An unbroken run of a flow's single packets. */
public final class Excerpt {
  private static final long NEVER = Long.MAX_VALUE;

  private final List<PacketBlock> blocks;
  private final int size;

  Excerpt(List<PacketBlock> blocks) {
    this.blocks = blocks;
    size = (blocks.size() - 1) * PacketBlock.ROWS + blocks.get(blocks.size() - 1).packets.length;
  }

  public int size() {
    return size;
  }

  public SinglePacket packet(int index) {
    return blocks.get(index / PacketBlock.ROWS).packets[index % PacketBlock.ROWS];
  }

  /** At that packet; NaN where the capture does not tell. */
  public double value(PointMeasure measure, int index) {
    return blocks.get(index / PacketBlock.ROWS).points.value(measure, index % PacketBlock.ROWS);
  }

  /**
   * For each packet, when the cumulative ACK passed its last byte, or {@link Flow#UNKNOWN} if not
   * within the excerpt. Between its report and that time, it lay beyond a hole, in a SACK block.
   *
   * <p>The ACK passes a byte when that byte and all before it have been reported. For the bytes
   * before the excerpt, the ACK that stood at each transmission bounds that time from both sides.
   */
  public long[] acknowledgedTimes() {
    long[] edges = edges();
    long[] passed = firstReports(edges);
    long before = Flow.UNKNOWN;
    for (int edge = 1, next = 0; edge < edges.length; edge++) {
      for (; next < size && !(value(PointMeasure.ACKNOWLEDGED, next) >= edges[edge]); next++) {
        before = Math.max(before, packet(next).time());
      }
      long byThen = next < size ? packet(next).time() : NEVER;
      before = Math.min(byThen, Math.max(before, passed[edge]));
      passed[edge] = before;
    }
    long[] times = new long[size];
    for (int index = 0; index < size; index++) {
      long time = passed[Arrays.binarySearch(edges, packet(index).end())];
      times[index] = time == NEVER ? Flow.UNKNOWN : time;
    }
    return times;
  }

  /** Where a packet begins or ends, in order and once each. */
  private long[] edges() {
    long[] edges = new long[2 * size];
    for (int index = 0; index < size; index++) {
      edges[2 * index] = packet(index).seq();
      edges[2 * index + 1] = packet(index).end();
    }
    Arrays.sort(edges);
    int distinct = 0;
    for (long edge : edges) {
      if (distinct == 0 || edge != edges[distinct - 1]) {
        edges[distinct++] = edge;
      }
    }
    return Arrays.copyOf(edges, distinct);
  }

  /** When the bytes just below each edge were first reported; unknown if no packet has them. */
  private long[] firstReports(long[] edges) {
    long[] reports = new long[edges.length];
    Arrays.fill(reports, Flow.UNKNOWN);
    for (int index = 0; index < size; index++) {
      SinglePacket packet = packet(index);
      long reported = packet.reported() == Flow.UNKNOWN ? NEVER : packet.reported();
      for (int edge = Arrays.binarySearch(edges, packet.seq()) + 1;
          edge < edges.length && edges[edge] <= packet.end();
          edge++) {
        reports[edge] =
            reports[edge] == Flow.UNKNOWN ? reported : Math.min(reports[edge], reported);
      }
    }
    return reports;
  }
}
