package org.venotrace.path.radio;

import org.jspecify.annotations.Nullable;
import org.venotrace.flow.Fate;
import org.venotrace.flow.Trace;

/**
 * How far a monitor's silence can be trusted. What it missed of the delivered frames shows what it
 * may have missed of the lost ones.
 */
public final class MonitorRecord {
  /** The lowest retry limit in common use (dot11LongRetryLimit). */
  public static final int MANY_ATTEMPTS = 4;

  private static final int MAC_SEQUENCE_MASK = 0xfff;
  private static final int UNKNOWN = -1;

  /** The share of given-up frames of which a monitor hears just so few attempts. */
  private static final double FEW_HEARD = 0.1;

  /** A station that fades at its access point also fades at a monitor, which then hears none. */
  private static final double STATION_UNHEARD = 0.2;

  /** The access point is missed at every attempt this much less often than at a single one. */
  private static final double ACCESS_POINT_UNHEARD = 0.25;

  /** How much likelier a radio loss is next to another. */
  private static final double IN_A_FADE = 10;

  /** How much less likely that all but one of its attempts went unheard, while others' did not. */
  private static final double IN_A_CALM = 0.05;

  private static final long MOMENT = 10_000_000;

  /**
   * Transmissions in a row that the monitor did not hear.
   *
   * @param before the row heard before them and {@code after} the one after, or -1
   * @param from when {@code before} was first tried, and {@code to} when {@code after} was
   * @param spareNumbers 802.11 sequence numbers between the two that no delivered one of them took;
   *     -1 if the numbers cannot be compared
   */
  public record Unheard(int before, int after, long from, long to, int lost, int spareNumbers) {
    public boolean isEnclosed() {
      return before != UNKNOWN && after != UNKNOWN;
    }
  }

  private final Trace trace;
  private final boolean upload;

  /** By the attempts heard, the delivered frames whose 802.11 ACK was not. */
  private final int[] unanswered = new int[MANY_ATTEMPTS];

  private int mostAttempts;
  private int missed;

  /** Of the lost frames that were heard: those retried in vain, and the rest. */
  private int givenUp;

  private int lostLater;

  /** Frames that did not take the number after the one before, as other traffic came between. */
  private int interrupted;

  private @Nullable Unheard latest;

  /**
   * Counts a stretch's frames.
   *
   * @param upload whether the station sent them
   */
  public MonitorRecord(Trace trace, boolean upload) {
    this.trace = trace;
    this.upload = upload;
    for (int row = 0; row < trace.size(); row++) {
      int attempts = attempts(row);
      mostAttempts = Math.max(mostAttempts, attempts);
      if (trace.fate(row) == Fate.DELIVERED && !trace.seen(row)) {
        missed++;
      } else if (trace.fate(row) == Fate.DELIVERED && attempts < MANY_ATTEMPTS) {
        unanswered[attempts] += trace.linkConfirmed(row) ? 0 : 1;
      } else if (retriedInVain(row)) {
        givenUp++;
      } else if (trace.fate(row) == Fate.LOST && attempts > 0) {
        lostLater++;
      }
      if (row > 0 && attempts > 0 && trace.attempts(row - 1) > 0) {
        interrupted += numbersBetween(row - 1, row) == 0 ? 0 : 1;
      }
    }
  }

  /** The least number that were made. */
  public int attempts(int row) {
    return trace.attempts(row) + (trace.firstAttemptMissed(row) ? 1 : 0);
  }

  /** The retry limit is no lower. */
  public int mostAttempts() {
    return mostAttempts;
  }

  /** Whether any frame was tried often enough to have run out of retries. */
  public boolean radioFails() {
    return mostAttempts >= MANY_ATTEMPTS;
  }

  /** The chance that a lost frame with few attempts heard, and no ACK, had none. */
  public double chanceOfNoAnswer(int row) {
    double ifAnswered = (unanswered[attempts(row)] + 1.0) / (trace.size() + 10);
    return chance(oddsOfRadio(row - 1, row + 1) * FEW_HEARD / ifAnswered);
  }

  /** The chance that the radio gave up one of these lost frames, with no attempt heard. */
  public double chanceOfUnheard(Unheard gap) {
    double missRate = (missed + 1.0) / (trace.size() + 10);
    if (upload) {
      // A packet that was dropped later on took its number too.
      return chance(oddsOfRadio(gap.before(), gap.after()) * STATION_UNHEARD / missRate);
    }
    double odds = missRate * ACCESS_POINT_UNHEARD;
    odds *= inFade(gap.before(), gap.after()) ? IN_A_FADE : 1;
    if (gap.spareNumbers() == UNKNOWN) {
      return chance(odds);
    }
    double takenByOthers = 0.02 + (double) interrupted / trace.size();
    return chance(odds / takenByOthers) * Math.min(1, (double) gap.spareNumbers() / gap.lost());
  }

  /** Against a loss later on the path, for a station's frame between these rows. */
  private double oddsOfRadio(int before, int after) {
    double odds = (givenUp + 1.0) / (lostLater + 1);
    if (inFade(before, after)) {
      return odds * IN_A_FADE;
    }
    return isCalm(before, after) ? odds * IN_A_CALM : odds;
  }

  /** Whether the monitor heard both rows get through within a moment, which is no fade. */
  private boolean isCalm(int before, int after) {
    return before >= 0
        && after > before
        && after < trace.size()
        && trace.lastAttemptTime(after) - trace.time(before) < MOMENT
        && trace.attempts(before) > 0
        && trace.attempts(after) > 0;
  }

  /** The run that holds a row which was not heard. */
  public Unheard around(int row) {
    Unheard known = latest;
    if (known != null && known.before() < row && (row < known.after() || known.after() < 0)) {
      return known;
    }
    int before = row;
    while (before >= 0 && trace.attempts(before) == 0) {
      before--;
    }
    int lost = 0;
    int delivered = 0;
    int after = before + 1;
    for (; after < trace.size() && trace.attempts(after) == 0; after++) {
      lost += trace.fate(after) == Fate.LOST ? 1 : 0;
      delivered += trace.fate(after) == Fate.DELIVERED ? 1 : 0;
    }
    if (before < 0 || after == trace.size()) {
      latest = new Unheard(before, after == trace.size() ? UNKNOWN : after, 0, 0, lost, UNKNOWN);
    } else {
      // Every frame takes the next number, also one that the monitor misses.
      int numbers = numbersBetween(before, after);
      int spare = numbers == UNKNOWN ? UNKNOWN : Math.max(0, numbers - delivered);
      latest = new Unheard(before, after, trace.time(before), trace.time(after), lost, spare);
    }
    return latest;
  }

  private int numbersBetween(int row, int later) {
    int step = (trace.macSequence(later) - trace.macSequence(row)) & MAC_SEQUENCE_MASK;
    boolean forward = step > 0 && step < MAC_SEQUENCE_MASK / 2;
    return forward && trace.sameAirLink(row, later) ? step - 1 : UNKNOWN;
  }

  /** Whether a frame at or next to these rows was retried in vain. */
  private boolean inFade(int before, int after) {
    for (int step = 0; step < 2; step++) {
      if (retriedInVain(before - step) || retriedInVain(after + step)) {
        return true;
      }
    }
    return false;
  }

  private boolean retriedInVain(int row) {
    return row >= 0
        && row < trace.size()
        && trace.fate(row) == Fate.LOST
        && attempts(row) > 1
        && !trace.linkConfirmed(row);
  }

  private static double chance(double odds) {
    return Math.min(0.95, odds / (1 + odds));
  }
}
