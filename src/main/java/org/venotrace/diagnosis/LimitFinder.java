package org.venotrace.diagnosis;

import static org.venotrace.path.PathFinder.INITIAL_WINDOW;

import org.venotrace.cause.Tally;
import org.venotrace.flow.Flow;
import org.venotrace.path.PathModel;
import org.venotrace.path.Phrase;
import org.venotrace.path.Policer;

/** Decides what limited a flow, from where its time went and what caused its losses. */
public final class LimitFinder {
  /** The reason is a clause without a capital or a full stop. */
  record Finding(Limit limit, String reason) {}

  /** The share of its time for which a flow must find the link busy to be held by it. */
  private static final double BUSY = 0.7;

  /** The share of the episodes that random loss must begin to be blamed for an idle link. */
  private static final double NOTABLE = 0.1;

  /** Drops in one episode. */
  private static final int BURST = 4;

  private LimitFinder() {}

  /**
   * @param episodes recoveries, by the cause of the loss that began them
   */
  static Finding find(Flow flow, Waiting waiting, PathModel path, Tally losses, Tally episodes) {
    Policer policer = path.policer();
    double total = (double) Math.max(1, waiting.total);
    double active = Math.max(1, total - (double) waiting.forApplication);
    double busy = Math.min(1, path.busyTime() / active);
    Phrase words = new Phrase();
    if (policer != null && 2 * episodes.policed() >= episodes.total()) {
      words.add("a token bucket of ").rate(policer.rateBps()).add(" with a burst of ");
      words.size((double) policer.burstBytes()).add(" dropped what exceeded it");
      return found(Limit.POLICER, words);
    }
    if (waiting.forApplication > total / 2 && !(path.busyTime() > total / 2)) {
      words.add("the sender had nothing to send for ").percent(waiting.forApplication / total);
      return found(Limit.APPLICATION, words.add(" of the time"));
    }
    if (busy >= BUSY && flow.counts().dataSegments() > 2 * INITIAL_WINDOW) {
      return fullLink(words, busy);
    }
    if (waiting.forReceiveWindow > active / 2) {
      words.add("the receiver's window of ").size(waiting.receiveWindow).add(" was full for ");
      words.percent(Math.min(1, waiting.forReceiveWindow / active)).add(" of the time");
      return found(Limit.RECEIVE_WINDOW, words);
    }
    if (episodes.total() > 0 && lossesMatter(flow, active, episodes.total())) {
      return byLosses(flow, path, losses, episodes, busy);
    }
    if (flow.counts().congestionMarks() > 0) {
      words.add("a queue signalled congestion with ");
      return found(Limit.QUEUE, words.count(flow.counts().congestionMarks(), "ECN mark"));
    }
    return withoutLosses(flow, active, busy);
  }

  static Finding blackHole(int payloadLimit) {
    Phrase words = new Phrase().add("segments above ").add(payloadLimit);
    return found(Limit.PATH_MTU, words.add(" bytes were lost every time"));
  }

  private static Finding fullLink(Phrase words, double busy) {
    words.add("the slowest link was busy for ");
    return found(Limit.QUEUE, words.percent(busy).add(" of the time"));
  }

  /**
   * Losses at a rate p hold a window to about 1.22 / sqrt(p) segments. A window far below that is
   * held by something else.
   */
  private static boolean lossesMatter(Flow flow, double active, long episodes) {
    double segments = (double) flow.counts().dataSegments();
    double window = segments * (double) flow.baseRtt() / active;
    return flow.baseRtt() <= 0
        || flow.counts().timeouts() > 0
        || window > 0.2 * Math.sqrt(segments / (double) episodes);
  }

