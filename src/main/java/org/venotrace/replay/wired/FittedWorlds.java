package org.venotrace.replay.wired;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.venotrace.cause.Fault;
import org.venotrace.flow.Stall;
import org.venotrace.flow.Vantage;
import org.venotrace.path.course.CrossTraffic;
import org.venotrace.path.course.PathCourse;
import org.venotrace.path.course.ReturnPath;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.PathValue;
import org.venotrace.replay.Recording;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.replay.world.LossScript;
import org.venotrace.replay.world.WorldFamily;
import org.venotrace.sim.queue.QueuePlan;

/** Draws worlds from the fitted models of a path, each by its weight. */
public final class FittedWorlds implements WorldFamily {
  /** What the emulation misses even on a path that is known exactly. */
  private static final double MODEL_ERROR = 0.03;

  private static final int MOST_RIVALS = 8;

  private final RecordedTransfer transfer;
  private final PathCourse course;
  private final RandomLosses losses;
  private final LinkChoice links;
  private final QueueChoice queues;
  private final List<Reenactment.Stop> stops;

  public FittedWorlds(RecordedTransfer transfer) {
    this.transfer = transfer;
    course = transfer.course;
    losses = new RandomLosses(transfer);
    queues = new QueueChoice(transfer);
    stops = stops(transfer.lead());
    links = new LinkChoice(transfer);
  }

  @Override
  public WiredWorld draw(long seed, PathChanges changes) {
    SplittableRandom random = new SplittableRandom(seed);
    PathCourse.Channel channel = course.channels.get(random.nextInt(course.channels.size()));
    LinkPlan link = links.draw(channel.link(), random.split());
    boolean early = random.nextDouble() < transfer.lead().fit().lossBefore();
    RandomLosses.Draw lost = losses.draw(early, random.split());
    QueuePlan queue = queues.draw(link.speed(), lost.leavesDrops(), changes, random.split());
    BitSet foreign = (BitSet) course.buffer.earlyDrops().clone();
    foreign.andNot(lost.places());
    // An uneven link also drops early by itself; the match shows which it was.
    boolean dropsForOthers = random.nextBoolean() && !changes.alone() && !queues.isActive();
    SplittableRandom ofOthers = random.split();
    SplittableRandom ofWayBack = random.split();
    ReturnPath back = course.wayBack;
    Double rttMs = changes.rttMs();
    return new WiredWorld(
        links.policer(changes),
        dropsForOthers ? ForeignDrops.of(course.line, foreign) : ForeignDrops.NONE,
        queue,
        LinkChoice.changed(link, changes),
        changes.alone() ? OtherTraffic.NONE : others(changes, ofOthers),
        course.reordering,
        changed(lost.script(), changes),
        early,
        Math.max(2, (long) (rttMs == null ? course.roundTrip * 1e9 : rttMs * 1e6)),
        back == null
            ? new AckRoute.Delays(channel.lag())
            : AckRoute.draw(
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
      if (!isThePaths(recording, lossy)) {
        continue;
      }
      // The path came back between the timer's last two resends, and its waits double.
      long early = lossy && stall.timerResends() > 0 ? (stall.end() - stall.start()) / 4 : 0;
      stops.add(new Reenactment.Stop(stall.start() - origin, stall.end() - early - origin, lossy));
    }
    return List.copyOf(stops);
  }

  /**
   * A burst of drops also silences a flow, most of all without SACK, and that was its own doing.
   */
  private static boolean isThePaths(Recording recording, boolean lossy) {
    return recording.flow().setup().sack()
        && (!lossy || recording.verdicts().stream().anyMatch(one -> one.fault() == Fault.OUTAGE));
  }

  private static LossScript changed(LossScript script, PathChanges changes) {
    Double rate = changes.loss();
    return rate == null ? script : LossScript.byChance(rate, script.meanRun());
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
        .list(links.measuredBps, losses.judged(), transfer.hosts.usesEcn());
  }

  @Override
  public double modelError() {
    return MODEL_ERROR;
  }

  @Override
  public String doubt() {
    if (Double.isNaN(links.measuredBps) && course.policer == null) {
      return "The flow never filled its path, so a faster sender's gain is a guess.";
    }
    if (course.policer != null) {
      return "Behind a policer, much hinges on how bursts meet its bucket, which is partly chance.";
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
