package org.venotrace.replay;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Verdict;
import org.venotrace.flow.Vantage;
import org.venotrace.path.Policer;

/** All that a capture tells of a flow's path, its two ends and its demand. */
final class InferredPath {
  /** Cross traffic below this share of the link changes nothing that matters. */
  private static final double LEAST_CROSS_SHARE = 0.02;

  /** A link, and the delay that comes on top of its time. */
  record Channel(Link link, Lag lag) {}

  final Timeline line;
  final List<Verdict> verdicts;
  final Link link;

  /** If not, the link's rate is a lower bound. */
  final boolean rateMeasured;

  /** Seconds, with empty queues and without a packet's time on the bottleneck. */
  final double roundTrip;

  /** The readings of the delays that the capture allows. */
  final List<Channel> channels;

  final Buffer buffer;
  final @Nullable CrossTraffic cross;

  /** Whether the cross traffic is TCP, which takes what this flow leaves. */
  final boolean crossYields;

  final @Nullable Policer policer;
  final RadioLosses losses;
  final Reordering reordering;
  final Hosts hosts;
  final Bursts bursts;

  /** The losses judged random that the path shows to be its queue's. */
  final long overruled;

  static InferredPath of(Recording recording) {
    InferredPath first = new InferredPath(recording, 0);
    List<Verdict> verdicts = SecondOpinion.on(first);
    long overruled =
        IntStream.range(0, verdicts.size())
            .filter(i -> verdicts.get(i).cause() != first.verdicts.get(i).cause())
            .count();
    return overruled == 0 ? first : new InferredPath(recording.with(verdicts), overruled);
  }

  private InferredPath(Recording recording, long overruled) {
    this.overruled = overruled;
    line = new Timeline(recording);
    verdicts = recording.verdicts();
    List<Spacing> spacings = Spacing.of(line);
    LinkFinder.Finding finding = LinkFinder.find(line, spacings);
    link = finding.link();
    rateMeasured = finding.measured();
    boolean timedAtSender = recording.flow().vantage() == Vantage.SENDER;
    roundTrip =
        timedAtSender && rateMeasured
            ? Math.max(link.idleDelay(line), line.baseRtt() / 2)
            : line.baseRtt();
    buffer = Buffer.find(line, finding, verdicts);
    CrossTraffic others = finding.shared() ? new CrossTraffic(line, spacings, link) : null;
    cross = others != null && others.share() > LEAST_CROSS_SHARE ? others : null;
    Channel plain =
        new Channel(
            link, cross == null && rateMeasured ? Lag.find(line, spacings, link) : Lag.NONE);
    // On an uneven link, a wait may be a mere delay or may be time that the link needs.
    channels =
        link.varies()
            ? List.of(plain, new Channel(LinkFinder.withWaits(line, spacings, link), Lag.NONE))
            : List.of(plain);
    bursts = new Bursts(line, recording.diagnosis().limit());
    crossYields = cross != null && cross.yields(usualDelay());
    policer = Policing.find(recording, line);
    losses = RadioLosses.judged(line, verdicts);
    reordering = Reordering.find(line);
    hosts = new Hosts(line, recording.diagnosis().limit());
  }

  private double usualDelay() {
    Numbers delays = new Numbers();
    for (int row = line.nextTimed(0); row < line.size; row = line.nextTimed(row + 1)) {
      delays.add(line.delay(row));
    }
    return delays.median();
  }

  /** The packets that the path holds with an empty queue. */
  double pipe() {
    return roundTrip / line.packetSeconds(link);
  }

  double recordedBps() {
    return bursts.totalBytes() * 8 / bursts.duration();
  }
}
