package org.venotrace.sim.linux;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.venotrace.sim.DeliveryRate;

/**
 * The segments that are not yet acknowledged: the scoreboard of RFC 6675. Those in flight are also
 * chained in the order of their sending, so that no ACK needs a scan of the window.
 */
final class Outstanding {
  enum Standing {
    IN_FLIGHT,
    LOST,
    ARRIVED
  }

  /** One segment. The object is used again for a later one. */
  static final class Entry extends DeliveryRate.Stamp {
    long seq;
    int transmissions;

    /** The place of its last transmission among all of the connection's. */
    long order;

    Standing standing = Standing.ARRIVED;

    /** Once it has arrived: so have all from it to just below this one. */
    private long arrivedUntil;

    private Entry earlier = this;
    private Entry later = this;
  }

  private static final int FEW = 8;

  private final DeliveryRate rate;

  /** Closes the chain: the entry later than it is the oldest in flight. */
  private final Entry ends = new Entry();

  /** Segments to resend, and some that have arrived after all. */
  private final PriorityQueue<Long> toResend = new PriorityQueue<>();

  private Entry[] ring = entries(64);
  private long first;
  private long end;
  private long transmissions;
  private int inFlight;
  private int lost;

  Outstanding(DeliveryRate rate) {
    this.rate = rate;
  }

  private static Entry[] entries(int count) {
    Entry[] entries = new Entry[count];
    Arrays.setAll(entries, i -> new Entry());
    return entries;
  }

  Entry get(long seq) {
    return ring[(int) seq & (ring.length - 1)];
  }

  int inFlight() {
    return inFlight;
  }

  int lost() {
    return lost;
  }

  int sacked() {
    return (int) (end - first) - inFlight - lost;
  }

  @Nullable Entry oldestInFlight() {
    return inFlight == 0 ? null : ends.later;
  }

  /**
   * When the last segment in flight was sent that left before this transmission. Only the few
   * oldest are looked at: where more are missing, further ACKs come before any timer.
   */
  long lastSentBefore(long order) {
    Entry entry = ends.later;
    for (int i = 1; i < FEW && entry.later != ends && entry.later.order < order; i++) {
      entry = entry.later;
    }
    return entry.sentAt;
  }

  /** The lowest segment that waits to be resent, or -1. */
  long nextLost() {
    while (lost > 0) {
      long seq = toResend.element();
      if (seq >= first && get(seq).standing == Standing.LOST) {
        return seq;
      }
      toResend.remove();
    }
    return -1;
  }

  /** The highest segment that has not arrived. Some segment must be outstanding. */
  long lastMissing() {
    long seq = end - 1;
    while (seq > first && get(seq).standing == Standing.ARRIVED) {
      seq--;
    }
    return seq;
  }

  void onSend(long seq, long now) {
    Entry entry = seq == end ? open() : get(seq);
    leave(entry);
    entry.transmissions++;
    entry.order = ++transmissions;
    rate.onSend(entry, now);
    chainBefore(ends, entry);
  }

  private Entry open() {
    if (end - first == ring.length) {
      Entry[] larger = entries(2 * ring.length);
      for (long seq = first; seq < end; seq++) {
        larger[(int) seq & (larger.length - 1)] = get(seq);
      }
      ring = larger;
    }
    Entry entry = get(end);
    entry.seq = end++;
    entry.transmissions = 0;
    return entry;
  }

  /** Takes the cumulative acknowledgement, and hands over each segment that is news. */
  void acknowledge(long until, Consumer<Entry> news) {
    arrive(first, until, news);
    first = until;
  }

  /** Takes a SACK block, and hands over each segment that is news. */
  void arrive(long from, long to, Consumer<Entry> news) {
    long until = Math.min(to, end);
    for (long seq = Math.max(from, first); seq < until; ) {
      Entry entry = get(seq);
      if (entry.standing == Standing.ARRIVED) {
        seq = entry.arrivedUntil;
        entry.arrivedUntil = Math.max(seq, until);
      } else {
        leave(entry);
        entry.arrivedUntil = until;
        news.accept(entry);
        seq++;
      }
    }
  }

  void markLost(Entry entry) {
    if (entry.standing == Standing.IN_FLIGHT) {
      leave(entry);
      entry.standing = Standing.LOST;
      lost++;
      toResend.add(entry.seq);
      rate.countLost();
    }
  }

  /** Takes back every mark of loss: those segments are in flight after all. */
  void unmarkLost() {
    List<Entry> marked = new ArrayList<>();
    for (long seq = nextLost(); seq >= 0; seq = nextLost()) {
      leave(get(seq));
      marked.add(get(seq));
    }
    marked.sort(Comparator.comparingLong(entry -> entry.order));
    Entry place = ends.later;
    for (Entry entry : marked) {
      while (place != ends && place.order < entry.order) {
        place = place.later;
      }
      chainBefore(place, entry);
    }
  }

  private void chainBefore(Entry place, Entry entry) {
    entry.standing = Standing.IN_FLIGHT;
    entry.earlier = place.earlier;
    entry.later = place;
    place.earlier.later = entry;
    place.earlier = entry;
    inFlight++;
  }

  /** Takes a segment out of the count that it is in. */
  private void leave(Entry entry) {
    if (entry.standing == Standing.IN_FLIGHT) {
      entry.earlier.later = entry.later;
      entry.later.earlier = entry.earlier;
      inFlight--;
    } else if (entry.standing == Standing.LOST) {
      lost--;
    }
    entry.standing = Standing.ARRIVED;
  }
}
