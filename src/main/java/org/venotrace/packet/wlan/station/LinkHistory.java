package org.venotrace.packet.wlan.station;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A link's sums over time, in steps that double so that their number stays bounded. */
final class LinkHistory {
  /** What is summed. */
  enum Sum {
    FRAMES,
    RETRIES,
    KNOWN_GIVEN_UP,
    UNCONFIRMED_AFTER_3,
    UNCONFIRMED_AFTER_4,
    UNCONFIRMED_AFTER_6,
    UNCONFIRMED_AFTER_8,
    UNCONFIRMED_AFTER_12,
    AIRTIME,
    OTHERS_AIRTIME,
    FRAMES_WITH_RATE,
    RATE_KBPS,
    SIGNALS,
    SIGNAL_DBM
  }

  private static final int MOST_STEPS = 256;
  private static final int WORDS = Sum.values().length;

  private final long start;
  private long step = 10_000_000;
  private long[] sums = new long[0];

  /** The step that was used last, which saves a division for most frames. */
  private long from;

  private long to;
  private int at;

  LinkHistory(long start) {
    this.start = start;
  }

  void add(long time, Sum sum, long amount) {
    if (time < from || time >= to) {
      moveTo(time);
    }
    sums[at + sum.ordinal()] += amount;
  }

  private void moveTo(long time) {
    cover(time);
    int index = (int) ((time - start) / step);
    from = start + index * step;
    to = from + step;
    at = index * WORDS;
    if (at >= sums.length) {
      sums = Arrays.copyOf(sums, Math.min(MOST_STEPS, 2 * index + 1) * WORDS);
    }
  }

  /** Widens the steps until they reach that time, and returns their width. */
  long cover(long time) {
    while ((time - start) / step >= MOST_STEPS) {
      step *= 2;
      to = 0;
      for (int i = WORDS; i < sums.length; i++) {
        sums[i / WORDS / 2 * WORDS + i % WORDS] += sums[i];
        sums[i] = 0;
      }
    }
    return step;
  }

  long total(Sum sum) {
    long total = 0;
    for (int i = sum.ordinal(); i < sums.length; i += WORDS) {
      total += sums[i];
    }
    return total;
  }

  List<LinkSummary.Sample> samples(List<Sum> givenUp) {
    List<LinkSummary.Sample> samples = new ArrayList<>();
    for (int i = 0; i < sums.length / WORDS; i++) {
      long frames = get(i, Sum.FRAMES);
      long lost = givenUp.isEmpty() ? -1 : 0;
      for (Sum sum : givenUp) {
        lost += get(i, sum);
      }
      if (frames > 0 || get(i, Sum.SIGNALS) > 0) {
        boolean timed = 2 * get(i, Sum.FRAMES_WITH_RATE) >= frames;
        samples.add(
            new LinkSummary.Sample(
                start + i * step,
                frames,
                get(i, Sum.RETRIES),
                lost,
                1000.0 * get(i, Sum.RATE_KBPS) / get(i, Sum.FRAMES_WITH_RATE),
                (double) get(i, Sum.SIGNAL_DBM) / get(i, Sum.SIGNALS),
                timed ? Math.min(1, (double) get(i, Sum.AIRTIME) / step) : Double.NaN,
                timed ? Math.min(1, (double) get(i, Sum.OTHERS_AIRTIME) / step) : Double.NaN));
      }
    }
    return List.copyOf(samples);
  }

  private long get(int index, Sum sum) {
    return sums[index * WORDS + sum.ordinal()];
  }
}
