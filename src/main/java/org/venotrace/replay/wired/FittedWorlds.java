package org.venotrace.replay.wired;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Stall;
import org.venotrace.flow.Vantage;
import org.venotrace.path.Policer;
import org.venotrace.path.course.CrossTraffic;
import org.venotrace.path.course.LinkHistory;
import org.venotrace.path.course.PathCourse;
import org.venotrace.path.course.ReturnPath;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.PathValue;
import org.venotrace.replay.Recording;
import org.venotrace.replay.recorded.Chapter;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.replay.world.LossScript;
import org.venotrace.replay.world.WorldFamily;
import org.venotrace.sim.queue.QueuePlan;

/** Draws worlds from the fitted models of a path, each by its weight. */
public final class FittedWorlds implements WorldFamily {
  /** What the emulation misses even on a path that is known exactly. */
  private static final double MODEL_ERROR = 0.03;

  /** A link that was never kept busy is taken to be up to this many times as fast as was seen. */
  private static final double MOST_HIDDEN_SPEED = 8;

  /** A later reading of the rate that differs by less than this ratio is the same rate. */
  private static final double SAME_RATE = 1.1;

  /**
   * Bursts leave faster than the peak that was seen over several of them, by 2 to 6 times. A
   * shaper's queue evens them out, so there the peak itself counts.
   */
  private static final double LEAST_LINE_SPEED = 2;

  private static final double LINE_DOUBT = 3;

  private static final int MOST_RIVALS = 8;

  /** A policer that the user adds holds this much of its rate, and at least ten packets. */
  private static final double ADDED_BURST_SECONDS = 0.1;

  private final RecordedTransfer transfer;
  private final PathCourse course;
  private final RandomLosses losses;
  private final QueueChoice queues;
  private final List<Reenactment.Stop> stops;

  /** The link's rate: that of the opening or, if only a later part showed it, that; or NaN. */
  private final double measuredBps;

  public FittedWorlds(RecordedTransfer transfer) {
    this.transfer = transfer;
    course = transfer.course;
    losses = new RandomLosses(transfer);
    queues = new QueueChoice(transfer);
    stops = stops(transfer.lead());
    measuredBps =
        course.rateMeasured
            ? course.link.bitsPerSecond()
            : transfer.lead().sequel().stream()
                .mapToDouble(Chapter::linkBps)
                .filter(rate -> rate >= course.link.bitsPerSecond())
                .findFirst()
                .orElse(Double.NaN);
  }

  @Override
  public WiredWorld draw(long seed, PathChanges changes) {
    SplittableRandom random = new SplittableRandom(seed);
    PathCourse.Channel channel = course.channels.get(random.nextInt(course.channels.size()));
    double lineBps =
        course.peakBps
            * (course.shaperBurst > 0 ? 1 / LEAST_LINE_SPEED : LEAST_LINE_SPEED)
            * StrictMath.pow(LINE_DOUBT, random.nextDouble());
    double hidden = StrictMath.pow(MOST_HIDDEN_SPEED, random.nextDouble());
    if (course.policer != null) {
      hidden = Math.max(hidden, lineBps / course.link.bitsPerSecond());
    }
    double speed = Double.isNaN(measuredBps) ? hidden : measuredBps / course.link.bitsPerSecond();
    RandomLosses.Draw lost = losses.draw(random.split());
    QueuePlan queue = queues.draw(speed, lost.leavesDrops(), changes, random.split());
    BitSet foreign = (BitSet) course.buffer.earlyDrops().clone();
    foreign.andNot(lost.places());
    // An uneven link also drops early by itself; the match shows which it was.
    boolean dropsForOthers = random.nextBoolean() && !changes.alone() && !queues.isActive();
    SplittableRandom ofOthers = random.split();
    SplittableRandom ofWayBack = random.split();
    ReturnPath back = course.wayBack;
    Double rttMs = changes.rttMs();
    return new WiredWorld(
        policer(changes),
        dropsForOthers ? ForeignDrops.of(course.line, foreign) : ForeignDrops.NONE,
        queue,
        link(channel.link(), speed, changes, lineBps),
        changes.alone() ? OtherTraffic.NONE : others(changes, ofOthers),
        course.reordering,
        changed(lost.script(), changes),
        Math.max(2, (long) (rttMs == null ? course.roundTrip * 1e9 : rttMs * 1e6)),
        back == null
            ? new WayBack.Delays(channel.lag())
            : WayBack.draw(
                back,
                course.line.packetBytes(),
                transfer.lead().flow().setup().headerBytes(),
                changes.alone(),
                ofWayBack),
        stops);
  }

  private static List<Reenactment.Stop> stops(Recording recording) {
    // At the sender, a stall shows a round trip after the packets that met it were sent.
    long origin =
        recording.trace().time(0)
            + (recording.flow().vantage() == Vantage.SENDER ? recording.flow().baseRtt() : 0);
    List<Reenactment.Stop> stops = new ArrayList<>();
    for (Stall stall : recording.trace().stalls()) {
      boolean lossy = stall.lost() > stall.held();
      // The path came back between the timer's last two resends, and its waits double.
      long early = lossy && stall.timerResends() > 0 ? (stall.end() - stall.start()) / 4 : 0;
      stops.add(new Reenactment.Stop(stall.start() - origin, stall.end() - early - origin, lossy));
    }
    return List.copyOf(stops);
  }

