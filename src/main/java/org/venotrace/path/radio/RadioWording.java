package org.venotrace.path.radio;

import org.venotrace.flow.Trace;
import org.venotrace.path.Phrase;
import org.venotrace.path.timing.Leg;

/** Words what shows around a hole on a Wi-Fi path, with the frames in which to check it. */
final class RadioWording {
  /** A stall this many packets away still belongs to the hole's fade or absence. */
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
      case RETRIES -> stall(signs, NEAR, "a radio that ran out of retries");
      case ABSENCE -> stall(signs, 4 * NEAR, "a station that scanned or roamed");
      case SLEEP_BUFFER -> stall(signs, 8 * NEAR, "the full buffer for an absent station");
      case WIRE -> level(signs, "a loss on a wire");
      case MANAGED_QUEUE -> level(signs, "a drop by a managed queue (CoDel)");
      case FULL_QUEUE -> level(signs, "a full queue");
    };
  }

  private String stall(LossSigns signs, int reach, String like) {
    if (!signs.showsRetries()) {
      return level(signs, like);
    }
    int next = signs.hole.next();
    double met = signs.get(LossSign.PACKETS_SINCE_STALL);
    int slowest =
        arrivals.slowest(Math.max(1, next - (met > reach ? (int) met : reach)), next + NEAR);
    // The hole's own stall is the one to name, unless one nearby dwarfs it.
    int stall = arrivals.service(slowest) > 2 * arrivals.service(next) ? slowest : next;
    words.add(stall == next ? "in a " : stall < next ? "after a " : "before a ");
    time(arrivals.service(stall)).add(" stall");
    frames(stall);
    return words.add(": like ").add(like).toString();
  }

  private String level(LossSigns signs, String like) {
    int next = signs.hole.next();
    if (arrivals.hasDelays()) {
      words.add("queue ");
      time(signs.get(LossSign.WAIT_BEFORE)).add(", ");
      words.count((long) signs.get(LossSign.AHEAD), "packet").add(" ahead; ");
    }
    time(arrivals.gap(next)).add(" gap");
    frames(next);
    return words.add(": like ").add(like).toString();
  }

  private Phrase time(double milliseconds) {
    return words.time(milliseconds * Arrivals.MILLISECOND);
  }

  /** Of this arrival and the one before it. */
  private void frames(int arrival) {
    words.add(leg.upstream ? " in frames " : " in ACKs of ");
    words.add(trace.frame(leg.row[arrivals.place[arrival - 1]]));
    words.add("-").add(trace.frame(leg.row[arrivals.place[arrival]]));
  }
}
