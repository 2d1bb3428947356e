package org.venotrace.path.course;

import java.util.Arrays;
import java.util.List;
import org.venotrace.path.timing.LinkReading;

/** The bottleneck link: steady, or with a rate that moves and packets that take uneven times. */
public final class RateHistory {
  private static final int PACKETS_IN_A_SPAN = 32;

  /** The share of packets that may seem faster than their link, by errors of timing. */
  private static final double ODD_SHARE = 0.02;

  private static final int IDLE_ROUND_TRIPS = 4;

  /** A rate that stays within this ratio has settled. */
  private static final double SETTLED = 1.15;

  private static final int MOST_DOUBLINGS = 5;

  private final double secondsPerByte;
  private final double fastest;

  /** The ends of the spans of time, and the seconds for a byte in each; empty if steady. */
  private final double[] spanEnds;

  private final double[] spanCosts;

  /** What single packets took, as multiples of their span's mean. */
  private final double[] unevenness;

  private RateHistory(
      double secondsPerByte,
      double fastest,
      double[] spanEnds,
      double[] spanCosts,
      double[] unevenness) {
    this.secondsPerByte = secondsPerByte;
    this.fastest = fastest;
    this.spanEnds = spanEnds;
    this.spanCosts = spanCosts;
    this.unevenness = unevenness;
  }

  /** The course of the link that was read from the same packets. */
  static RateHistory of(Passages line, List<Interval> intervals, LinkReading reading) {
    List<Interval> busy = intervals.stream().filter(Interval::busy).toList();
    return switch (reading.form()) {
      case UNMEASURED -> steady(slowestPossible(line));
      case STEADY, SHARED -> steady(reading.pace() / 1e9);
      case VARYING ->
          busy.stream().anyMatch(one -> one.seconds() > 0)
              ? varying(line, busy, reading.jitter() == 0)
              : steady(reading.meanPace() / 1e9);
    };
  }

  /** The link if the waits of packets that found no queue were its own time as well. */
  RateHistory withWaits(Passages line, List<Interval> intervals) {
    return varying(line, intervals.stream().map(one -> one.withWait(line, this)).toList(), true);
  }

  /** The cost of a byte on the slowest link that could have delivered what was delivered. */
  private static double slowestPossible(Passages line) {
    double most = line.packetBytes();
    double bytes = 0;
    for (int to = 0, from = 0; to < line.size; to++) {
      bytes += line.refused[to] ? 0 : line.bytes[to];
      for (; line.sent[to] - line.sent[from] > line.leastDelay; from++) {
        bytes -= line.refused[from] ? 0 : line.bytes[from];
      }
      most = Math.max(most, bytes);
    }
    double cost = line.leastDelay / most;
    for (int i = 0; i < MOST_DOUBLINGS && line.hasSendTimes() && isOutrun(line, cost / 2); i++) {
      cost /= 2;
    }
    return cost;
  }

  /** Whether bursts arrived sooner than a link of this cost would have let them. */
  private static boolean isOutrun(Passages line, double cost) {
    double free = Double.NEGATIVE_INFINITY;
    int sooner = 0;
    for (int row = 0; row < line.size; row++) {
      free = Math.max(free, line.sent[row]);
      sooner +=
          line.arrived[row] + line.tick < free + line.leastDelay - line.packetBytes() * cost
              ? 1
              : 0;
      free += line.refused[row] ? 0 : line.bytes[row] * cost;
    }
    return sooner > ODD_SHARE * line.size;
  }

