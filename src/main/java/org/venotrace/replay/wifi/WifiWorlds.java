package org.venotrace.replay.wifi;

import static org.venotrace.replay.wifi.HopTuning.nanos;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Vantage;
import org.venotrace.path.Policer;
import org.venotrace.path.radio.hop.HopCourse;
import org.venotrace.path.radio.hop.HopQueue;
import org.venotrace.path.radio.hop.WiredFeed;
import org.venotrace.replay.PathChanges;
import org.venotrace.replay.PathValue;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.replay.world.CommonChanges;
import org.venotrace.replay.world.WorldFamily;
import org.venotrace.sim.queue.QueuePlan;

/** Draws worlds from the recorded course of a Wi-Fi hop. */
public final class WifiWorlds implements WorldFamily {

  /** Nearly twice what two real runs of one sender on one channel usually differ by. */
  private static final double MODEL_ERROR = 0.13;

  /** A radio has taken two aggregates of 4 ms, or two frames, from its queue. */
  private static final double HELD_SECONDS = 0.008;

  /** An uploading station lets this much of its data wait, and at least so many packets. */
  private static final double STATION_SECONDS = 0.03;

  private static final int FEWEST_IN_STATION = 10;

  /** The shares of attempts that may fail between silences. Timing alone does not tell which. */
  private static final double FEW_ERRORS = 0.02;

  private static final double MANY_ERRORS = 0.1;

  /** Or another station may ask for this share of the airtime. */
  private static final double NEIGHBOUR_SHARE = 0.4;

  /** Another sender has other luck with rate control, and so a capacity within this share. */
  private static final double SPEED_DOUBT = 0.08;

  /** Each aggregate's luck moves a replay's course this many times as far as on a wire. */
  private static final double UNEVENNESS = 2;

  /**
   * A sender's burst reaches the radio at its processor's or its wire's pace, so that the first few
   * packets get a short turn of their own. Vegas steers by those.
   */
  private static final double SLOWEST_BURST_BPS = 250e6;

  private static final double FASTEST_BURST_BPS = 1e9;
  private static final double LAN_HEADROOM = 4;

  private final RecordedTransfer transfer;
  private final HopCourse course;
  private final HopQueue queue;
  private final QueueDraw queues;
  private final ScriptWriter scripts;
  private final List<HopTuning> tunings;
  private final double meanBps;

  /**
   * Empty if the path has no radio, if a policer sets its pace, or if the capture cannot time it.
   */
  public static Optional<WorldFamily> of(RecordedTransfer transfer) {
    if (!transfer.lead().fit().model().radio() || transfer.course.policer != null) {
      return Optional.empty();
    }
    return Optional.ofNullable(HopCourse.fit(transfer.course.line))
        .map(course -> new WifiWorlds(transfer, course));
  }

  private WifiWorlds(RecordedTransfer transfer, HopCourse course) {
    this.transfer = transfer;
    this.course = course;
    meanBps = course.bitsPerSecond(0, course.seconds());
    queue = HopQueue.find(transfer.course.line, course);
    queues =
        new QueueDraw(
            transfer.lead().fit().model().queue().kind(),
            queue,
            course.aggregated() ? Math.max(2, packetsIn(HELD_SECONDS)) : 2);
    scripts = new ScriptWriter(transfer, course);
    SplittableRandom random = new SplittableRandom(0);
    tunings =
        Stream.of(
                new ScriptedHop.Unrest(FEW_ERRORS, 0),
                new ScriptedHop.Unrest(MANY_ERRORS, 0),
                new ScriptedHop.Unrest(FEW_ERRORS, NEIGHBOUR_SHARE))
            .map(unrest -> new HopTuning(course, unrest, random.split()))
            .toList();
  }

  private int packetsIn(double seconds) {
    return (int) (seconds * meanBps / Byte.SIZE / transfer.course.line.packetBytes());
  }

  @Override
  public WifiWorld draw(long seed, PathChanges changes) {
    SplittableRandom random = new SplittableRandom(seed);
    HopTuning tuning = tunings.get(random.nextInt(tunings.size()));
    WiredFeed feed = course.feed();
    Double mbps = changes.mbps();
    double speed = StrictMath.exp(SPEED_DOUBT * (2 * random.nextDouble() - 1));
    if (mbps != null && feed == null) {
      speed *= mbps * 1e6 / meanBps;
    }
    AirScript script = scripts.draw(tuning.scripted(speed), changes.loss(), random.split());
    QueuePlan atRadio = queues.atRadio(feed == null, random.split());
    WifiWorld.Wire wire;
    if (feed == null) {
      atRadio = QueueDraw.changed(atRadio, changes, true);
      double lan =
          SLOWEST_BURST_BPS + random.nextDouble() * (FASTEST_BURST_BPS - SLOWEST_BURST_BPS);
      wire =
          new WifiWorld.Wire(
              Math.max(lan, LAN_HEADROOM * speed * meanBps), ScriptedHop.ENDLESS_QUEUE);
    } else {
      QueuePlan onWire = QueueDraw.changed(queues.onWire(feed, random.split()), changes, false);
      wire = new WifiWorld.Wire(mbps == null ? feed.bitsPerSecond() : mbps * 1e6, onWire);
    }
    Double rttMs = changes.rttMs();
    return new WifiWorld(
        addedPolicer(changes),
        wire,
        new ScriptedHop(
            tuning.standard,
            script,
            changes.alone() ? new ScriptedHop.Unrest(tuning.unrest.errors(), 0) : tuning.unrest,
            atRadio),
        queue.inSender() ? Math.max(FEWEST_IN_STATION, packetsIn(speed * STATION_SECONDS)) : 0,
        Math.max(2, nanos(rttMs == null ? course.wireRoundTrip() : rttMs / 1e3)));
  }

  private @Nullable Policer addedPolicer(PathChanges changes) {
    Double mbps = changes.policerMbps();
    return mbps == null || mbps == 0
        ? null
        : CommonChanges.addedPolicer(mbps, transfer.course.line.packetBytes());
  }

  @Override
  public List<PathValue> describe(List<Long> kept, PathChanges changes) {
    WifiWorld best = draw(kept.get(0), PathChanges.NONE);
    return new WifiReport(course, changes)
        .list(
            course.feed() == null ? best.hop().queue() : best.wire().queue(),
            queue,
            scripts.lossShare(),
            transfer.hosts.usesEcn());
  }

  @Override
  public double modelError() {
    return MODEL_ERROR;
  }

  @Override
  public double unevenness() {
    return UNEVENNESS;
  }

  @Override
  public boolean holdsSenderBack() {
    return queue.inSender() && transfer.lead().flow().vantage() == Vantage.SENDER;
  }

  @Override
  public String doubt() {
    if (course.feed() == null && !course.wasLoaded()) {
      return "The flow seldom kept the Wi-Fi hop busy, so a faster sender's gain is a guess.";
    }
    return "On Wi-Fi, two runs of one sender often differ by 10%, so small gains may be chance.";
  }

  @Override
  public List<String> notes() {
    return List.of(
        "The Wi-Fi hop's fades and absences come at their recorded times. A sender that outlasts the recording meets "
            + (scripts.drifts
                ? "its last part again, since the hop's capacity drifted."
                : "them again."));
  }
}
