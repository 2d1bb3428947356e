package org.venotrace.path.course;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * The packets that may wait at the bottleneck.
 *
 * @param filled whether it was seen to overflow; if not, {@code packets} is a lower bound
 * @param doubt the share by which {@code packets} may be off
 * @param earlyDrops the rows of congestive losses at which the flow filled less than half of it
 */
public record Buffer(int packets, boolean filled, double doubt, BitSet earlyDrops) {
  /** Rows on each side of a drop that met the same full queue. */
  private static final int NEIGHBOURS = 3;

  /** Buffers that were never filled are taken to lie between these multiples of the pipe. */
  private static final double LEAST_PIPES = 0.5;

  private static final double MOST_PIPES = 4;

  static Buffer find(Passages line, RateHistory link, boolean shared, PathCourse.Drops drops) {
    if (!line.hasSendTimes()) {
      return new Buffer(1, !drops.queued().isEmpty(), Double.POSITIVE_INFINITY, new BitSet());
    }
    int[] ahead = shared ? allAhead(line, link) : ownAhead(line, link);
    int[] known = shared ? ahead : whereTimed(line, ahead);
    Numbers met = new Numbers();
    for (int row = 0; row < line.size; row++) {
      if (!line.refused[row]) {
        met.add(known[row]);
      }
    }
    Numbers atDrops = new Numbers();
    BitSet early = new BitSet();
    double[] backlog = backlog(line, link);
    double high = met.quantile(0.98);
    for (int row : drops.queued().stream().toArray()) {
      if (!shared && 2 * Math.max(mostNear(ahead, row), backlog[row]) < high) {
        early.set(row);
      } else if (mostNear(known, row) > 0) {
        atDrops.add(mostNear(known, row));
      }
    }
    int packets = atDrops.size() == 0 ? 0 : (int) Math.round(Math.max(atDrops.quantile(0.7), high));
    // A level that is often reached has its share of random losses, and some are misjudged.
    long reached = Arrays.stream(known).filter(level -> level >= packets - 1).count();
    long random = drops.random().cardinality();
    return atDrops.size() > (double) reached * random / line.size
        ? new Buffer(packets, true, 0.03, early)
        : new Buffer((int) Math.max(1, met.quantile(0.999)), false, 0, early);
  }

  /** The packets that each row would have found, had the link always run at its mean rate. */
  private static double[] backlog(Passages line, RateHistory link) {
    double packet = line.packetSeconds(link);
    double[] packets = new double[line.size];
    double free = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < line.size; row++) {
      free = Math.max(free, line.sent[row]);
      packets[row] = (free - line.sent[row]) / packet;
      free += uses(line, row) * line.bytes[row] * link.secondsPerByte();
    }
    return packets;
  }

  private static int mostNear(int[] ahead, int row) {
    int most = 0;
    for (int i = Math.max(0, row - NEIGHBOURS); i <= row + NEIGHBOURS && i < ahead.length; i++) {
      most = Math.max(most, ahead[i]);
    }
    return most;
  }

  /** For each row that the queue took, the flow's packets that it found there. */
  private static int[] ownAhead(Passages line, RateHistory link) {
    double[] left = new double[line.size];
    double next = Double.NaN;
    for (int row = line.size - 1; row >= 0; row--) {
      left[row] = Double.isNaN(line.arrived[row]) ? next : line.arrived[row];
      next = left[row] - (line.refused[row] ? 0 : line.bytes[row] * link.secondsPerByte());
    }
    double slack = link.idleDelay(line) + line.tick / 2;
    int[] ahead = new int[line.size];
    int queued = 0;
    for (int row = 0, head = 0; row < line.size; row++) {
      for (; head < row && !(left[head] - slack > line.sent[row]); head++) {
        queued -= uses(line, head);
      }
      ahead[row] = uses(line, row) * queued;
      queued += uses(line, row);
    }
    return ahead;
  }

  /** Away from a timed arrival, a departure is known only as "no later than"; those count as 0. */
  private static int[] whereTimed(Passages line, int[] ahead) {
    int[] known = new int[line.size];
    Arrays.setAll(known, row -> line.isTimed(row) || line.isTimed(row + 1) ? ahead[row] : 0);
    return known;
  }

  private static int uses(Passages line, int row) {
    return line.refused[row] || line.bytes[row] == 0 ? 0 : 1;
  }

  /** The same with others' packets, which show only in the wait. */
  private static int[] allAhead(Passages line, RateHistory link) {
    double packet = line.packetSeconds(link);
    int[] ahead = new int[line.size];
    for (int row = line.nextTimed(0); row < line.size; row = line.nextTimed(row + 1)) {
      double wait = line.delay(row) - line.leastDelay - line.tick / 2;
      ahead[row] = (int) Math.max(0, Math.ceil(wait / packet - 0.5));
    }
    return ahead;
  }

  /** The same if the drops that it was measured by were random after all. */
  public Buffer neverFilled() {
    return new Buffer(packets, false, 0, earlyDrops);
  }

  /** A size that the capture allows, on a path that holds {@code pipe} packets in flight. */
  public int draw(double pipe, SplittableRandom random) {
    if (filled && Double.isFinite(doubt)) {
      double off = (2 * random.nextDouble() - 1) * Math.max(0.9, doubt * packets);
      return (int) Math.max(1, Math.round(packets + off));
    }
    double least = filled ? pipe / 10 : Math.max(packets, LEAST_PIPES * pipe);
    double most = Math.max(2 * least, MOST_PIPES * pipe);
    return (int) Math.max(2, Math.round(least * StrictMath.pow(most / least, random.nextDouble())));
  }
}