  /** Where packets come in batches, single ones show no time of their own. */
  private static RateHistory varying(Passages line, List<Interval> busy, boolean singlesShow) {
    Numbers ends = new Numbers();
    Numbers costs = new Numbers();
    Numbers unevenness = new Numbers();
    int from = 0;
    int packets = 0;
    double seconds = 0;
    double bytes = 0;
    for (int i = 0; i < busy.size(); i++) {
      Interval interval = busy.get(i);
      packets += interval.packets();
      seconds += interval.seconds();
      bytes += interval.bytes();
      // A span must outlast the bunches in which a radio delivers.
      boolean enough = packets >= PACKETS_IN_A_SPAN && seconds >= line.leastDelay;
      // What follows a long idle time may be another rate.
      enough |=
          !singlesShow
              && packets >= PACKETS_IN_A_SPAN
              && i + 1 < busy.size()
              && line.sent[busy.get(i + 1).from()] - line.sent[interval.to()]
                  > IDLE_ROUND_TRIPS * line.leastDelay;
      if (enough || (i == busy.size() - 1 && costs.size() == 0)) {
        double earlier = ends.size() == 0 ? 0 : ends.get(ends.size() - 1);
        double end = line.arrived[interval.to()] - line.leastDelay - line.sent[0];
        ends.add(Math.max(end, earlier + seconds));
        costs.add(seconds / bytes);
        for (Interval member : busy.subList(from, i + 1)) {
          for (int packet = 0; packet < member.packets(); packet++) {
            unevenness.add(singlesShow ? member.secondsPerByte() * bytes / seconds : 1);
          }
        }
        from = i + 1;
        packets = 0;
        seconds = 0;
        bytes = 0;
      }
    }
    return varying(ends, costs, unevenness);
  }

  private static RateHistory steady(double secondsPerByte) {
    return new RateHistory(
        secondsPerByte, secondsPerByte, new double[0], new double[0], new double[0]);
  }

  private static RateHistory varying(Numbers spanEnds, Numbers spanCosts, Numbers unevenness) {
    double bytes = 0;
    for (int i = 0; i < spanEnds.size(); i++) {
      bytes += (spanEnds.get(i) - (i == 0 ? 0 : spanEnds.get(i - 1))) / spanCosts.get(i);
    }
    return new RateHistory(
        spanEnds.get(spanEnds.size() - 1) / bytes,
        spanCosts.quantile(0.1) * unevenness.quantile(0.1),
        spanEnds.toArray(),
        spanCosts.toArray(),
        unevenness.toArray());
  }

  public boolean varies() {
    return spanEnds.length > 0;
  }

  public double secondsPerByte() {
    return secondsPerByte;
  }

  /** The mean over time, in bits of IP packets. */
  public double bitsPerSecond() {
    return 8 / secondsPerByte;
  }

  /** The rate that this share of the spans stayed below. */
  public double bitsPerSecondAt(double share) {
    double[] sorted = spanCosts.clone();
    Arrays.sort(sorted);
    return 8 / sorted[(int) Math.round((1 - share) * (sorted.length - 1))];
  }

  /** The part of a row's delay that is neither waiting for the link nor crossing it. */
  double idleDelay(Passages line) {
    return Math.max(0, line.leastDelay - fastest * line.packetBytes());
  }

  /** The cost of a byte if a link that varies held one rate for its last fifth; else NaN. */
  public double settledSecondsPerByte() {
    Numbers last = new Numbers();
    for (int i = 0; i < spanEnds.length; i++) {
      if (spanEnds[i] > 0.8 * seconds()) {
        last.add(spanCosts[i]);
      }
    }
    return last.size() > 4 && last.quantile(0.9) < SETTLED * last.quantile(0.1)
        ? last.median()
        : Double.NaN;
  }

  /** How long the history of a link that varies is. */
  public double seconds() {
    return spanEnds[spanEnds.length - 1];
  }

  /** Of a link that varies, at a time of the recording. */
  public double secondsPerByteAt(double time) {
    int found = Arrays.binarySearch(spanEnds, time);
    return spanCosts[Math.min(spanCosts.length - 1, found < 0 ? -found - 1 : found)];
  }

  /** What a packet took on a link that varies, as a multiple of the mean; the series repeats. */
  public double unevenness(int packet) {
    return unevenness[packet % unevenness.length];
  }
}
