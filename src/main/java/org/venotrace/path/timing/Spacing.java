package org.venotrace.path.timing;

import java.util.Arrays;

/**
 * How far apart packets leave the bottleneck while they queue for it.
 *
 * <p>A slot is the link's time for one packet. The slack of two packets that arrived in turn is the
 * number of slots between them that the flow's own delivered packets do not account for: other
 * traffic, retries, jitter, or a packet that crossed the link and was lost after it.
 */
public final class Spacing {
  private static final int SAMPLES = 96;
  private static final int LEAST_PAIRS = 4;

  /** A link of constant rate puts this share of the pairs within {@link #STEADY_WIDTH}. */
  private static final double STEADY_SHARE = 0.2;

  private static final double STEADY_WIDTH = 1.03;

  private static final double UNEVEN_SHARE = 0.05;

  /** Pairs this many times as close as the mean were bunched after the bottleneck. */
  private static final double BATCHED = 8;

  /** Upper edges, in slots. */
  private static final double[] EDGES = {-1.5, -0.5, 0.5, 1.5, 2.5, 4.5, 8.5, 16.5, 48.5, 200};

  private static final double[] WIDTHS = {4, 1, 1, 1, 1, 2, 4, 8, 32, 150};
  private static final int TIGHT = 2;

  /** What is believed before any pair is seen, in pairs. */
  private static final double[] PRIOR = {0.05, 0.1, 0.6, 0.4, 0.25, 0.25, 0.2, 0.15, 0.1, 0.05};

  private static final double PRIOR_PAIRS = 2.15;

  /** For each pair with no loss between: its later packet, its bytes and its time for each byte. */
  private int[] pairEnd = new int[0];

  private int[] pairBytes = new int[0];
  private double[] pairPace = new double[0];
  private int pairs;
  private final double[] sample = new double[SAMPLES];

  /** Slack counted apart after a tight pair and after a loose one, as others come in spells. */
  private final int[][] counts = new int[2][EDGES.length];

  private final int[] totals = new int[2];
  private boolean[] loose = new boolean[0];
  private int fullBytes;
  private double pace;
  private double meanPace;
  private double queuedTime;
  private double longestWait;
  private long totalBytes;
  private int timed;
  private boolean hasDelays;
  private boolean steady;
  private boolean batched;

  public void measure(Leg leg) {
    hasDelays = leg.hasDelays;
    collectPairs(leg);
    if (pairs < LEAST_PAIRS) {
      pace = 0;
      steady = false;
      batched = false;
      return;
    }
    findPace();
  }

  /** Learns how much slack is usual, which only a leg with losses needs to know. */
  void countSlack() {
    Arrays.fill(counts[0], 0);
    Arrays.fill(counts[1], 0);
    Arrays.fill(totals, 0);
    int context = 0;
    for (int pair = 0; pair < pairs && pace > 0; pair++) {
      double local = steady || batched ? pace : paceAround(pair, pair + 1);
      int bin = bin((pairPace[pair] - local) * pairBytes[pair] / (local * fullBytes));
      counts[context][bin]++;
      totals[context]++;
      loose[pair] = bin != TIGHT;
      context = bin == TIGHT ? 0 : 1;
    }
  }

  /** Whether packets queued often enough to show the link's rate. */
  public boolean isKnown() {
    return pace > 0;
  }

  /** Nanoseconds for each byte on the link; 0 if not known. */
  public double pace() {
    return pace;
  }

  /** Nanoseconds for which the link was seen busy, with this flow's packets or others'; or NaN. */
  public double busyTime() {
    return hasDelays || steady ? Math.max(queuedTime, (double) totalBytes * pace) : Double.NaN;
  }

  /** Whether the flow got well below the link's rate while it was queued, or the rate moves. */
  public boolean isShared() {
    return hasDelays && pace > 0 && (!steady || meanPace > 1.15 * pace);
  }

  public double longestWait() {
    return longestWait;
  }

  /** How many packets have a time of arrival. */
  public int timed() {
    return timed;
  }

  /** The link's rate in bits each second or, if that moves, what the flow got of it; or NaN. */
  public double rateBps() {
    return pace > 0 ? 8e9 / (steady ? pace : meanPace) : Double.NaN;
  }

  /** Whether the link's rate is constant and shows clearly. */
  public boolean isSteady() {
    return steady;
  }

  /** Whether the rate moves, or retries or others' packets often come between the flow's. */
  public boolean isUneven() {
    return isKnown() && (!steady || looseShare() > UNEVEN_SHARE);
  }

  /** Whether packets or ACKs come in batches, inside which a missing one leaves no trace. */
  public boolean isBatched() {
    return batched;
  }

  /** Nanoseconds for a full packet; 0 if not known. */
  public double slot() {
    return pace * fullBytes;
  }

