package org.venotrace.path;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Trace;
import org.venotrace.path.radio.RadioFinder;
import org.venotrace.path.timing.Leg;
import org.venotrace.path.timing.LinkReading;
import org.venotrace.path.timing.SenderClock;

/** What the stretches so far have shown of one leg of a flow. */
public final class LegHistory {
  /** The least delay. A later stretch may never meet an empty queue. */
  double base = Double.POSITIVE_INFINITY;

  /** Whether others use the link too, or its rate moves. */
  boolean shared;

  /** Nanoseconds for which the link was seen busy; NaN until that is known. */
  double busyTime = Double.NaN;

  double rateBps = Double.NaN;

  /** Of the latest stretch. */
  LinkReading link = LinkReading.NONE;

  PathModel.Queue queue = PathModel.Queue.UNKNOWN;
  @Nullable Policer policer;
  final RadioFinder radio = new RadioFinder();

  private @Nullable SenderClock clock;

  /** The sender's clock for the next stretch, continued from the last one. */
  @Nullable SenderClock clock(Flow flow, Trace trace) {
    SenderClock next = SenderClock.of(flow, trace, clock);
    clock = next == null ? clock : next;
    return next;
  }

  /** Where the leg has a Wi-Fi hop, what that shows replaces what the wired models made of it. */
  void heedRadio(Flow flow, Trace trace, Leg leg, LossAccount[] accounts) {
    radio.revise(flow, trace, leg, accounts);
    if (radio.explainsPolicer()) {
      policer = null;
      queue = radio.revise(queue);
    }
  }

  void addBusyTime(double time) {
    if (!Double.isNaN(time)) {
      busyTime = Double.isNaN(busyTime) ? time : busyTime + time;
    }
  }

  /** A queue that was seen to fill says more than one that was not. */
  void addBottleneck(double rate, PathModel.Queue next) {
    if (next.filled() || (!queue.filled() && !(next.ceiling() <= queue.ceiling()))) {
      rateBps = Double.isNaN(rate) ? rateBps : rate;
      queue = next;
    }
  }

  /** Whether the path's bottleneck is in this leg rather than in the other. */
  boolean outweighs(LegHistory other) {
    if (!hasDelays() || !other.hasDelays()) {
      return hasDelays() || (!other.hasDelays() && Double.isNaN(other.busyTime));
    }
    return queue.filled() == other.queue.filled() ? busyTime > other.busyTime : queue.filled();
  }

  private boolean hasDelays() {
    return !Double.isNaN(queue.ceiling());
  }
}