  private static Finding byLosses(
      Flow flow, PathModel path, Tally losses, Tally episodes, double busy) {
    Phrase words = new Phrase();
    if (2 * episodes.unknown() > episodes.total()) {
      words.add("losses slowed it ").count(episodes.total(), "time");
      return found(Limit.UNKNOWN, words.add(", and the capture does not show their cause"));
    }
    if (episodes.random() > 0) {
      words.add("random loss began ").add(episodes.random());
    }
    if (episodes.congestive() > 0 || episodes.random() == 0) {
      words.add(episodes.random() > 0 ? " and queue drops " : "queue drops began ");
      words.add(episodes.congestive());
    }
    words.add(" of its ").count(episodes.total(), "loss episode");
    // On a link that others fill, a flow without its random losses would lose more to the queue.
    boolean random = episodes.random() > (path.shared() ? 2 : 1) * episodes.congestive();
    if (path.shared() && !random) {
      return found(Limit.QUEUE, words.add(", at a link that others share or whose rate moves"));
    }
    if (!Double.isNaN(busy)) {
      words.add(", and the slowest link was busy for ").percent(busy).add(" of the time");
    }
    if (random || !(busy < BUSY)) {
      return found(random ? Limit.RADIO_LOSS : Limit.QUEUE, words);
    }
    return queueKeepsLinkBusy(flow, path.queue(), losses, episodes)
            && episodes.random() >= NOTABLE * (double) episodes.total()
        ? found(Limit.RADIO_LOSS, words.add("; the queue is too deep for its drops to idle it"))
        : found(Limit.SHALLOW_QUEUE, words);
  }

  /**
   * A sender that halves its window at a queue of half a round trip keeps the link 96% busy. That
   * does not hold if the queue drops whole bursts, which end in timeouts.
   */
  private static boolean queueKeepsLinkBusy(
      Flow flow, PathModel.Queue queue, Tally losses, Tally episodes) {
    return queue.ceiling() >= flow.baseRtt() / 2.0
        && losses.congestive() < BURST * episodes.congestive();
  }

  private static Finding withoutLosses(Flow flow, double active, double busy) {
    if (flow.baseRtt() <= 0) {
      return new Finding(Limit.UNKNOWN, "no round trip could be measured");
    }
    double segments = (double) flow.counts().dataSegments();
    double rounds = 1 + active / (double) flow.baseRtt();
    // With delayed ACKs, slow start multiplies the window by 1.5 in each round trip.
    double slowStartRounds = Math.log(1 + segments / 4) / Math.log(1.5);
    Phrase words = new Phrase();
    double busyLater = busyAfterSlowStart(flow, active, busy);
    if (busyLater >= BUSY && segments > 2 * INITIAL_WINDOW) {
      return fullLink(words.add("after slow start, "), busyLater);
    }
    if (rounds <= slowStartRounds + 1) {
      words.add("it was over in ").count(Math.round(rounds), "round trip");
      return found(Limit.SLOW_START, words.add(", before it filled the link"));
    }
    if (Double.isNaN(busy)) {
      return new Finding(Limit.UNKNOWN, "its delays could not be measured");
    }
    words.add("it sent about ").size((double) flow.counts().uniqueBytes() / rounds);
    words.add(" in a round trip, though neither the path nor the receiver held it back");
    return found(Limit.SEND_WINDOW, words);
  }

  /** Leaves out the round trips in which the window grows to what the path holds. */
  private static double busyAfterSlowStart(Flow flow, double active, double busy) {
    // A flow that spent most of its time growing was limited by that.
    if (!(busy >= 0.5)) {
      return busy;
    }
    double rtt = (double) flow.baseRtt();
    double pathHolds = (double) flow.counts().dataSegments() * rtt / (busy * active);
    double growing = Math.max(0, Math.log(pathHolds / INITIAL_WINDOW) / Math.log(1.5));
    // The windows on the way fill nearly two round trips, which count as busy already.
    double idle = rtt * Math.max(0, growing - 2 * (1 - INITIAL_WINDOW / pathHolds));
    return Math.min(1, busy * active / Math.max(1, active - idle));
  }

  private static Finding found(Limit limit, Phrase reason) {
    return new Finding(limit, reason.toString());
  }
}
