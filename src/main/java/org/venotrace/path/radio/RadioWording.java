package org.venotrace.path.radio;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Stall;
import org.venotrace.flow.Trace;
import org.venotrace.path.Phrase;
import org.venotrace.path.timing.Leg;

/** Words what shows around a hole on a Wi-Fi path, with the frames in which to check it. */
final class RadioWording {
  /** A pause this many packets away still belongs to the hole's fade. */
  private static final int NEAR = 12;

  private final Trace trace;
  private final Leg leg;
  private final Arrivals arrivals;
  private final Phrase words = new Phrase();

  RadioWording(Trace trace, Leg leg, Arrivals arrivals) {
    this.trace = trace;
    this.leg = leg;
    this.arrivals = arrivals;
  }

  String of(LossSigns signs, Mechanism mechanism) {
    Hole hole = signs.hole;
    words.clear();
    if (hole.count() > 1) {
      words.add(hole.count()).add(" lost in a row; ");
    }
    if (!arrivals.encloses(hole)) {
      return words.add("on a radio path, with no packet timed beyond it").toString();
    }
    return switch (mechanism) {
      case RETRIES -> pause(signs, NEAR, "a radio that ran out of retries");
      case ABSENCE -> pause(signs, 4 * NEAR, "a station that scanned or roamed");
      case SLEEP_BUFFER -> pause(signs, 8 * NEAR, "an overflow while the station was away");
      case WIRE -> level(signs, "a loss on a wire");
      case MANAGED_QUEUE -> level(signs, "a drop by a managed queue (CoDel)");
      case FULL_QUEUE -> level(signs, "a full queue");
    };
  }

  private String pause(LossSigns signs, int reach, String like) {
    if (!signs.showsRetries()) {
      return level(signs, like);
    }
    int next = signs.hole.next();
    double met = signs.get(LossSign.PACKETS_SINCE_STALL);
    int from = Math.max(1, next - (met > reach ? (int) met : reach));
    int slowest = arrivals.slowest(from, next + NEAR);
    double own = arrivals.hasDelays() ? signs.get(LossSign.SILENCE) : 0;
    own = Math.max(own, arrivals.service(next));
    // The hole's own pause is the one to name, unless one nearby dwarfs it.
    int end = arrivals.service(slowest) > 2 * own ? slowest : next;
    words.add(end == next ? "in " : end < next ? "after " : "before ");
    Stall stall = stallBefore(end);
    if (stall == null) {
      time(words.add("a pause of "), end == next ? own : arrivals.service(end));
      frames(end);
    } else {
      words.add("the stall of ").time((double) stall.duration());
      words.add(" from frame ").add(stall.frame());
    }
    return words.add(": like ").add(like).toString();
  }

  /** The one among the flow's events that fills most of the time before this arrival. */
  private @Nullable Stall stallBefore(int arrival) {
    double middle = (arrivals.at[arrival] - arrivals.gap(arrival) / 3) * Arrivals.MILLISECOND;
    for (Stall stall : trace.stalls()) {
      if (stall.start() < middle && middle < stall.end()) {
        return stall;
      }
    }
    return null;
  }

  private String level(LossSigns signs, String like) {
    int next = signs.hole.next();
    if (arrivals.hasDelays()) {
      time(words.add("queue "), signs.get(LossSign.WAIT_BEFORE)).add(", ");
      words.count((long) signs.get(LossSign.AHEAD), "packet").add(" ahead; ");
    }
    double gap = arrivals.gap(next);
    (gap < signs.get(LossSign.SLOT) ? words.add("no") : time(words, gap)).add(" gap");
    frames(next);
    return words.add(": like ").add(like).toString();
  }

  private static Phrase time(Phrase words, double milliseconds) {
    return words.time(milliseconds * Arrivals.MILLISECOND);
  }

  /** Of this arrival and the one before it. */
  private void frames(int arrival) {
    long first = trace.frame(leg.row[arrivals.place[arrival - 1]]);
    long second = trace.frame(leg.row[arrivals.place[arrival]]);
    words.add(leg.upstream ? " in frames " : " in ACKs of ").add(first).add("-").add(second);
  }
}
