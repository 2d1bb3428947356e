package org.venotrace.analysis.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.venotrace.analysis.view.FileSketch.Packet;
import org.venotrace.cause.twopoint.SecondPoint;

/** The packets that two files share, and what those say of where and when each was taken. */
final class SharedPackets {
  /** Rotated files share a few keys at their cut, all from one tick of a timestamp clock. */
  private static final int LEAST_PACKETS = 12;

  private static final long LEAST_SPAN = 50_000_000;

  /** Two programs that record one interface get the same times, but for rounding. */
  private static final long SAME_TIME = 2_000;

  private record Pair(Packet one, Packet other) {
    long lag() {
      return other.time() - one.time();
    }
  }

  final FileSketch one;
  final FileSketch other;
  private final Map<Long, Pair> pairs = new LinkedHashMap<>();

  SharedPackets(FileSketch one, FileSketch other) {
    this.one = one;
    this.other = other;
  }

  void add(long key, Packet inOne, Packet inOther) {
    pairs.putIfAbsent(key, new Pair(inOne, inOther));
  }

  /** Whether they were taken at different places. */
  boolean areTwoViews() {
    LongSummaryStatistics distinct =
        pairs.values().stream()
            .filter(pair -> pair.one().distinct())
            .mapToLong(pair -> pair.one().time())
            .summaryStatistics();
    boolean many =
        (distinct.getCount() >= LEAST_PACKETS
                && distinct.getMax() - distinct.getMin() >= LEAST_SPAN)
            || (pairs.size() >= 3 && 2 * pairs.size() >= Math.min(one.size(), other.size()))
            || advancing() >= 2 * LEAST_PACKETS;
    long apart = pairs.values().stream().filter(pair -> Math.abs(pair.lag()) > SAME_TIME).count();
    return many && (one.air != other.air || 4 * apart > pairs.size());
  }

  /** The most packets of one direction that acknowledge different bytes; resends do not. */
  private long advancing() {
    return byDirection().values().stream()
        .mapToLong(
            same -> same.stream().mapToInt(pair -> pair.one().acknowledgement()).distinct().count())
        .max()
        .orElse(0);
  }

  /**
   * Above 0 if most data passes the one before the other, below 0 if after. Whatever the clocks'
   * offset, packets that go that way lag more than those that come back.
   */
  long order() {
    Map<Long, List<Pair>> directions = byDirection();
    long votes = 0;
    for (List<Pair> forth : directions.values()) {
      Pair any = forth.get(0);
      List<Pair> back = directions.get(any.one().wayBack());
      long later =
          back == null
              ? any.one().hopLimit() - any.other().hopLimit()
              : lag(forth, 0.5) - lag(back, 0.5);
      votes += Long.signum(later) * forth.stream().mapToLong(pair -> pair.one().payload()).sum();
    }
    return votes;
  }

  /** How far the other's clock is ahead, by the busiest connection's quickest packets. */
  long offset() {
    Map<Long, List<Pair>> directions = byDirection();
    List<Pair> forth = Collections.max(directions.values(), Comparator.comparingInt(List::size));
    List<Pair> back = directions.getOrDefault(forth.get(0).one().wayBack(), forth);
    boolean forthLags = lag(forth, 0.5) > lag(back, 0.5);
    return lag(forthLags ? forth : back, 0.02) / 2 + lag(forthLags ? back : forth, 0.98) / 2;
  }

  /** Adds what one of the two calls the other's directions. */
  void addAliases(FileSketch in, Map<Long, SecondPoint.Alias> aliases) {
    for (Pair pair : pairs.values()) {
      Packet from = in == other ? pair.one() : pair.other();
      Packet to = in == other ? pair.other() : pair.one();
      aliases.put(
          from.direction(), new SecondPoint.Alias(to.direction(), to.sequence() - from.sequence()));
      if (from.acknowledgement() != 0) {
        int shift = to.acknowledgement() - from.acknowledgement();
        aliases.putIfAbsent(from.wayBack(), new SecondPoint.Alias(to.wayBack(), shift));
      }
    }
  }

  private Map<Long, List<Pair>> byDirection() {
    Map<Long, List<Pair>> directions = new LinkedHashMap<>();
    for (Pair pair : pairs.values()) {
      directions.computeIfAbsent(pair.one().direction(), key -> new ArrayList<>()).add(pair);
    }
    return directions;
  }

  private static long lag(List<Pair> same, double quantile) {
    long[] lags = same.stream().mapToLong(Pair::lag).sorted().toArray();
    return lags[(int) (quantile * lags.length)];
  }
}
