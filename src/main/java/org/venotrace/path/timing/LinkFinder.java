package org.venotrace.path.timing;

import org.venotrace.path.timing.LinkReading.Form;

/**
 * Reads the link from pairs of packets. A steady link shows one spacing again and again, with
 * longer ones where others' packets came between. A radio shows none so often. A host that takes
 * packets in batches shows the batches' spacing, and the link's only over many of them.
 */
final class LinkFinder {
  private static final int SAMPLES = 96;
  private static final int LEAST_PAIRS = 4;
  private static final int LEAST_PAIRS_FOR_FORM = 8;

  /** A link of constant rate puts this share of the pairs within {@link #STEADY_WIDTH}. */
  private static final double STEADY_SHARE = 0.2;

  private static final double STEADY_WIDTH = 1.03;

  /**
   * On average, a link that is steady throughout is no more than this much slower than its pace.
   */
  private static final double STEADY_MEAN = 1.06;

  /** Pairs this many times as close as the mean were bunched after the bottleneck. */
  private static final double BUNCHED = 8;

  /** Other traffic below this share of the link is lost in the noise. */
  private static final double LEAST_CROSS_SHARE = 0.06;

  private static final int MOST_SHARERS = 8;

  /** Interrupt moderation and timestamp clocks batch for a millisecond at most. */
  private static final double LONGEST_BATCH = 1.2e6;

  /** Over so many batches, one packet more or less no longer matters. */
  private static final int BATCHES_IN_A_SPAN = 32;

  /** A mode this close to the mean needs no second look. */
  private static final double EXACT = 0.015;

  private static final double SPAN_WIDTH = 0.08;
  private static final double STEADY_SPANS = 0.9;

  private final double[] sample = new double[SAMPLES];
  private double[] spans = new double[0];

  /** Fills the pairs from the leg, and reads them. */
  LinkReading read(Leg leg, Pairs pairs) {
    pairs.collect(leg, leg.jitter);
    if (leg.jitter > 0) {
      return fromBatches(leg, pairs, leg.jitter);
    }
    if (pairs.size < LEAST_PAIRS) {
      return LinkReading.NONE;
    }
    double mean = pairs.totalGap(0, pairs.size) / pairs.totalBytes(0, pairs.size);
    int count = Math.min(pairs.size, SAMPLES);
    for (int i = 0; i < count; i++) {
      Quantiles.insert(sample, i, pairs.pace(sampled(pairs, i, count)));
    }
    boolean bunched = sample[count / 4] < mean / BUNCHED;
    double mode = bunched ? 0 : lowestMode(count);
    double quartile = sample[count / 4];
    // The few longest spacings are stalls of the hosts.
    double trimmed = unbrokenPace(pairs, sample[count - 1 - count / SAMPLES]);
    Form form = form(leg, pairs, mode, trimmed);
    double pace = bunched ? mean : mode > 0 ? mode : quartile;
    LinkReading plain =
        new LinkReading(form, pace, mean, mode > 0, bunched, 0, pairs.totalGap(0, pairs.size));
    boolean exact = Math.abs(trimmed / mode - 1) < EXACT;
    return leg.hasDelays ? seeThroughBatches(leg, pairs, plain, exact) : plain;
  }

  /** Where gaps are as short as a host's batches, reads the link from long spans instead. */
  private LinkReading seeThroughBatches(Leg leg, Pairs pairs, LinkReading plain, boolean exact) {
    double batch = usualGap(pairs, plain.batched());
    if (!(batch > 0 && batch <= LONGEST_BATCH)) {
      return plain;
    }
    boolean falseMode =
        plain.steady()
            && Math.abs(BurstPace.of(leg, pairs).within() / plain.pace() - 1) > 2 * EXACT;
    boolean surely = plain.batched() || falseMode || hasLattice(pairs, batch);
    if (!surely && (exact || plain.form() == Form.SHARED)) {
      return plain;
    }
    pairs.collect(leg, batch);
    LinkReading spanned = fromBatches(leg, pairs, batch);
    // If hardly a packet waited for longer than a batch, the waits were the hosts' own.
    if (surely || spanned.steady() || 4 * pairs.totalGap(0, pairs.size) < plain.shownFor()) {
      return spanned;
    }
    pairs.collect(leg, 0);
    return plain;
  }