  private static LossScript changed(LossScript script, PathChanges changes) {
    Double rate = changes.loss();
    return rate == null ? script : LossScript.byChance(rate, script.meanRun());
  }

  private LinkPlan link(LinkHistory history, double speed, PathChanges changes, double lineBps) {
    List<LinkPlan.Phase> phases = new ArrayList<>();
    double seconds = transfer.opening.seconds();
    double usual = course.rateMeasured ? transfer.lead().fit().link().rateBps() : measuredBps;
    double current = 1;
    for (Chapter chapter : transfer.lead().sequel()) {
      double ratio = chapter.linkBps() / usual;
      if (ratio > current * SAME_RATE || ratio < current / SAME_RATE) {
        current = ratio;
        phases.add(new LinkPlan.Phase(seconds, ratio));
      }
      seconds += transfer.sequelShare * chapter.seconds();
    }
    Double mbps = changes.mbps();
    Policer policer = policer(changes);
    double tokens =
        policer != null ? policer.rateBps() : mbps != null ? mbps * 1e6 : history.bitsPerSecond();
    return new LinkPlan(
        history,
        mbps == null ? speed : mbps * 1e6 / history.bitsPerSecond(),
        List.copyOf(phases),
        course.shaperBurst,
        Math.max(lineBps, 2 * tokens));
  }

  private @Nullable Policer policer(PathChanges changes) {
    Double mbps = changes.policerMbps();
    Policer found =
        course.policer != null || !transfer.hasSequel()
            ? course.policer
            : transfer.lead().diagnosis().path().policer();
    if (mbps == null || mbps == 0) {
      return mbps == null ? found : null;
    }
    double added = Math.max(10.0 * course.line.packetBytes(), ADDED_BURST_SECONDS * mbps * 1e6 / 8);
    return new Policer(mbps * 1e6, found == null ? (long) added : found.burstBytes());
  }

  private OtherTraffic others(PathChanges changes, SplittableRandom random) {
    CrossTraffic cross = course.cross;
    if (cross == null) {
      return OtherTraffic.NONE;
    }
    if (!course.crossYields) {
      // What the full queue dropped of it never showed.
      double scale = 0.95 + 0.2 * random.nextDouble();
      return new OtherTraffic.Recorded(cross, course.line.packetSeconds(course.link) / scale);
    }
    double fairCount = othersPerPacket() * transfer.streams.size();
    // Shares between TCP flows are uneven, so a count is likelier low than high.
    long count = Math.round(fairCount * (0.5 + 0.6 * random.nextDouble()));
    LossScript own = losses.judged();
    return new OtherTraffic.Rivals(
        (int) Math.max(1, Math.min(MOST_RIVALS, count)),
        random.nextBoolean() ? "cubic" : "reno",
        random.nextInt(4) == 0
            ? LossScript.NONE
            : changed(LossScript.byChance(own.rate(), own.meanRun()), changes),
        StrictMath.exp(0.3 * (random.nextDouble() + random.nextDouble() - 1)));
  }

  @Override
  public double othersPerPacket() {
    CrossTraffic cross = course.cross;
    ReturnPath back = course.wayBack;
    double forth = cross == null ? 0 : cross.share() * course.link.bitsPerSecond();
    return (forth + (back == null ? 0 : back.bitsPerSecond())) / transfer.openingBps();
  }

  @Override
  public List<PathValue> describe(List<Long> kept, PathChanges changes) {
    List<WiredWorld> worlds = kept.stream().map(seed -> draw(seed, PathChanges.NONE)).toList();
    return new PathReport(course, worlds, changes)
        .list(measuredBps, losses.judged(), transfer.hosts.usesEcn());
  }

  @Override
  public double modelError() {
    return MODEL_ERROR;
  }

  @Override
  public String doubt() {
    if (Double.isNaN(measuredBps) && course.policer == null) {
      return "The flow never filled its path, so a faster sender's gain is a guess.";
    }
    if (!course.line.hasSendTimes()) {
      return "Away from the sender and without TCP timestamps, queues and cross traffic are hidden.";
    }
    if (course.wayBack != null) {
      return "The ACKs queue on their way back, where each sender meets other traffic in its own way.";
    }
    if (!stops.isEmpty()) {
      return "The path stalled, and another sender might have met its stalls at a better or a worse moment.";
    }
    return course.crossYields
        ? "Other TCP flows share the bottleneck, and shares between flows are partly chance."
        : "";
  }

  @Override
  public List<String> notes() {
    return course.cross == null || course.crossYields
        ? List.of()
        : List.of(
            "The other traffic is taken to keep its pace. If it is TCP, a forceful sender such as BBR"
                + " would get more than shown, and a gentle one such as Vegas less.");
  }
}
