package org.venotrace.path.timing;

/**
 * The neighbours among a leg's timed packets that queued for the link together. Unless they come in
 * batches, where one packet hardly counts, no loss lies between them. Filled again for each leg;
 * times are in nanoseconds.
 */
final class Pairs {
  private static final double SAME_TIME = 100e3;

  int size;

  /** The later packet's place in the leg. */
  int[] end = new int[0];

  /** The packets after the earlier one, up to the later one. */
  int[] bytes = new int[0];

  /** Between the two arrivals. */
  double[] gap = new double[0];

  /** Between the two sends. */
  double[] sendGap = new double[0];

  /** Whether a pair begins where the one before it ends. */
  boolean[] chained = new boolean[0];

  /** Whether the later packet was sent before the earlier one had left, so nothing was idle. */
  boolean[] unbroken = new boolean[0];

  int fullBytes;
  int timed;
  long deliveredBytes;
  double queuedTime;
  double longestWait;

  /** Waits of up to {@code jitter} are taken for the hosts' own, and for no queue. */
  void collect(Leg leg, double jitter) {
    reserve(leg);
    size = 0;
    fullBytes = 1;
    timed = 0;
    deliveredBytes = 0;
    queuedTime = 0;
    longestWait = 0;
    int last = -1;
    int between = 0;
    boolean clean = true;
    for (int i = 0; i < leg.size; i++) {
      fullBytes = Math.max(fullBytes, leg.bytes[i]);
      if (leg.isLost(i)) {
        clean = false;
        continue;
      }
      between += leg.bytes[i];
      // Of a batch that was handed over at once, only the last packet has its own time.
      boolean inBatch = jitter > 0 && i + 1 < leg.size && leg.arrived[i + 1] == leg.arrived[i];
      if (leg.isTimed(i) && !inBatch) {
        if (last >= 0) {
          take(leg, last, i, between, jitter, clean);
        }
        double wait = leg.delay(i) - leg.base;
        longestWait = wait > longestWait ? wait : longestWait;
        timed++;
        deliveredBytes += between;
        clean = true;
        last = i;
        between = 0;
      }
    }
  }

  private void take(Leg leg, int from, int to, int between, double jitter, boolean clean) {
    double time = leg.arrived[to] - leg.arrived[from];
    double surely = leg.delay(to) - leg.base - leg.resolution - jitter;
    boolean queued;
    if (jitter > 0) {
      // A batch that the link stopped filling early would make it seem slower than it is.
      queued = surely > time && surely > 0 && isFollowed(leg, to, jitter);
    } else {
      // It waited about as long as one packet of the pair took, so the link was not idle.
      queued =
          clean && time >= 0 && (!leg.hasDelays || surely * between > 0.8 * time * leg.bytes[to]);
    }
    if (queued) {
      chained[size] = size > 0 && end[size - 1] == from;
      unbroken[size] = !(leg.sent[to] + leg.base > leg.arrived[from] + SAME_TIME);
      end[size] = to;
      bytes[size] = between;
      gap[size] = time;
      sendGap[size++] = leg.sent[to] - leg.sent[from];
    }
    if (time > 0 && surely > 0) {
      queuedTime += queued || time < surely ? time : surely;
    }
  }

  /** Whether the next packet was in the queue when this one arrived. */
  private static boolean isFollowed(Leg leg, int packet, double jitter) {
    int next = packet + 1;
    while (next < leg.size && leg.isLost(next)) {
      next++;
    }
    return next < leg.size
        && leg.sent[next] + leg.base + leg.resolution + jitter < leg.arrived[packet];
  }

  /** Nanoseconds for each byte. */
  double pace(int pair) {
    return gap[pair] / bytes[pair];
  }

  double totalGap(int from, int to) {
    double sum = 0;
    for (int pair = from; pair < to; pair++) {
      sum += gap[pair];
    }
    return sum;
  }

  double totalBytes(int from, int to) {
    long sum = 0;
    for (int pair = from; pair < to; pair++) {
      sum += bytes[pair];
    }
    return (double) sum;
  }

  private void reserve(Leg leg) {
    if (end.length < leg.size) {
      int length = leg.sent.length;
      end = new int[length];
      bytes = new int[length];
      gap = new double[length];
      sendGap = new double[length];
      chained = new boolean[length];
      unbroken = new boolean[length];
    }
  }
}
