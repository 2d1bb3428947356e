package org.venotrace.path.course;

import java.util.ArrayList;
import java.util.List;

/**
 * The time between two timed arrivals. If the link was busy all the while, that is the time it took
 * over the flow's own bytes and over whatever else came in between.
 *
 * @param from the earlier row
 * @param to the later row
 * @param bytes of the rows after {@code from}, up to {@code to}, that used the link
 * @param busy whether each of those joined the queue before it had run empty
 */
public record Interval(int from, int to, int packets, int bytes, double seconds, boolean busy) {
  private static final double SAME_TIME = 1e-4;

  static List<Interval> of(Passages line, double jitter) {
    List<Interval> all = new ArrayList<>();
    int from = line.nextTimed(0);
    for (int to = line.nextTimed(from + 1); to < line.size; to = line.nextTimed(from + 1)) {
      int packets = 0;
      int bytes = 0;
      for (int row = from + 1; row <= to; row++) {
        if (!line.refused[row] && line.bytes[row] > 0) {
          packets++;
          bytes += line.bytes[row];
        }
      }
      // The least round trip includes one packet's own time on the link, so this errs to "idle".
      boolean busy =
          line.hasSendTimes()
              && line.sent[to] + line.leastDelay + (jitter > 0 ? jitter + line.tick : 0)
                  <= line.arrived[from] + SAME_TIME;
      if (bytes > 0 && line.arrived[to] >= line.arrived[from]) {
        all.add(
            new Interval(from, to, packets, bytes, line.arrived[to] - line.arrived[from], busy));
      }
      from = to;
    }
    return all;
  }

  /** When the later row would have arrived had the flow been alone on this link. */
  double arrivalAlone(Passages line, RateHistory link) {
    double free = line.arrived[from];
    for (int row = from + 1; row <= to; row++) {
      if (!line.refused[row]) {
        free = Math.max(free, line.sent[row] + link.idleDelay(line));
        free += line.bytes[row] * link.secondsPerByte();
      }
    }
    return free;
  }

  /** By how much the later row came after {@link #arrivalAlone}. */
  double lag(Passages line, RateHistory link) {
    return line.arrived[to] - arrivalAlone(line, link) - line.tick / 2;
  }

  /** The same with the link's idle time left out, and the lag taken for its work. */
  Interval withWait(Passages line, RateHistory link) {
    double own = bytes * link.secondsPerByte();
    double work = Math.max(own / 2, own + lag(line, link));
    return busy ? this : new Interval(from, to, packets, bytes, Math.min(work, seconds), true);
  }

  double secondsPerByte() {
    return seconds / bytes;
  }
}
