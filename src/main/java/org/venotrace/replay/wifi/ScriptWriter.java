package org.venotrace.replay.wifi;

import static org.venotrace.replay.wifi.HopTuning.nanos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Verdict;
import org.venotrace.path.radio.hop.HopCourse;
import org.venotrace.path.radio.hop.HopCrossings;
import org.venotrace.path.radio.hop.HopSilence;
import org.venotrace.replay.recorded.RecordedTransfer;

/** Draws an {@link AirScript} from the recorded course: which losses were the radio's, and when. */
final class ScriptWriter {
  /** Losses within so many packets of each other cost a sender one back-off, and count once. */
  private static final int ONE_EPISODE = 20;

  /** The logarithm of the ratio of two capacities that chance does not explain. */
  private static final double TREND = 0.35;

  /** As shares of the recording: what a repeat skips after a trend, and up to how much more. */
  private static final double BEFORE_TAIL = 0.4;

  private static final double START_SPREAD = 0.3;

  /** The share of worlds whose repeat runs backwards from the end. */
  private static final double MIRRORED = 0.5;

  /** A scan leaves for about 0.1 s on each channel. */
  private static final double SHORTEST_ABSENCE = 0.07;

  private static final int FEWEST_IN_OVERFLOW = 2;

  /** Silences whose lengths differ by less than this ratio have the same cause. */
  private static final double ALIKE = 1.5;

  /**
   * Frames that crossed in a silence took their time because the recorded sender had so many. Only
   * this much of it is replayed as a hold; a sender with more fills the rest by itself.
   */
  private static final double LONGEST_HOLD = 0.03;

  /** About one aggregate. Losses further back were revealed late, not caused late. */
  private static final int MOST_SPARED = 8;

  private final HopCourse course;

  /** For each lost packet, the chance that the radio lost it. */
  private final double[] chances;

  private final AirScript.Later later;

  /** For each silence, the most packets that may wait in it. */
  private final int[] rooms;

  /** The share of frames lost outside any silence. */
  private final double strays;

  /** Whether the capacity at the end differs so much from that at the start that it is a trend. */
  final boolean drifts;

  ScriptWriter(RecordedTransfer transfer, HopCourse course) {
    this.course = course;
    HopCrossings hop = course.crossings();
    chances = new double[hop.size()];
    for (int flow = 0; flow < transfer.streams.size(); flow++) {
      for (Verdict verdict : transfer.streams.get(flow).verdicts()) {
        int place = transfer.course.line.place(flow, verdict.loss().row());
        chances[place] = hop.isLost(place) ? chanceOfRadio(verdict) : 0;
      }
    }
    strays = strayEpisodes() / hop.size();
    rooms = findRooms();
    later =
        transfer.hasSequel()
            ? new AirScript.Later(nanos(course.seconds()), laterSpeed(transfer))
            : AirScript.Later.SAME;
    double end = course.seconds();
    double change = course.bitsPerSecond(0, end / 3) / course.bitsPerSecond(2 * end / 3, end);
    drifts = !transfer.hasSequel() && Math.abs(StrictMath.log(change)) > TREND;
  }

  /** Of a long flow's later part only totals are kept; the hop is taken to have set their pace. */
  private static double laterSpeed(RecordedTransfer transfer) {
    double opening = transfer.opening.seconds();
    double laterBits = transfer.bytes() * 8.0 - transfer.openingBps() * opening;
    double ratio = laterBits / (transfer.seconds() - opening) / transfer.openingBps();
    boolean paused = transfer.lead().sequel().stream().anyMatch(chapter -> chapter.pauses() > 0);
    return paused || !(ratio > 0 && Double.isFinite(ratio)) ? 1 : ratio;
  }

  private static double chanceOfRadio(Verdict verdict) {
    double sure = Double.isNaN(verdict.confidence()) ? 1 : verdict.confidence();
    return verdict.cause() == Cause.UNKNOWN
        ? 0.5
        : verdict.cause() == Cause.RANDOM ? sure : 1 - sure;
  }

  /**
   * An access point keeps fewer packets for a station that is away than its queue holds. That shows
   * as a run of drops in a silence, and is taken to hold for the other silences of that length.
   */
  private int[] findRooms() {
    List<HopSilence> overflows = course.silences().stream().filter(this::overflowed).toList();
    return course.silences().stream()
        .mapToInt(
            silence ->
                overflows.stream()
                    .filter(
                        other ->
                            Math.max(other.dead(), silence.dead())
                                < ALIKE * Math.min(other.dead(), silence.dead()))
                    .mapToInt(other -> Math.max(kept(other), kept(silence)))
                    .min()
                    .orElse(Integer.MAX_VALUE))
        .toArray();
  }

  private int kept(HopSilence silence) {
    return course.crossings().waiting(silence.row(), silence.end());
  }

  /** CoDel drops one packet here and one there. */
  private boolean overflowed(HopSilence silence) {
    long inRuns =
        silence.lostRows().stream()
            .filter(
                row ->
                    chances[row] < 0.5
                        && row + 1 < chances.length
                        && course.crossings().isLost(row + 1))
            .count();
    return silence.dead() > SHORTEST_ABSENCE && inRuns >= FEWEST_IN_OVERFLOW;
  }

  private double strayEpisodes() {
    BitSet claimed = new BitSet();
    course.silences().forEach(silence -> silence.lostRows().forEach(claimed::set));
    double episodes = 0;
    int last = -ONE_EPISODE;
    for (int row = 0; row < chances.length; row++) {
      if (chances[row] > 0.5 && !claimed.get(row)) {
        episodes += row - last >= ONE_EPISODE ? chances[row] : 0;
        last = row;
      }
    }
    return episodes;
  }

  /**
   * Their late ACKs tell a sender such as Veno of a long queue, just before it learns of the loss.
   */
  private static int spared(HopSilence silence) {
    return silence.lostRows().isEmpty()
        ? 0
        : Math.min(MOST_SPARED, Math.max(0, silence.lostRows().get(0) - silence.row()));
  }

  /** The share of the recorded packets that the radio lost. */
  double lossShare() {
    return Arrays.stream(chances).filter(chance -> chance > 0.5).count() / (double) chances.length;
  }

  /**
   * Draws one.
   *
   * @param loss the share of frames to lose by chance in place of the recorded losses, or null
   */
  AirScript draw(List<AirScript.Rate> rates, @Nullable Double loss, SplittableRandom random) {
    List<AirScript.Break> breaks = new ArrayList<>();
    for (HopSilence silence : course.silences()) {
      double draw = random.nextDouble();
      int losses = (int) silence.lostRows().stream().filter(row -> draw < chances[row]).count();
      double end =
          silence.earliestEnd() + random.nextDouble() * (silence.end() - silence.earliestEnd());
      double alive = Math.min(end, silence.start() + silence.dead());
      breaks.add(
          new AirScript.Break(
              nanos(silence.start()),
              nanos(alive),
              nanos(Math.min(end, alive + LONGEST_HOLD)),
              spared(silence),
              loss == null ? losses : 0,
              rooms[breaks.size()]));
    }
    // A slower sender outlasts the recording. It meets the same again, or after a trend its end.
    double again =
        course.seconds() * ((drifts ? BEFORE_TAIL : 0) + START_SPREAD * random.nextDouble());
    AirScript script =
        new AirScript(rates, breaks, nanos(again), loss == null ? strays : loss, later);
    return random.nextDouble() < MIRRORED ? script.andBack() : script;
  }
}
