package org.venotrace.analysis.timeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;

/**
 * What the plots show of one flow: all of it as a bounded number of points, and the single packets
 * where something happened.
 */
public final class Timeline {
  /** The most single packets that are kept of one flow. */
  public static final int MAX_PACKETS = 1 << 15;

  /** The fewest, when very many long flows are open at once. */
  private static final int MIN_PACKETS = 1 << 10;

  private static final int MAX_LOSSES = 1024;

  private final TimelinePoints points = new TimelinePoints(0);
  private final GoodputBins goodput = new GoodputBins();
  private final KeptBlocks kept = new KeptBlocks();
  private List<Verdict> losses = new ArrayList<>();
  private long lossCount;
  private long lossStep = 1;

  /**
   * Takes the flow's next stretch.
   *
   * @param sharers how many timelines are being filled at once, and share the memory for packets
   */
  public void add(Flow flow, Trace trace, List<Verdict> verdicts, int sharers) {
    kept.limitTo(Math.max(MIN_PACKETS, MAX_PACKETS / sharers) / PacketBlock.ROWS);
    int[] interest = BlockInterest.of(flow, trace);
    for (int block = 0; block < interest.length; block++) {
      int from = block * PacketBlock.ROWS;
      int to = Math.min(trace.size(), from + PacketBlock.ROWS);
      if (kept.wants(interest[block])) {
        kept.add(new PacketBlock(flow, trace, from, to, points.highest()), interest[block]);
      }
      points.add(flow, trace, from, to);
      goodput.add(flow, trace, from, to);
    }
    verdicts.forEach(this::mark);
  }

  public TimelinePoints points() {
    return points;
  }

  public GoodputBins goodput() {
    return goodput;
  }

  /** Runs of single packets in order of time: those of most interest, about this many in all. */
  public List<Excerpt> excerpts(int packets) {
    return kept.excerpts(packets / PacketBlock.ROWS);
  }

  /** All losses or, if there are too many, every second, fourth and so on. */
  public List<Verdict> losses() {
    return Collections.unmodifiableList(losses);
  }

  private void mark(Verdict verdict) {
    if (lossCount % lossStep == 0 && losses.size() == MAX_LOSSES) {
      List<Verdict> thinned = new ArrayList<>();
      for (int i = 0; i < MAX_LOSSES; i += 2) {
        thinned.add(losses.get(i));
      }
      losses = thinned;
      lossStep *= 2;
    }
    if (lossCount++ % lossStep == 0) {
      losses.add(verdict);
    }
  }
}