  private static Form form(Leg leg, Pairs pairs, double mode, double trimmed) {
    if (!(trimmed > 0)) {
      return Form.UNMEASURED;
    }
    if (!leg.hasDelays) {
      return mode > 0 ? Form.STEADY : Form.UNMEASURED;
    }
    if (mode * MOST_SHARERS > trimmed && crossShare(pairs) > LEAST_CROSS_SHARE) {
      return Form.SHARED;
    }
    return trimmed < STEADY_MEAN * mode ? Form.STEADY : Form.VARYING;
  }

  private static int sampled(Pairs pairs, int index, int count) {
    return (int) ((long) index * pairs.size / count);
  }

  /** The lowest sharp mode of the sorted sample, or 0. */
  private double lowestMode(int count) {
    int needed = Math.max(3, (int) (STEADY_SHARE * count));
    for (int i = 0; i + needed <= count && i < count / 2; i++) {
      if (sample[i] > 0 && sample[i + needed - 1] <= sample[i] * STEADY_WIDTH) {
        return sample[i + needed / 2];
      }
    }
    return 0;
  }

  /** The mean pace while the link was surely busy, with none counted as slower than the most. */
  private static double unbrokenPace(Pairs pairs, double most) {
    double time = 0;
    double bytes = 0;
    int count = 0;
    for (int pair = 0; pair < pairs.size; pair++) {
      if (pairs.unbroken[pair]) {
        double longest = most * pairs.bytes[pair];
        time += pairs.gap[pair] < longest ? pairs.gap[pair] : longest;
        bytes += pairs.bytes[pair];
        count++;
      }
    }
    return count >= LEAST_PAIRS_FOR_FORM ? time / bytes : 0;
  }

  /**
   * Others' packets widen a gap in step with the time that they had to come in, and a slow link in
   * step with the flow's own bytes. Least squares on both tells the first part.
   */
  private static double crossShare(Pairs pairs) {
    double bb = 0;
    double bs = 0;
    double ss = 0;
    double bg = 0;
    double sg = 0;
    for (int pair = 0; pair < pairs.size; pair++) {
      double bytes = pairs.unbroken[pair] ? pairs.bytes[pair] : 0;
      double sendGap = pairs.unbroken[pair] ? pairs.sendGap[pair] : 0;
      bb += bytes * bytes;
      bs += bytes * sendGap;
      ss += sendGap * sendGap;
      bg += bytes * pairs.gap[pair];
      sg += sendGap * pairs.gap[pair];
    }
    double determinant = bb * ss - bs * bs;
    return determinant > 0 ? (sg * bb - bg * bs) / determinant : 0;
  }

  private double usualGap(Pairs pairs, boolean bunched) {
    int count = Math.min(pairs.size, SAMPLES);
    for (int i = 0; i < count; i++) {
      sample[i] = pairs.gap[sampled(pairs, i, count)];
    }
    // Within a bunch the gaps are next to nothing, and may be most of them.
    return bunched ? medianByTime(count) : Quantiles.select(sample, count, count / 2);
  }

