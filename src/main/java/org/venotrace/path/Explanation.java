package org.venotrace.path;

import org.venotrace.path.queue.LossRun;
import org.venotrace.path.timing.Gap;
import org.venotrace.path.timing.Leg;

/** Words the evidence on a leg's losses, with the frames in which a reader can check it. */
final class Explanation {

  private final Leg leg;
  private final String limit;
  private final Phrase words = new Phrase();

  /**
   * @param ceiling the usual wait at the queue's drops, or NaN if it made none
   * @param longest the longest wait of a delivered packet
   */
  Explanation(Leg leg, double ceiling, double longest) {

    this.leg = leg;
    boolean filled = !Double.isNaN(ceiling);
    words.add(filled ? " (full at " : " (no overflow up to ").time(filled ? ceiling : longest);
    limit = words.add(")").toString();
  }

  static String of(Policer policer) {
    Phrase bucket = new Phrase().add("a token bucket of ").rate(policer.rateBps()).add(" and ");
    return bucket.size((double) policer.burstBytes()).add(" was empty").toString();
  }

  /** For one of a run of drops that the spacing shows to have crossed the link. */
  String ofStray(LossRun run) {
    words.clear().add("queue full, but ").add(run.strays).add(" of the lost left a ");
    words.time(run.gap.slack() * run.gap.slot()).add(" gap");
    frames(run.gap);
    return words.toString();
  }

  String ofUnexplained(LossRun run) {
    words
        .clear()
        .add(run.count)
        .add(run.count > 1 ? " lost in a row" : " lost")
        .add(" at a queue of ")
        .time(run.wait)
        .add(limit);
    return words.add(": neither a queue nor chance explains it").toString();
  }

  String of(LossRun run) {
    words.clear();
    if (leg.hasDelays) {
      words.add("queue ").time(run.wait).add(limit);
    } else {
      words.add("after ").count((long) run.ahead, "packet").add(" back to back");
    }
    Gap gap = run.gap;
    boolean congestive = run.congestive > 0.5;
    if (run.marked) {
      words.add("; among ECN marks");
    } else if (congestive ? run.leftNoRoom() : gap.tells() && run.usedLink()) {
      (congestive ? words.add("; no") : words.add("; ").time(gap.slack() * gap.slot())).add(" gap");
      frames(gap);
    } else if (run.count > 1) {
      words.add("; ").add(run.count).add(" lost in a row");
    }
    return words.toString();
  }

  private void frames(Gap gap) {
    words.add(leg.upstream ? " in frames " : " in ACKs of ");
    words.add(frame(gap.before())).add("-").add(frame(gap.after()));
  }

  private long frame(int packet) {
    return leg.trace(packet).frame(leg.row[packet]);
  }
}
