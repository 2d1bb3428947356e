package org.venotrace.path.radio.hop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.path.course.JointPassages;

/**
 * The course of a Wi-Fi hop while one flow crossed it.
 *
 * @param crossings of the hop alone, after any wired link
 * @param wireRoundTrip seconds, without the hop
 * @param aggregated whether frames crossed in aggregates
 * @param spans the whole course, in order
 */
public record HopCourse(
    HopCrossings crossings,
    @Nullable WiredFeed feed,
    double wireRoundTrip,
    boolean aggregated,
    List<HopSilence> silences,
    List<Span> spans) {
  /** Enough busy time and packets to average out the luck of single aggregates. */
  private static final double SPAN_SECONDS = 0.1;

  private static final int SPAN_PACKETS = 32;

  /** Less than this between packets is less than any frame sent alone takes. */
  private static final double TOGETHER = 80e-6;

  private static final double AGGREGATED_SHARE = 0.2;

  /** What an idle hop adds to the luckiest packet: a turn for it, and one for its ACK. */
  private static final double LEAST_CROSSING = 0.0005;

  private static final double LEAST_BUSY_SHARE = 0.2;

  /** Packets that come out within this time are one clump. */
  private static final double CLUMP = 0.001;

  /**
   * A part of the course with one capacity.
   *
   * @param endRow the row after its last
   * @param end when its last packet came out
   * @param busy seconds for which the hop had packets to carry, dead time included
   * @param dead seconds of that in which it carried nothing
   */
  public record Span(int firstRow, int endRow, double end, double busy, double dead, long bytes) {
    /** What the hop carried while it was busy and alive, in IP bits a second. */
    public double bitsPerSecond() {
      return bytes * 8 / Math.max(busy - dead, TOGETHER);
    }

    private Span followedBy(Span next) {
      return new Span(
          firstRow, next.endRow, next.end, busy + next.busy, dead + next.dead, bytes + next.bytes);
    }
  }

  /** The course, or null if the capture does not time the flow's packets. */
  public static @Nullable HopCourse fit(JointPassages joint) {
    double least = Math.min(joint.leastDelay, joint.flows().get(0).flow.baseRtt() / 1e9);
    double wire = Math.max(0, least - LEAST_CROSSING);
    return joint.hasSendTimes() ? fit(HopTimes.crossings(joint, wire), wire) : null;
  }

  static @Nullable HopCourse fit(HopCrossings whole, double wireRoundTrip) {
    if (whole.nextTimed(0) == whole.size()) {
      return null;
    }
    WiredFeed feed = WiredFeed.find(whole);
    HopCrossings hop = feed == null ? whole : feed.beyond();
    double[] busy = hop.busyTimes();
    double[] gaps = Arrays.stream(busy).filter(gap -> gap > CLUMP).sorted().toArray();
    List<HopSilence> silences = HopSilence.find(hop, gaps.length == 0 ? 0 : gaps[gaps.length / 2]);
    List<Span> spans = spans(hop, busy, silences);
    return spans.isEmpty()
        ? null
        : new HopCourse(hop, feed, wireRoundTrip, isAggregated(hop), silences, spans);
  }

  /** One ACK answers two segments, so it takes three together to show an aggregate. */
  private static boolean isAggregated(HopCrossings hop) {
    int together = 0;
    for (int row = 2; row < hop.size(); row++) {
      together += hop.left(row) - hop.left(row - 2) < TOGETHER ? 1 : 0;
    }
    return together > AGGREGATED_SHARE * hop.size();
  }

  private static List<Span> spans(HopCrossings hop, double[] busy, List<HopSilence> silences) {
    List<Span> spans = new ArrayList<>();
    Span open = new Span(0, 0, 0, 0, 0, 0);
    double calmFrom = 0;
    int next = 0;
    for (int row = hop.nextTimed(0); row < hop.size(); row = hop.nextTimed(row + 1)) {
      boolean isFull = open.busy - open.dead > SPAN_SECONDS && row - open.firstRow > SPAN_PACKETS;
      if (isFull && busy[row] > 0 && hop.left(row) > calmFrom && row + SPAN_PACKETS < hop.size()) {
        spans.add(open);
        open = new Span(open.endRow, row, 0, 0, 0, 0);
      }
      double dead = 0;
      if (next < silences.size() && silences.get(next).row() == row) {
        HopSilence silence = silences.get(next++);
        // Lost packets may have begun the silence before this one was there.
        dead = Math.max(0, silence.dead() - (silence.end() - silence.start() - busy[row]));
        calmFrom = silence.end() + HopSilence.AFTERMATH;
      }
      open =
          new Span(
              open.firstRow,
              row + 1,
              hop.left(row),
              open.busy + busy[row],
              open.dead + dead,
              open.bytes + hop.bytes(row));
    }
    // The last few packets may all have come out at once, which shows no capacity.
    if (!spans.isEmpty() && open.busy - open.dead < SPAN_SECONDS / 2) {
      open = spans.remove(spans.size() - 1).followedBy(open);
    }
    if (open.bytes > 0) {
      spans.add(open);
    }
    return spans;
  }

  /** Whether the flow kept the hop busy for long enough to show its capacity. */
  public boolean wasLoaded() {
    return spans.stream().mapToDouble(span -> span.busy - span.dead).sum()
        > LEAST_BUSY_SHARE * seconds();
  }

  /** When the last packet came out. */
  public double seconds() {
    return spans.get(spans.size() - 1).end;
  }

  /** What the hop carried while it was busy and alive, from one time to another. */
  public double bitsPerSecond(double from, double to) {
    double bits = 0;
    double seconds = 0;
    double start = 0;
    for (Span span : spans) {
      double overlap = Math.max(0, Math.min(to, span.end) - Math.max(from, start));
      bits += overlap * span.bitsPerSecond();
      seconds += overlap;
      start = span.end;
    }
    return bits / seconds;
  }
}
