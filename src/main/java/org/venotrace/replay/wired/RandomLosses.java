package org.venotrace.replay.wired;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Fault;
import org.venotrace.cause.Verdict;
import org.venotrace.path.course.JointPassages;
import org.venotrace.replay.recorded.Chapter;
import org.venotrace.replay.recorded.RecordedTransfer;
import org.venotrace.replay.world.LossScript;
import org.venotrace.sim.link.LossPattern;

/** Decides for a world which of the recorded losses were random, by the verdicts' confidence. */
final class RandomLosses {
  private static final double IN_DOUBT = 0.15;
  private static final double MOST_HIDDEN = 0.2;

  /** A random loss can hide only among the packets next to a queue's drop: so many for each. */
  private static final double NEIGHBOURS = 1.5;

  /**
   * One decision.
   *
   * @param places of the opening's random losses, among all its packets
   * @param leavesDrops whether any of its losses is left for a queue or a policer
   */
  record Draw(LossScript script, BitSet places, boolean leavesDrops) {}

  /** A loss of the opening, with the chance that it was random. */
  private record Lost(int place, int flow, int episode, double chance) {}

  private final RecordedTransfer transfer;
  private final JointPassages line;
  private final List<Lost> losses = new ArrayList<>();
  private final double damping;

  /** If all causes are known and none is random, the path is taken to lose nothing by chance. */
  private final boolean lossy;

  RandomLosses(RecordedTransfer transfer) {
    this.transfer = transfer;
    line = transfer.course.line;
    List<Verdict> all = transfer.streams.stream().flatMap(one -> one.verdicts().stream()).toList();
    long random = all.stream().filter(v -> v.cause() == Cause.RANDOM).count();
    long known = all.stream().filter(v -> v.cause() != Cause.UNKNOWN).count();
    lossy = random > 0 || known < all.size();
    double usual = (random + 1.0) / (known + 2.0);
    for (int flow = 0; flow < transfer.streams.size(); flow++) {
      for (Verdict verdict : transfer.streams.get(flow).verdicts()) {
        int place = line.place(flow, verdict.loss().row());
        losses.add(new Lost(place, flow, verdict.loss().episode(), chanceOfRandom(verdict, usual)));
      }
    }
    losses.sort(Comparator.comparingInt(Lost::place));
    // Thousands of queue drops, each slightly in doubt, do not make a radio worse than it was seen.
    double hidden =
        losses.stream().mapToDouble(Lost::chance).filter(chance -> chance <= IN_DOUBT).sum();
    double seen = 1 + losses.stream().mapToDouble(Lost::chance).sum() - hidden;
    long sure = losses.stream().filter(lost -> lost.chance <= IN_DOUBT).count();
    damping = Math.min(1, Math.min(MOST_HIDDEN, NEIGHBOURS * sure / line.size) * seen / hidden);
  }

  private static double chanceOfRandom(Verdict verdict, double usual) {
    double sure = Double.isNaN(verdict.confidence()) ? 1 : Math.max(0.51, verdict.confidence());
    return switch (verdict.cause()) {
      case RANDOM -> sure;
      case CONGESTIVE, POLICED -> 1 - sure;
      case UNKNOWN -> verdict.fault() == Fault.OUTAGE ? 0 : usual;
    };
  }

  /** The losses as judged; one of unknown cause counts if most of the others are random. */
  LossScript judged() {
    return draw(false, () -> 0.5, new SplittableRandom(0)).script();
  }

  /** If they strike {@code early}, the packets that the queue drops later have positions too. */
  Draw draw(boolean early, SplittableRandom random) {
    return draw(early, lossy ? random::nextDouble : () -> 0.5, random);
  }

  private Draw draw(boolean early, DoubleSupplier draws, SplittableRandom random) {
    BitSet positions = new BitSet();
    BitSet places = new BitSet();
    int crossed = 0;
    int next = 0;
    Lost before = null;
    double draw = 0;
    for (int place = 0; place < line.size; place++) {
      boolean crosses = line.bytes[place] > 0;
      if (next < losses.size() && losses.get(next).place == place) {
        Lost lost = losses.get(next++);
        if (before == null || lost.episode != before.episode || lost.flow != before.flow) {
          draw = draws.getAsDouble();
        }
        before = lost;
        // An episode in doubt stands or falls as one; a sure one may hide a single other loss.
        double chance = lost.chance * (lost.chance <= IN_DOUBT ? damping : 1);
        crosses = (Math.min(chance, 1 - chance) > IN_DOUBT ? draw : draws.getAsDouble()) < chance;
        positions.set(crossed, crosses);
        places.set(place, crosses);
      }
      crossed += crosses || (early && line.bytes[place] > 0) ? 1 : 0;
    }
    return new Draw(
        withSequel(positions, crossed, random), places, places.cardinality() < losses.size());
  }

  /**
   * A chapter that is run whole and alone keeps its positions. Any other has its rate of loss, and
   * the leading stream's chapters stand for all streams.
   */
  private LossScript withSequel(BitSet positions, int opening, SplittableRandom random) {
    LossScript first = LossScript.of(positions, opening);
    List<Chapter> chapters = transfer.lead().sequel();
    if (chapters.isEmpty()) {
      return first;
    }
    double all =
        transfer.streams.stream()
            .flatMap(one -> one.sequel().stream())
            .mapToDouble(Chapter::crossed)
            .sum();
    double scale =
        transfer.sequelShare
            * all
            / Math.max(1, chapters.stream().mapToDouble(Chapter::crossed).sum());
    int known = opening;
    for (Chapter chapter : chapters) {
      int length = (int) (scale * chapter.crossed());
      BitSet exact = length == chapter.crossed() ? chapter.positions() : null;
      double rate = (double) chapter.randomLosses() / Math.max(1, chapter.crossed());
      LossPattern pattern = LossPattern.random(Math.min(0.5, rate), first.meanRun(), random);
      for (int i = 0; i < length && rate > 0; i++) {
        positions.set(known + i, exact == null ? pattern.losesNext() : exact.get(i));
      }
      known += length;
    }
    return LossScript.of(positions, known);
  }
}
