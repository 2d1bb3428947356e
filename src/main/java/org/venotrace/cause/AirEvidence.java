package org.venotrace.cause;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Trace;
import org.venotrace.packet.wlan.station.Absence;
import org.venotrace.path.Phrase;
import org.venotrace.path.Waits;
import org.venotrace.path.radio.MonitorRecord;

/**
 * Revises verdicts by what a monitor saw of each lost packet's 802.11 frames. In the air, the
 * path's account of a loss is the one that holds if the radio did not lose it.
 */
final class AirEvidence {
  /** A frame that has waited this share of the longest wait is about to expire. */
  private static final double OLD = 0.8;

  /** Where the radio loses frames too, one must be this old to count as expired. */
  private static final double VERY_OLD = 0.9;

  /** Receivers wait about 100 ms for a missing frame, and discard it if it comes after that. */
  private static final long TOO_LATE = 80_000_000;

  /** A station stops listening some time before it says so, and its queue drains some after. */
  private static final long AROUND_ABSENCE = 50_000_000;

  /** Once the radio is ruled out, a queue is this much likelier than a wire that loses packets. */
  private static final double QUEUE_NOT_WIRE = 10;

  private static final double SURE = 0.98;
  private static final double LIKELY = 0.93;
  private static final double PROBABLE = 0.8;

  private final Flow flow;
  private final Trace trace;
  private final Waits waits;
  private final MonitorRecord monitor;
  private final Judgements judgements;

  AirEvidence(Flow flow, Trace trace, Waits waits, Judgements judgements) {
    this.flow = flow;
    this.trace = trace;
    this.waits = waits;
    this.judgements = judgements;
    monitor = new MonitorRecord(trace, flow.air().upload());
  }

  void revise() {
    List<Loss> losses = trace.losses();
    for (int i = 0; i < losses.size(); i++) {
      int row = losses.get(i).row();
      if (!trace.seen(row)) {
        unseen(i, row);
      } else if (trace.linkConfirmed(row)) {
        confirmed(i, row);
      } else {
        tried(i, row);
      }
    }
  }

  private void confirmed(int loss, int row) {
    long retrying = trace.lastAttemptTime(row) - trace.time(row);
    Absence absence = absenceIn(trace.time(row), trace.lastAttemptTime(row));
    Phrase words = new Phrase().add("acknowledged on the radio");
    if (retrying > TOO_LATE) {
      words.add(" only ").time((double) retrying).add(" after its first attempt");
      random(loss, SURE, during(words.add(", too late to be put in order"), absence));
    } else if (absence != null && (!flow.air().upload() || absence.kind() == Absence.Kind.ROAM)) {
      random(loss, LIKELY, during(words.add(" and then discarded"), absence));
    } else if (flow.air().upload()) {
      judgements.prefix(loss, words.add(", so lost after it").toString());
    } else {
      // The station is nearly always the receiver, so there is no queue left to drop it.
      random(loss, PROBABLE, words.add(", so lost in the station or beyond it"));
    }
  }

  private void tried(int loss, int row) {
    int attempts = monitor.attempts(row);
    Absence absence = absenceIn(trace.time(row), trace.lastAttemptTime(row));
    Phrase words = new Phrase().add("tried ").count(attempts, "time").add(" on the air");
    if (trace.linkGivenUp(row)) {
      random(loss, SURE, during(words.add(" and given up, as its transmitter says"), absence));
    } else if (attempts >= MonitorRecord.MANY_ATTEMPTS) {
      random(loss, SURE, during(words.add(" and never delivered"), absence));
    } else if (flow.air().upload()) {
      // Most of the path is still to come, and the monitor may have missed only the ACK.
      weighRadio(loss, monitor.chanceOfNoAnswer(row), words.add(", and no ACK was seen"));
    } else if (absence == null && expired(row)) {
      words.add(" after nearly the longest wait of any frame, and not again: it expired");
      judgements.set(loss, Cause.CONGESTIVE, PROBABLE, words.toString());
    } else {
      words.add(" and never delivered");
      random(loss, monitor.radioFails() ? LIKELY : PROBABLE, during(words, absence));
    }
  }

  /** An old frame that was given up well before the retry limit ran out of time, not of tries. */
  private boolean expired(int row) {
    if (!(waits.longest() > 10 * waits.resolution())) {
      return false;
    }
    double retrying = (double) (trace.lastAttemptTime(row) - trace.time(row));
    double age = (waits.of(row) + retrying) / waits.longest();
    return monitor.radioFails()
        ? age > VERY_OLD && 2 * monitor.attempts(row) < monitor.mostAttempts()
        : age > OLD;
  }

  private void unseen(int loss, int row) {
    MonitorRecord.Unheard gap = monitor.around(row);
    Absence absence = gap.isEnclosed() ? absenceIn(gap.from(), gap.to()) : null;
    Phrase words = new Phrase();
    if (judgements.causes[loss] == Cause.POLICED) {
      judgements.prefix(loss, "never on the air");
    } else if (absence != null && absence.kind() == Absence.Kind.ROAM) {
      random(loss, LIKELY, during(words.add("never on the air: left in the old queue"), absence));
    } else if (gap.isEnclosed() && gap.spareNumbers() == 0) {
      words.add("never on the air: frames ").add(trace.frame(gap.before())).add(" and ");
      words.add(trace.frame(gap.after())).add(" leave no 802.11 number for it");
      weighRadio(loss, 0, words);
    } else {
      weighRadio(loss, monitor.chanceOfUnheard(gap), words.add("not seen on the air"));
    }
  }

  /** What the radio did not lose is left to the path's account, or else to a queue. */
  private void weighRadio(int loss, double radio, Phrase words) {
    boolean known = judgements.causes[loss] != Cause.UNKNOWN;
    if (radio > 0.5) {
      words.add(": likely given up by the radio");
    } else if (known) {
      words.add("; ").add(judgements.evidence[loss]);
    }
    if (judgements.causes[loss] != Cause.POLICED || radio > 0.5) {
      judgements.shift(loss, QUEUE_NOT_WIRE);
      judgements.weigh(loss, (1 - radio) * judgements.dropped(loss), words.toString());
    }
  }

  private void random(int loss, double confidence, Phrase words) {
    judgements.set(loss, Cause.RANDOM, confidence, words.toString());
  }

  /** The station's absence in or about this time; a roam, if there are several. */
  private @Nullable Absence absenceIn(long from, long to) {
    Absence found = null;
    for (Absence absence : flow.air().absences()) {
      boolean meets =
          absence.start() < to + AROUND_ABSENCE && from < absence.end() + AROUND_ABSENCE;
      if (meets && (found == null || absence.kind() == Absence.Kind.ROAM)) {
        found = absence;
      }
    }
    return found;
  }

  private static Phrase during(Phrase words, @Nullable Absence absence) {
    if (absence != null) {
      boolean roam = absence.kind() == Absence.Kind.ROAM;
      words.add(roam ? "; the station roamed" : "; the station was away");
      words.add(" for ").time((double) absence.duration());
      words.add(" from frame ").add(absence.frame());
    }
    return words;
  }
}
