package org.venotrace.replay;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.venotrace.path.course.CrossTraffic;
import org.venotrace.path.course.PathCourse;

/**
 * One of the paths that a capture allows: a value drawn for everything that it leaves in doubt.
 * Every sender runs in the same worlds, so that chance favours none.
 *
 * @param speed the link's rate, as a multiple of the inferred one
 * @param crossScale the same for cross traffic that does not yield
 * @param rivals the TCP flows that stand for cross traffic that does
 * @param seed of all that happens by chance during a run
 */
record World(
    PathCourse.Channel channel,
    RadioLosses losses,
    ForeignDrops foreign,
    int buffer,
    double speed,
    double crossScale,
    Rivals rivals,
    long seed) {
  /** A link that was never kept busy is taken to be up to this many times as fast as was seen. */
  private static final double MOST_HIDDEN_SPEED = 8;

  private static final int MOST_RIVALS = 8;

  /**
   * Other TCP flows through the bottleneck.
   *
   * @param lossRate of their own random losses
   * @param distance their round trip, as a multiple of the flow's
   */
  record Rivals(int count, String algorithm, double lossRate, double distance) {
    static final Rivals NONE = new Rivals(0, "", 0, 1);
  }

  static World draw(InferredPath path, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double speed =
        path.course.rateMeasured ? 1 : StrictMath.pow(MOST_HIDDEN_SPEED, random.nextDouble());
    RadioLosses losses = RadioLosses.drawn(path.line, path.verdicts, random.split());
    boolean congested = losses.rows().cardinality() < path.verdicts.size();
    BitSet foreign = (BitSet) path.course.buffer.earlyDrops().clone();
    foreign.andNot(losses.rows());
    return new World(
        path.course.channels.get(random.nextInt(path.course.channels.size())),
        losses,
        // An uneven link also drops early by itself; the fit shows which it was.
        random.nextBoolean() ? ForeignDrops.of(path.line, foreign) : ForeignDrops.NONE,
        (congested ? path.course.buffer : path.course.buffer.neverFilled())
            .draw(path.course.pipe() * speed, random),
        speed,
        // What the full queue dropped of the cross traffic never showed.
        0.95 + 0.2 * random.nextDouble(),
        drawRivals(path, random),
        random.nextLong());
  }

  private static Rivals drawRivals(InferredPath path, SplittableRandom random) {
    CrossTraffic cross = path.course.cross;
    if (cross == null || !path.course.crossYields) {
      return Rivals.NONE;
    }
    double fairCount = cross.share() * path.course.link.bitsPerSecond() / path.recordedBps();
    // Shares between TCP flows are uneven, so a count is likelier low than high.
    long count = Math.round(fairCount * (0.5 + 0.6 * random.nextDouble()));
    return new Rivals(
        (int) Math.max(1, Math.min(MOST_RIVALS, count)),
        random.nextBoolean() ? "cubic" : "reno",
        random.nextInt(4) == 0 ? 0 : path.losses.rate(),
        StrictMath.exp(0.3 * (random.nextDouble() + random.nextDouble() - 1)));
  }
}
