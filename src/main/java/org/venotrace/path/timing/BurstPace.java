package org.venotrace.path.timing;

/**
 * The pace within the bursts that offload sends. Nobody gets between their packets, so on a shared
 * link they still show its own rate. Paces are nanoseconds for a byte, and NaN if too few show.
 *
 * @param around the pace of all the flow's packets at the same times
 */
record BurstPace(double within, double around) {
  private static final BurstPace NONE = new BurstPace(Double.NaN, Double.NaN);
  private static final int LEAST_PAIRS = 8;
  private static final int NEIGHBOURS = 8;
  private static final int MOST_PAIRS = 1024;

  static BurstPace of(Leg leg, Pairs pairs) {
    if (leg.upstream || pairs.size == 0) {
      return NONE;
    }
    // Pairs are picked by where they begin, or short bursts would favour those with few packets.
    int reach = (int) (pairs.totalBytes(0, pairs.size) / pairs.fullBytes / pairs.size) + 2;
    int step = 1 + pairs.size / MOST_PAIRS;
    int count = 0;
    double within = 0;
    double around = 0;
    double bytes = 0;
    for (int pair = 1; pair < pairs.size; pair += step) {
      int from = pairs.end[pair - 1];
      if (pairs.chained[pair]
          && pairs.sendGap[pair] == 0
          && from + reach < leg.size
          && leg.sent[from + reach] == leg.sent[from]) {
        int first = Math.max(0, pair - NEIGHBOURS);
        int end = Math.min(pairs.size, pair + NEIGHBOURS);
        count++;
        within += pairs.gap[pair];
        around += pairs.bytes[pair] * pairs.totalGap(first, end) / pairs.totalBytes(first, end);
        bytes += pairs.bytes[pair];
      }
    }
    return count > pairs.size / step / 50 + LEAST_PAIRS
        ? new BurstPace(within / bytes, around / bytes)
        : NONE;
  }
}
