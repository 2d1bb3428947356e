package org.venotrace.cause;

import java.util.List;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Flow;
import org.venotrace.flow.Loss;
import org.venotrace.flow.Trace;
import org.venotrace.path.Phrase;
import org.venotrace.path.Waits;

/** Revises verdicts by what a monitor saw of each lost packet's 802.11 frames. */
final class AirEvidence {
  /** The lowest retry limit in common use (dot11LongRetryLimit). */
  private static final int MANY_ATTEMPTS = 4;

  /** A frame that has waited this share of the longest wait is about to expire. */
  private static final double OLD = 0.8;

  /** Where the radio loses frames too, one must be this old to count as expired. */
  private static final double VERY_OLD = 0.9;

  private static final int MAC_SEQUENCE_MASK = 0xfff;

  private final Flow flow;
  private final Trace trace;

  /** For each loss, its wait up to the last attempt as a share of the longest wait; or 0 or NaN. */
  private final double[] ages;

  /** The retry limit is no lower. */
  private final int mostAttempts;

  /** The share of delivered packets that the monitor missed. */
  private final double missRate;

  AirEvidence(Flow flow, Trace trace) {
    this.flow = flow;
    this.trace = trace;
    ages = new double[trace.losses().size()];
    int missed = 0;
    int most = 0;
    for (int row = 0; row < trace.size(); row++) {
      missed += !trace.seen(row) && trace.fate(row) == Fate.DELIVERED ? 1 : 0;
      most = Math.max(most, attempts(row));
    }
    missRate = (missed + 1.0) / (trace.size() + 10);
    mostAttempts = most;
  }

  void noteAges(Waits waits) {
    for (int i = 0; i < ages.length && waits.longest() > 10 * waits.resolution(); i++) {
      int row = trace.losses().get(i).row();
      double retrying = (double) (trace.lastAttemptTime(row) - trace.time(row));
      ages[i] = (waits.of(row) + retrying) / waits.longest();
    }
  }

  void revise(Judgements judgements) {
    List<Loss> losses = trace.losses();
    for (int i = 0; i < losses.size(); i++) {
      int row = losses.get(i).row();
      if (!trace.seen(row)) {
        unseen(judgements, i, row);
      } else if (trace.linkConfirmed(row)) {
        judgements.prefix(i, "acknowledged on the radio, so lost after it");
      } else {
        tried(judgements, i, row);
      }
    }
  }

  private void tried(Judgements judgements, int loss, int row) {
    int attempts = attempts(row);
    Phrase words = new Phrase().add("tried ").count(attempts, "time").add(" on the air");
    if (attempts >= MANY_ATTEMPTS) {
      judgements.set(loss, Cause.RANDOM, 0.98, words.add(" and never delivered").toString());
    } else if (flow.air().upload()) {
      // Most of the path is still to come. A station that stops retrying early has had its ACK.
      judgements.shift(loss, attempts == 1 ? 4 : 0.1);
      judgements.prefix(loss, words.toString());
    } else if (expired(ages[loss], attempts)) {
      words.add(" after nearly the longest wait of any frame, and not again: it expired");
      judgements.set(loss, Cause.CONGESTIVE, 0.8, words.toString());
    } else {
      words.add(" and never delivered");
      judgements.set(loss, Cause.RANDOM, radioFails() ? 0.93 : 0.8, words.toString());
    }
  }

  /** Whether any frame was tried often enough to have run out of retries. */
  private boolean radioFails() {
    return mostAttempts >= MANY_ATTEMPTS;
  }

  /** An old frame that was given up well before the retry limit ran out of time, not of tries. */
  private boolean expired(double age, int attempts) {
    return radioFails() ? age > VERY_OLD && 2 * attempts < mostAttempts : age > OLD;
  }

  private void unseen(Judgements judgements, int loss, int row) {
    if (judgements.causes[loss] == Cause.POLICED) {
      judgements.prefix(loss, "never on the air");
      return;
    }
    int before = row;
    int after = row;
    while (before >= 0 && row - before < 256 && trace.attempts(before) == 0) {
      before--;
    }
    while (after < trace.size() && after - row < 256 && trace.attempts(after) == 0) {
      after++;
    }
    boolean enclosed = before >= 0 && after < trace.size();
    // Every frame takes the next 802.11 sequence number, also one that the monitor misses.
    boolean noFrameMissed =
        enclosed && (trace.macSequence(after) - trace.macSequence(before) & MAC_SEQUENCE_MASK) == 1;
    if (noFrameMissed) {
      Phrase words = new Phrase().add("never on the air: frames ").add(trace.frame(before));
      words.add(" and ").add(trace.frame(after)).add(" have consecutive 802.11 numbers");
      // A wire loses packets at random too, though seldom.
      judgements.shift(loss, 200);
      judgements.evidence[loss] = words.toString();
    } else {
      // A monitor that hears the sender badly misses all the attempts at a frame less often.
      judgements.shift(loss, Math.min(100, 1 / missRate));
      judgements.prefix(loss, "not seen on the air");
    }
  }

  private int attempts(int row) {
    return trace.attempts(row) + (trace.firstAttemptMissed(row) ? 1 : 0);
  }
}
