package org.venotrace.cause;

import java.util.ArrayDeque;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A path for 1,500-byte packets that knows why it drops each one. Times are in nanoseconds. */
public final class SyntheticPath {
  private static final int PACKET = 1500;

  enum Manager {
    DROP_TAIL,
    /** Drops more often as the mean queue grows from a quarter to three quarters of the buffer. */
    RED,
    /** Drops at shrinking intervals once the wait has stayed above 5 ms for 100 ms. */
    CODEL
  }

  /** When the packet left the queue, and what lost it, if anything did. */
  record Passage(long time, @Nullable Cause cause, boolean marked) {
    Passage(long time, Cause cause) {
      this(time, cause, false);
    }
  }

  public long rtt = 40_000_000;
  public double mbps = 10;
  public int buffer = 30;
  Manager manager = Manager.DROP_TAIL;

  /** The queue marks packets with ECN above this length. */
  int markAbove = Integer.MAX_VALUE;

  public double lossAfterQueue;
  double lossBeforeQueue;

  /** A token bucket before the queue, if not 0. */
  double policerMbps;

  int policerBurst;

  /** Bytes that may leave at once after a pause: the queue then belongs to a shaper. */
  int shaperBurst;

  /** Packets leave in batches this far apart on average, as aggregation makes them. */
  long batchTime;

  /** The receiver takes packets this often, as under interrupt moderation. */
  long hostBatch;

  /** How long an ACK that is sent at a time waits on its way back. */
  LongUnaryOperator returnWait = time -> 0;

  /** Which packets, counted from 0, vanish before the queue. */
  IntPredicate vanishes = packet -> false;

  /** The link is a radio that fades this often each second, and gives a frame up after 7 tries. */
  double fadesEachSecond;

  /** Others' packets take this share of the link, in spells of about 0.2 s. */
  public double othersShare;

  private final Random random;
  private double fadeStart;
  private double fadeEnd;
  private long nextOther;
  private final ArrayDeque<Long> departures = new ArrayDeque<>();
  private double linkFree = Double.NEGATIVE_INFINITY;
  private double tokens = Double.MAX_VALUE;
  private long lastArrival;
  private long nextBatch;
  private double meanQueue;
  private long nextDrop;
  private int dropsInRow;
  private int carried;

  public SyntheticPath(long seed) {
    random = new Random(seed);
  }

  Passage carry(long time) {
    if (vanishes.test(carried++) || random.nextDouble() < lossBeforeQueue) {
      return new Passage(time, Cause.RANDOM);
    }
    if (policerMbps > 0) {
      tokens = Math.min(policerBurst, tokens + (time - lastArrival) * policerMbps / 8000);
      lastArrival = time;
      if (tokens < PACKET) {
        return new Passage(time, Cause.POLICED);
      }
      tokens -= PACKET;
    }
    while (othersShare > 0 && nextOther < time) {
      enqueue(nextOther);
      double gap = slot() / (2 * othersShare);
      nextOther += (long) (gap + (random.nextDouble() < gap / 200e6 ? exponential(200e6) : 0));
    }
    return enqueue(time);
  }

  private Passage enqueue(long time) {
    while (!departures.isEmpty() && departures.getFirst() <= time) {
      departures.removeFirst();
    }
    if (departures.size() > buffer || managerDrops(time)) {
      return new Passage(time, Cause.CONGESTIVE);
    }
    linkFree = Math.max(linkFree, time - shaperBurst * 8000.0 / mbps);
    boolean crossed = transmit();
    long leaves = Math.max(time, (long) linkFree);
    if (batchTime > 0) {
      while (nextBatch < leaves) {
        nextBatch += (long) (batchTime * (0.5 + random.nextDouble()));
      }
      leaves = nextBatch;
    }
    leaves = Math.max(leaves, departures.isEmpty() ? 0 : departures.getLast() + 12_000);
    departures.add(leaves);
    boolean lost = !crossed || random.nextDouble() < lossAfterQueue;
    return new Passage(leaves, lost ? Cause.RANDOM : null, departures.size() > markAbove);
  }

  private boolean transmit() {
    if (fadesEachSecond == 0) {
      linkFree += slot();
      return true;
    }
    for (int attempt = 0; attempt < 7; attempt++) {
      // 802.11 backs off for up to 16 slots of 9 microseconds, and twice as long at each retry.
      linkFree += slot() + 9000.0 * random.nextInt(16 << attempt);
      while (fadeEnd < linkFree) {
        fadeStart = fadeEnd + exponential(1e9 / fadesEachSecond);
        fadeEnd = fadeStart + exponential(15e6);
      }
      if (linkFree < fadeStart && random.nextDouble() > 0.1) {
        return true;
      }
    }
    return false;
  }

  private double slot() {
    return PACKET * 8000 / mbps;
  }

  private double exponential(double mean) {
    return -mean * StrictMath.log(1 - random.nextDouble());
  }

  private boolean managerDrops(long time) {
    if (manager == Manager.RED) {
      meanQueue += 0.02 * (departures.size() - meanQueue);
      return random.nextDouble() < 0.1 * (meanQueue / buffer - 0.25) / 0.5;
    }
    if (manager != Manager.CODEL || linkFree - time < 5e6) {
      nextDrop = time + 100_000_000;
      dropsInRow = 0;
      return false;
    }
    if (time < nextDrop) {
      return false;
    }
    nextDrop = time + (long) (100e6 / Math.sqrt(++dropsInRow));
    return true;
  }
}