  /**
   * On a link a gap grows with its bytes. Between a host's batches the gap is the same whatever
   * they hold, and no shorter one occurs.
   */
  private static boolean hasLattice(Pairs pairs, double usual) {
    int alike = 0;
    int shorter = 0;
    double sum = 0;
    double squares = 0;
    for (int pair = 0; pair < pairs.size; pair++) {
      double ratio = pairs.gap[pair] / usual;
      if (ratio > 0.85 && ratio < 1.15) {
        double packets = (double) pairs.bytes[pair] / pairs.fullBytes;
        alike++;
        sum += packets;
        squares += packets * packets;
      } else if (ratio > 0.25 && ratio < 0.85) {
        shorter++;
      }
    }
    // Where batches differ by one packet, the variance is about the share of the odd ones.
    double odd = squares - sum * sum / alike;
    return 2 * alike > pairs.size && odd > 0.02 * alike && odd > 2 * shorter;
  }

  /** The gap of the sample in which the middle moment of all its time lies, once it is sorted. */
  private double medianByTime(int count) {
    double half = 0;
    for (int i = 0; i < count; i++) {
      half += sample[i] / 2;
      Quantiles.insert(sample, i, sample[i]);
    }
    int at = 0;
    for (double sum = sample[0]; sum < half && at + 1 < count; sum += sample[at]) {
      at++;
    }
    return sample[at];
  }

  private LinkReading fromBatches(Leg leg, Pairs pairs, double batch) {
    double mean = pairs.totalGap(0, pairs.size) / pairs.totalBytes(0, pairs.size);
    if (pairs.size < LEAST_PAIRS_FOR_FORM || !(mean > 0)) {
      return new LinkReading(Form.UNMEASURED, 0, 0, false, true, batch, 0);
    }
    int count = joinSpans(pairs, BATCHES_IN_A_SPAN * batch);
    double shown = count * BATCHES_IN_A_SPAN * batch;
    if (count < LEAST_PAIRS) {
      // A short run of batches is picked for queued more often if its end was late.
      double pace = longRunsPace(pairs, BATCHES_IN_A_SPAN / 4.0 * batch, mean);
      return new LinkReading(Form.STEADY, pace, mean, true, true, batch, shown);
    }
    double median = Quantiles.select(spans, count, count / 2);
    int near = 0;
    double sum = 0;
    for (int span = 0; span < count; span++) {
      if (Math.abs(spans[span] / median - 1) < SPAN_WIDTH) {
        near++;
        sum += spans[span];
      }
    }
    if (near >= STEADY_SPANS * count) {
      return new LinkReading(Form.STEADY, sum / near, mean, true, true, batch, shown);
    }
    BurstPace bursts = BurstPace.of(leg, pairs);
    double own = bursts.within();
    return own * MOST_SHARERS > mean && own * (1 + 3 * LEAST_CROSS_SHARE) < bursts.around()
        ? new LinkReading(Form.SHARED, own, mean, true, true, batch, shown)
        : new LinkReading(Form.VARYING, mean, mean, false, true, batch, shown);
  }

  /** The mean pace of the unbroken runs of pairs that last so long, if there are any. */
  private static double longRunsPace(Pairs pairs, double length, double otherwise) {
    double time = 0;
    double bytes = 0;
    for (int from = 0, to = 0; from < pairs.size; from = to) {
      do {
        to++;
      } while (to < pairs.size && pairs.chained[to]);
      if (pairs.totalGap(from, to) >= length) {
        time += pairs.totalGap(from, to);
        bytes += pairs.totalBytes(from, to);
      }
    }
    return bytes > 0 ? time / bytes : otherwise;
  }

  /** Puts the pace of each unbroken span of this length in {@link #spans}, and counts them. */
  private int joinSpans(Pairs pairs, double length) {
    if (spans.length < pairs.size) {
      spans = new double[pairs.end.length];
    }
    int count = 0;
    double time = 0;
    double bytes = 0;
    for (int pair = 0; pair < pairs.size; pair++) {
      time = (pairs.chained[pair] ? time : 0) + pairs.gap[pair];
      bytes = (pairs.chained[pair] ? bytes : 0) + pairs.bytes[pair];
      if (time >= length) {
        spans[count++] = time / bytes;
        time = 0;
        bytes = 0;
      }
    }
    return count;
  }
}
