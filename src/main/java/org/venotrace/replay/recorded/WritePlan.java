package org.venotrace.replay.recorded;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.sim.Demand.Burst;

/** One flow's writes for a run: those of its opening, and then some that stand for its chapters. */
final class WritePlan {
  /** More would cost more time than the packets that they hold. */
  private static final int MOST_IN_A_CHAPTER = 20_000;

  private final List<Burst> bursts;
  private final int segmentBytes;

  /** The mean size of a write, if writes go by the clock; else 0. */
  private final double clockedBytes;

  private double seconds;

  WritePlan(Writes opening, double start, int segmentBytes) {
    this.segmentBytes = segmentBytes;
    bursts = new ArrayList<>(opening.bursts((long) (start * 1e9)));
    boolean clocked = opening.byClock() && opening.count() > 2;
    clockedBytes = clocked ? (double) opening.totalBytes() / opening.count() : 0;
    seconds = start + opening.lastSend();
  }

  /** Adds this share of a chapter's data, time and pauses. */
  void add(Chapter chapter, double share) {
    long bytes = Math.round(share * chapter.bytes());
    double wanted = clockedBytes > 0 ? Math.max(1, bytes / clockedBytes) : share * chapter.pauses();
    // Even a single long pause must keep its share of the time.
    long count =
        Math.min(
            Math.min(MOST_IN_A_CHAPTER, bytes / 2),
            Math.max(Math.round(wanted), wanted > 0 ? 1 : 0));
    long each = clockedBytes > 0 && count > 0 ? bytes / count : bytes / (count + 1);
    Burst last = bursts.remove(bursts.size() - 1);
    bursts.add(new Burst(last.bytes() + bytes - count * each, last.notBefore(), last.pause()));
    for (int i = 0; i < count; i++) {
      bursts.add(
          clockedBytes > 0
              ? new Burst(
                  each,
                  nanos(seconds + share * chapter.seconds() * (i + 0.5) / count),
                  Burst.NO_WAIT)
              : new Burst(each, 0, nanos(share * chapter.idleSeconds() / count)));
    }
    seconds += share * chapter.seconds();
  }

  private static long nanos(double seconds) {
    return (long) (seconds * 1e9);
  }

  /** The writes that hold this share of the data, from the start. */
  List<Burst> first(double share) {
    long total = bursts.stream().mapToLong(Burst::bytes).sum();
    long left = share < 1 ? Math.max(2L * segmentBytes, (long) (share * total)) : total;
    List<Burst> kept = new ArrayList<>();
    for (Burst burst : bursts) {
      if (left > 0) {
        kept.add(new Burst(Math.min(left, burst.bytes()), burst.notBefore(), burst.pause()));
        left -= burst.bytes();
      }
    }
    return List.copyOf(kept);
  }
}
