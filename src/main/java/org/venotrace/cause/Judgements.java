package org.venotrace.cause;

import java.util.Arrays;
import java.util.List;
import org.venotrace.path.LossAccount;

/** The verdicts on a stretch's losses while they are being made, by the losses' index. */
public final class Judgements {
  /** No method here rules out a fault that it does not know of. */
  private static final double MOST_CONFIDENCE = 0.99;

  public final Cause[] causes;
  public final double[] confidences;
  public final String[] evidence;
  final Fault[] faults;

  public Judgements(int losses) {
    causes = new Cause[losses];
    confidences = new double[losses];
    evidence = new String[losses];
    faults = new Fault[losses];
    Arrays.fill(faults, Fault.NONE);
    Arrays.fill(causes, Cause.UNKNOWN);
    Arrays.fill(evidence, "too few packets around it could be timed");
  }

  /** What the models of the path say. */
  static Judgements of(List<LossAccount> accounts) {
    Judgements judgements = new Judgements(accounts.size());
    for (int i = 0; i < accounts.size(); i++) {
      LossAccount account = accounts.get(i);
      if (!account.isExplained()) {
        judgements.unknown(i, account.evidence());
      } else if (account.policer() > 0.5) {
        judgements.set(i, Cause.POLICED, account.policer(), account.evidence());
      } else {
        judgements.weigh(i, account.queue(), account.evidence());
      }
    }
    return judgements;
  }

  public void set(int loss, Cause cause, double confidence, String reason) {
    causes[loss] = cause;
    confidences[loss] = cause == Cause.UNKNOWN ? 0 : Math.min(MOST_CONFIDENCE, confidence);
    evidence[loss] = reason;
  }

  void unknown(int loss, String reason) {
    set(loss, Cause.UNKNOWN, 0, reason);
  }

  /** None of the three causes lost it, but this. */
  void blame(int loss, Fault fault, String reason) {
    unknown(loss, reason);
    faults[loss] = fault;
  }

  /** Chooses between a queue and chance. */
  void weigh(int loss, double congestive, String reason) {
    if (congestive > 0.5) {
      set(loss, Cause.CONGESTIVE, congestive, reason);
    } else {
      set(loss, Cause.RANDOM, 1 - congestive, reason);
    }
  }

  /** Multiplies the odds of a queue against chance. */
  void shift(int loss, double factor) {
    if (causes[loss] != Cause.POLICED) {
      double odds = factor * dropped(loss);
      weigh(loss, odds / (odds + 1 - dropped(loss)), evidence[loss]);
    }
  }

  /** Whether something other than the three causes is known to have lost it. */
  public boolean isFault(int loss) {
    return faults[loss] != Fault.NONE;
  }

  public void prefix(int loss, String observation) {
    evidence[loss] = observation + "; " + evidence[loss];
  }

  /** The chance, so far, that a queue or a policer dropped it. */
  public double dropped(int loss) {
    if (causes[loss] == Cause.UNKNOWN || Double.isNaN(confidences[loss])) {
      return 0.5;
    }
    return causes[loss] == Cause.RANDOM ? 1 - confidences[loss] : confidences[loss];
  }
}
