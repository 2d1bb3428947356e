package org.venotrace.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Where a flow's time went, in nanoseconds. Each charge begins where the last one ended, so the
 * reasons add up to the whole.
 */
public final class TimeBudget {
  public static final int MAX_SPANS = 1024;

  /** What one reason cost in all. */
  public record Item(Limit reason, long nanos) {}

  /** A time that one reason took or, in a timeline that had to be thinned, took most of. */
  public record Span(long start, long end, Limit reason) {}

  static final Limit[] REASONS = Limit.values();

  private final long start;
  private final long[] totals = new long[REASONS.length];
  private long end;
  private long[] spanEnds = new long[4];
  private byte[] spanReasons = new byte[4];
  private int spans;

  public TimeBudget(long start) {
    this.start = start;
    end = start;
  }

  /** Gives the time from {@link #end} on to the reason. An earlier time changes nothing. */
  public void charge(Limit reason, long until) {
    if (until <= end) {
      return;
    }
    totals[reason.ordinal()] += until - end;
    if (spans == MAX_SPANS) {
      thin();
    }
    extend(reason.ordinal(), until);
    end = until;
  }

  private void extend(int reason, long until) {
    if (spans == 0 || spanReasons[spans - 1] != reason) {
      if (spans == spanEnds.length) {
        spanEnds = Arrays.copyOf(spanEnds, 4 * spans);
        spanReasons = Arrays.copyOf(spanReasons, 4 * spans);
      }
      spanReasons[spans++] = (byte) reason;
    }
    spanEnds[spans - 1] = until;
  }

  /** Joins short neighbours under the reason that took most of them, which frees half the room. */
  private void thin() {
    long least = 8 * (end - start) / MAX_SPANS + 1;
    long[] shares = new long[REASONS.length];
    int count = spans;
    spans = 0;
    long groupStart = start;
    long from = start;
    for (int i = 0; i < count; i++) {
      long until = spanEnds[i];
      shares[spanReasons[i]] += until - from;
      from = until;
      if (i + 1 == count || spanEnds[i + 1] - groupStart > least) {
        extend(largest(shares, -1), until);
        Arrays.fill(shares, 0);
        groupStart = until;
      }
    }
  }

  private static int largest(long[] amounts, int except) {
    int largest = Limit.UNKNOWN.ordinal();
    for (int reason = 0; reason < amounts.length; reason++) {
      largest = reason != except && amounts[reason] > amounts[largest] ? reason : largest;
    }
    return largest;
  }

  /** The time of the connection's first packet. */
  public long start() {
    return start;
  }

  /** The time of the last packet that sent, acknowledged or probed for the flow's data. */
  public long end() {
    return end;
  }

  public long total() {
    return end - start;
  }

  public long nanos(Limit reason) {
    return totals[reason.ordinal()];
  }

  /** The reason that cost most, other than {@link Limit#PEER}. */
  public Limit limit() {
    return REASONS[largest(totals, Limit.PEER.ordinal())];
  }

  /** The reasons that cost anything, the dearest first. */
  public List<Item> items() {
    List<Item> items = new ArrayList<>();
    for (Limit reason : REASONS) {
      if (nanos(reason) > 0) {
        items.add(new Item(reason, nanos(reason)));
      }
    }
    items.sort(Comparator.comparingLong(Item::nanos).reversed());
    return items;
  }

  /** At most {@link #MAX_SPANS}, in order and without gaps. */
  public List<Span> timeline() {
    List<Span> timeline = new ArrayList<>(spans);
    for (int i = 0; i < spans; i++) {
      timeline.add(
          new Span(i == 0 ? start : spanEnds[i - 1], spanEnds[i], REASONS[spanReasons[i]]));
    }
    return timeline;
  }
}
