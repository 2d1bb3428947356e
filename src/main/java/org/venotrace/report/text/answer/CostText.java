package org.venotrace.report.text.answer;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.diagnosis.Diagnosis;
import org.venotrace.diagnosis.Limit;
import org.venotrace.diagnosis.Party;
import org.venotrace.diagnosis.TimeBudget;
import org.venotrace.report.text.Units;

/** A flow's budget in words. */
public final class CostText {
  private static final int MOST_FURTHER = 2;

  /** An item below this share of the time is left to the files. */
  private static final double LISTED = 0.01;

  private CostText() {}

  /** "The network took 7.35 of 9.20 s: nothing got through." */
  public static String chief(Diagnosis diagnosis) {
    Limit item = diagnosis.chief();
    if (diagnosis.budget().nanos(item) == 0) {
      return "The capture holds too little of the transfer to say where its time went.";
    }
    return sentence(diagnosis, item, share(diagnosis, item));
  }

  /** The next dearest items, as far as they matter. */
  public static List<String> further(Diagnosis diagnosis) {
    List<String> sentences = new ArrayList<>();
    for (TimeBudget.Item item : diagnosis.budget().items()) {
      Limit reason = item.reason();
      boolean large = 5 * item.nanos() >= diagnosis.budget().total() && item.nanos() >= 100_000_000;
      if (reason != diagnosis.chief()
          && sentences.size() < MOST_FURTHER
          && (large || diagnosis.isTrouble(reason))) {
        sentences.add(sentence(diagnosis, reason, "another " + duration(item.nanos())));
      }
    }
    return sentences;
  }

  static String nothingWrong(Diagnosis diagnosis) {
    if (diagnosis.isIdle()) {
      Limit idle = diagnosis.budget().items().get(0).reason();
      return "Nothing is wrong with the network here: for "
          + share(diagnosis, idle)
          + ", "
          + diagnosis.reason(idle)
          + ".";
    }
    if (2 * diagnosis.budget().nanos(Limit.QUEUE) > diagnosis.budget().total()) {
      return "Nothing is wrong here: the transfer kept the slowest link busy for "
          + share(diagnosis, Limit.QUEUE)
          + ".";
    }
    long rtt = diagnosis.flow().baseRtt();
    long total = diagnosis.budget().total();
    return "Nothing is wrong here: the transfer was over in "
        + duration(total)
        + (rtt > 0 && total < 30 * rtt
            ? ", about "
                + Units.count(
                    Math.max(1, Math.round((double) total / (double) rtt)),
                    "round trip",
                    "round trips")
            : "")
        + ".";
  }

  /** "outage 7.35 s, queue 1.62 s", by the names of budget.csv. */
  public static String items(TimeBudget budget) {
    List<String> parts = new ArrayList<>();
    for (TimeBudget.Item item : budget.items()) {
      if ((double) item.nanos() >= LISTED * (double) budget.total()) {
        parts.add(Units.word(item.reason()) + " " + duration(item.nanos()));
      }
    }
    return duration(budget.total()) + ": " + String.join(", ", parts) + ".";
  }

  private static String sentence(Diagnosis diagnosis, Limit item, String amount) {
    Party party = diagnosis.party(item);
    String reason = diagnosis.reason(item);
    if (party == Party.UNKNOWN || item == Limit.PEER) {
      return "For " + amount + ", " + reason + ".";
    }
    String name = "the " + Units.word(party);
    if (reason.startsWith(name + "'s ")) {
      reason = "its" + reason.substring(name.length() + 2);
    } else if (reason.startsWith(name + " ")) {
      reason = "it" + reason.substring(name.length());
    }
    return "The " + Units.word(party) + " took " + amount + ": " + reason + ".";
  }

  /** "7.35 of 9.20 s" or "45.7 ms of 9.20 s". */
  private static String share(Diagnosis diagnosis, Limit item) {
    // Of an application's time, slow answers count and idle time does not.
    String part =
        duration(diagnosis.isTrouble(item) ? diagnosis.lost(item) : diagnosis.budget().nanos(item));
    String whole = duration(diagnosis.budget().total());
    if (part.equals(whole)) {
      return "all of " + whole;
    }
    int unit = part.indexOf(' ');
    return (whole.endsWith(part.substring(unit)) ? part.substring(0, unit) : part) + " of " + whole;
  }

  private static String duration(long nanos) {
    return Units.duration(nanos / 1e9);
  }
}
