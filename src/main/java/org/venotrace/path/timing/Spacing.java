package org.venotrace.path.timing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far apart packets leave the bottleneck while they queue for it.
 *
 * <p>A slot is the link's time for one packet. The slack of two packets that arrived in turn is the
 * number of slots between them that the flow's own delivered packets do not account for: other
 * traffic, retries, jitter, or a packet that crossed the link and was lost after it.
 */
public final class Spacing {
  private static final double UNEVEN_SHARE = 0.05;

  /** Upper edges, in slots. */
  private static final double[] EDGES = {-1.5, -0.5, 0.5, 1.5, 2.5, 4.5, 8.5, 16.5, 48.5, 200};

  private static final double[] WIDTHS = {4, 1, 1, 1, 1, 2, 4, 8, 32, 150};
  private static final int TIGHT = 2;

  /** What is believed before any pair is seen, in pairs. */
  private static final double[] PRIOR = {0.05, 0.1, 0.6, 0.4, 0.25, 0.25, 0.2, 0.15, 0.1, 0.05};

  private static final double PRIOR_PAIRS = 2.15;

  private final Pairs pairs = new Pairs();
  private final LinkFinder finder = new LinkFinder();

  /** Slack counted apart after a tight pair and after a loose one, as others come in spells. */
  private final int[][] counts = new int[2][EDGES.length];

  private final int[] totals = new int[2];
  private boolean[] loose = new boolean[0];
  private LinkReading link = LinkReading.NONE;
  private @Nullable BatchedSlack amongBatches;
  private boolean hasDelays;
  private double resolution;

  public void measure(Leg leg) {
    hasDelays = leg.hasDelays;
    resolution = leg.resolution;
    link = finder.read(leg, pairs);
  }

  public LinkReading link() {
    return link;
  }

  /** Learns how much slack is usual, which only a leg with losses needs to know. */
  void countSlack(Leg leg) {
    Arrays.fill(counts[0], 0);
    Arrays.fill(counts[1], 0);
    Arrays.fill(totals, 0);
    if (loose.length < pairs.size) {
      loose = new boolean[pairs.end.length];
    }
    amongBatches = seesThroughBatches() ? new BatchedSlack(leg, link, pairs) : null;
    int context = 0;
    for (int pair = 0; pair < pairs.size && link.pace() > 0 && amongBatches == null; pair++) {
      double local = link.steady() || link.batched() ? link.pace() : paceAround(pair, pair + 1);
      int bin = bin((pairs.pace(pair) - local) * pairs.bytes[pair] / (local * pairs.fullBytes));
      counts[context][bin]++;
      totals[context]++;
      loose[pair] = bin != TIGHT;
      context = bin == TIGHT ? 0 : 1;
    }
  }

  /** Whether slack is measured over many batches, and not between two packets. */
  boolean seesThroughBatches() {
    return link.steady() && link.jitter() > 0;
  }

  /** Whether packets queued often enough to show the link's rate. */
  public boolean isKnown() {
    return link.pace() > 0;
  }

  /** Nanoseconds for each byte on the link; 0 if not known. */
  public double pace() {
    return link.pace();
  }

  /** Nanoseconds for which the link was seen busy, with this flow's packets or others'; or NaN. */
  public double busyTime() {
    return hasDelays || link.steady()
        ? Math.max(pairs.queuedTime, (double) pairs.deliveredBytes * link.pace())
        : Double.NaN;
  }

  /** Whether the flow got well below the link's rate while it was queued, or the rate moves. */
  public boolean isShared() {
    return hasDelays && link.pace() > 0 && (!link.steady() || link.meanPace() > 1.15 * link.pace());
  }

  public double longestWait() {
    return pairs.longestWait;
  }

  /** Nanoseconds by which a wait may be misread. */
  public double blur() {
    return link.jitter() + resolution + slot();
  }

  /** How many packets have a time of arrival. */
  public int timed() {
    return pairs.timed;
  }

  /** Whether the link's rate is constant and shows clearly. */
  public boolean isSteady() {
    return link.steady();
  }

  /** Whether the rate moves, or retries or others' packets often come between the flow's. */
  public boolean isUneven() {
    return isKnown() && (!link.steady() || looseShare() > UNEVEN_SHARE);
  }

  /** Whether packets or ACKs come in batches, inside which a missing one leaves no trace. */
  public boolean isBatched() {
    return link.batched() && !seesThroughBatches();
  }

  /** Nanoseconds for a full packet; 0 if not known. */
  public double slot() {
    return link.pace() * pairs.fullBytes;
  }

  public int fullBytes() {
    return pairs.fullBytes;
  }

  /** The pace around a packet of the leg. */
  double paceAt(int packet) {
    if (link.steady() || link.batched() || link.pace() == 0) {
      return link.pace();
    }
    int next = pairAfter(packet);
    return paceAround(next, next);
  }

  /** The share of pairs that have others' packets between them, or jitter. */
  public double looseShare() {
    if (amongBatches != null) {
      return amongBatches.looseShare;
    }
    if (hasDelays) {
      return 1 - (counts[0][TIGHT] + counts[1][TIGHT] + 1.0) / (totals[0] + totals[1] + 1);
    }
    // Without delays the pairs include those of an idle link, so only a single slot counts.
    return counts[0][TIGHT + 1] / (totals[0] + 1.0);
  }

  /** Whether the last pair before a packet had slack. */
  public boolean isLooseAt(int packet) {
    int next = pairAfter(packet);
    return amongBatches == null && next > 0 && loose[next - 1];
  }

  /** How often, for each slot of width, pairs with no loss between them have this slack. */
  public double density(double slack, boolean afterLoose) {
    if (amongBatches != null) {
      return amongBatches.density(slack);
    }
    int context = afterLoose ? 1 : 0;
    int bin = bin(slack);
    return (counts[context][bin] + PRIOR[bin]) / (totals[context] + PRIOR_PAIRS) / WIDTHS[bin];
  }

  private int pairAfter(int packet) {
    int at = Arrays.binarySearch(pairs.end, 0, pairs.size, packet);
    return at >= 0 ? at + 1 : -at - 1;
  }

  private static int bin(double slack) {
    int bin = 0;
    while (bin < EDGES.length - 1 && slack > EDGES[bin]) {
      bin++;
    }
    return bin;
  }

  /** The quickest of the three pairs before {@code before} and the three from {@code after}. */
  private double paceAround(int before, int after) {
    double least = 2 * link.pace();
    for (int i = Math.max(0, before - 3); i < before; i++) {
      least = pairs.pace(i) < least ? pairs.pace(i) : least;
    }
    for (int i = after; i < Math.min(pairs.size, after + 3); i++) {
      least = pairs.pace(i) < least ? pairs.pace(i) : least;
    }
    return Math.max(least, link.pace() / 2);
  }
}