  public int fullBytes() {
    return fullBytes;
  }

  /** The pace around a packet of the leg. */
  double paceAt(int packet) {
    if (steady || batched || pace == 0) {
      return pace;
    }
    int next = pairAfter(packet);
    return paceAround(next, next);
  }

  /** The share of pairs that have others' packets between them, or jitter. */
  public double looseShare() {
    if (hasDelays) {
      return 1 - (counts[0][TIGHT] + counts[1][TIGHT] + 1.0) / (pairs + 1);
    }
    // Without delays the pairs include those of an idle link, so only a single slot counts.
    return counts[0][TIGHT + 1] / (totals[0] + 1.0);
  }

  /** Whether the last pair before a packet had slack. */
  public boolean isLooseAt(int packet) {
    int next = pairAfter(packet);
    return next > 0 && loose[next - 1];
  }

  /** How often, for each slot of width, pairs with no loss between them have this slack. */
  public double density(double slack, boolean afterLoose) {
    int context = afterLoose ? 1 : 0;
    int bin = bin(slack);
    return (counts[context][bin] + PRIOR[bin]) / (totals[context] + PRIOR_PAIRS) / WIDTHS[bin];
  }

  private int pairAfter(int packet) {
    int at = Arrays.binarySearch(pairEnd, 0, pairs, packet);
    return at >= 0 ? at + 1 : -at - 1;
  }

  private static int bin(double slack) {
    int bin = 0;
    while (bin < EDGES.length - 1 && slack > EDGES[bin]) {
      bin++;
    }
    return bin;
  }

  private void collectPairs(Leg leg) {
    if (pairEnd.length < leg.size) {
      pairEnd = new int[leg.sent.length];
      pairBytes = new int[leg.sent.length];
      pairPace = new double[leg.sent.length];
      loose = new boolean[leg.sent.length];
    }
    pairs = 0;
    fullBytes = 1;
    timed = 0;
    totalBytes = 0;
    queuedTime = 0;
    longestWait = 0;
    double last = Double.NaN;
    int bytes = 0;
    double pairsTime = 0;
    long pairsBytes = 0;
    boolean clean = true;
    for (int i = 0; i < leg.size; i++) {
      fullBytes = Math.max(fullBytes, leg.bytes[i]);
      if (leg.isLost(i)) {
        clean = false;
        continue;
      }
      bytes += leg.bytes[i];
      if (leg.isTimed(i)) {
        double gap = leg.arrived[i] - last;
        double wait = leg.delay(i) - leg.base;
        double surely = wait - leg.resolution;
        longestWait = wait > longestWait ? wait : longestWait;
        // It waited about as long as one packet of the pair took, so the link was not idle.
        boolean queued = gap >= 0 && (!hasDelays || surely * bytes > 0.8 * gap * leg.bytes[i]);
        if (queued && clean) {
          pairEnd[pairs] = i;
          pairBytes[pairs] = bytes;
          pairPace[pairs++] = gap / bytes;
          pairsTime += gap;
          pairsBytes += bytes;
        }
        if (gap > 0 && surely > 0) {
          queuedTime += (queued && clean) || gap < surely ? gap : surely;
        }
        timed++;
        totalBytes += bytes;
        clean = true;
        last = leg.arrived[i];
        bytes = 0;
      }
    }
    meanPace = pairsBytes > 0 ? pairsTime / (double) pairsBytes : 0;
  }

  /** The lowest sharp mode of the pairs or, if there is none, their lower quartile. */
  private void findPace() {
    int n = Math.min(pairs, SAMPLES);
    for (int i = 0; i < n; i++) {
      Quantiles.insert(sample, i, pairPace[(int) ((long) i * pairs / n)]);
    }
    batched = sample[n / 4] < meanPace / BATCHED;
    if (batched) {
      steady = false;
      pace = meanPace;
      return;
    }
    int needed = Math.max(3, (int) (STEADY_SHARE * n));
    for (int i = 0; i + needed <= n && i < n / 2; i++) {
      if (sample[i] > 0 && sample[i + needed - 1] <= sample[i] * STEADY_WIDTH) {
        pace = sample[i + needed / 2];
        steady = true;
        return;
      }
    }
    steady = false;
    pace = sample[n / 4];
  }

  /** The quickest of the three pairs before {@code before} and the three from {@code after}. */
  private double paceAround(int before, int after) {
    double least = 2 * pace;
    for (int i = Math.max(0, before - 3); i < before; i++) {
      least = pairPace[i] < least ? pairPace[i] : least;
    }
    for (int i = after; i < Math.min(pairs, after + 3); i++) {
      least = pairPace[i] < least ? pairPace[i] : least;
    }
    return Math.max(least, pace / 2);
  }
}
