package org.venotrace.path.course;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Vantage;
import org.venotrace.path.PathFit;
import org.venotrace.path.Policer;
import org.venotrace.path.timing.LinkReading;
import org.venotrace.path.timing.LinkReading.Form;

/**
 * The fitted path over the time of one stretch. The fit has settled what kind of link and queue
 * there is; this measures their course, given the cause of each loss, which the user may have set.
 */
public final class PathCourse {
  /** Cross traffic below this share of the link changes nothing that matters. */
  private static final double LEAST_CROSS_SHARE = 0.02;

  private static final int MOSTLY = 5;

  /** A link, and the delay that comes on top of its time. */
  public record Channel(RateHistory link, Lag lag) {}

  /** The rows that a queue, a policer and chance dropped. */
  public record Drops(BitSet queued, BitSet policed, BitSet random) {}

  public final JointPassages line;
  public final RateHistory link;

  /** If not, the link's rate is a lower bound. */
  public final boolean rateMeasured;

  /** Seconds, with empty queues and without a packet's time on the bottleneck. */
  public final double roundTrip;

  /** The readings of the delays that the capture allows. */
  public final List<Channel> channels;

  public final Buffer buffer;
  public final @Nullable CrossTraffic cross;

  /** Whether the cross traffic is TCP, which takes what this flow leaves. */
  public final boolean crossYields;

  public final @Nullable Policer policer;

  /** In bytes; 0 if the link is no shaper. */
  public final double shaperBurst;

  /** The highest rate at which packets were seen, which hints at the line to a token bucket. */
  public final double peakBps;

  public final @Nullable ReturnPath wayBack;
  public final Reordering reordering;

  /** Of flows behind one bottleneck, with the fit of the first. */
  public PathCourse(List<FlowPassages> flows, PathFit fit) {
    line = new JointPassages(flows);
    Flow flow = flows.get(0).flow;
    double baseRtt = flows.stream().mapToDouble(FlowPassages::baseRtt).min().orElseThrow();
    Drops drops =
        new Drops(
            line.placesOf(Drops::queued),
            line.placesOf(Drops::policed),
            line.placesOf(Drops::random));
    shaperBurst = (double) fit.shaperBurst();
    peakBps = flows.stream().mapToDouble(FlowPassages::peakBps).max().orElseThrow();
    wayBack = ReturnPath.find(flows.get(0));
    LinkReading reading = fit.link();
    List<Interval> intervals = Interval.of(line, reading.jitter() / 1e9);
    link = RateHistory.of(line, intervals, reading);
    // What a policer lets pass in bursts shows the pace of the sender, and of no link behind it.
    boolean burstsOnly = !drops.policed().isEmpty() && reading.shownFor() == 0;
    rateMeasured = reading.form() != Form.UNMEASURED && !burstsOnly;
    boolean shared = reading.form() == Form.SHARED;
    roundTrip =
        flow.vantage() == Vantage.SENDER && rateMeasured
            ? Math.max(link.idleDelay(line), baseRtt / 2)
            : baseRtt;
    Buffer found = Buffer.find(line, link, shared, drops);
    // A few drops among a policer's many are more likely its own than those of a second limit.
    boolean policed = drops.policed().cardinality() > MOSTLY * drops.queued().cardinality();
    buffer = policed ? found.neverFilled() : found;
    CrossTraffic others = shared ? new CrossTraffic(line, intervals, link) : null;
    cross = others != null && others.share() > LEAST_CROSS_SHARE ? others : null;
    // Batches are the receiver's habit, and no delay of the path's.
    boolean lags = cross == null && rateMeasured && reading.jitter() == 0;
    Channel plain = new Channel(link, lags ? Lag.find(line, intervals, link) : Lag.NONE);
    // On an uneven link, a wait may be a mere delay or may be time that the link needs.
    channels =
        link.varies() && reading.jitter() == 0
            ? List.of(plain, new Channel(link.withWaits(line, intervals), Lag.NONE))
            : List.of(plain);
    crossYields = cross != null && cross.yields(usualDelay());
    policer = drops.policed().isEmpty() ? null : policer(fit.model().policer(), drops.policed());
    reordering = Reordering.find(line);
  }

  /** The packets that the path holds with an empty queue. */
  public double pipe() {
    return roundTrip / line.packetSeconds(link);
  }

  private double usualDelay() {
    Numbers delays = new Numbers();
    for (int row = line.nextTimed(0); row < line.size; row = line.nextTimed(row + 1)) {
      delays.add(line.delay(row));
    }
    return delays.median();
  }

  /** The fitted bucket or, if only the user calls losses policed, one that would drop those. */
  private @Nullable Policer policer(@Nullable Policer fitted, BitSet policed) {
    long least = 2L * line.packetBytes();
    if (fitted != null) {
      return new Policer(fitted.rateBps(), Math.max(fitted.burstBytes(), least));
    }
    // The bucket was empty at the first drop and at the last, so what passed between is its rate.
    int first = policed.nextSetBit(0);
    int last = policed.length() - 1;
    double seconds = line.sent[last] - line.sent[first];
    if (seconds < line.leastDelay || passed(first, last) == 0) {
      return null;
    }
    double rate = passed(first, last) / seconds;
    double burst = passed(0, first) - rate * (line.sent[first] - line.sent[0]);
    return new Policer(8 * rate, Math.max((long) burst, least));
  }

  private double passed(int from, int to) {
    double bytes = 0;
    for (int row = from; row < to; row++) {
      bytes += line.refused[row] ? 0 : line.bytes[row];
    }
    return bytes;
  }
}
