package org.venotrace.report.text;

import java.util.ArrayList;
import java.util.List;
import org.venotrace.analysis.Analysis;
import org.venotrace.analysis.FlowResult;
import org.venotrace.analysis.Replays;
import org.venotrace.analysis.Totals;
import org.venotrace.cause.Cause;
import org.venotrace.cause.Tally;
import org.venotrace.diagnosis.Limit;
import org.venotrace.flow.Vantage;
import org.venotrace.replay.WhatIf;

/** The answer in plain words, as the terminal, the JSON and the report's page all give it. */
public final class Answer {
  private Answer() {}

  /** What was lost and why, how sure that is, and what would help the leading flow. */
  public static List<String> sentences(Analysis analysis, Replays replays) {
    if (analysis.listed().isEmpty()) {
      return List.of(
          analysis.totals().unselectedFlows() > 0
              ? "No flow of the capture was selected."
              : "There is no TCP data to analyze.");
    }
    FlowResult leading = analysis.listed().get(0);
    String subject =
        analysis.totals().flows() == 1
            ? "The flow"
            : "Flow " + leading.flow().number() + ", which matters most,";
    List<String> sentences = new ArrayList<>();
    sentences.add(RangeText.within(analysis.input().reading().range(), losses(analysis.totals())));
    sentences.add(speed(subject, leading));
    WhatIf whatIf = replays.of(leading.flow());
    if (whatIf != null) {
      sentences.add(Gain.of(whatIf));
    }
    return sentences;
  }

  private static String losses(Totals totals) {
    Tally causes = totals.causes();
    String packets = Units.count(totals.transmissions(), "data packet", "data packets");
    String where = totals.flows() == 1 ? "" : " in " + Units.count(totals.flows()) + " flows";
    if (causes.total() == 0) {
      return totals.transmissions() == 1
          ? "There is one data packet, and no sign that it was lost."
          : "No loss was found among the " + packets + where + ".";
    }
    List<Cause> order = new ArrayList<>(List.of(Cause.RANDOM, Cause.CONGESTIVE, Cause.POLICED));
    order.sort((a, b) -> Long.compare(causes.count(b), causes.count(a)));
    order.add(Cause.UNKNOWN);
    List<String> parts = new ArrayList<>();
    for (Cause cause : order) {
      long count = causes.count(cause);
      if (count > 0) {
        String number = count < causes.total() ? Units.count(count) + " " : count > 1 ? "all " : "";
        parts.add(number + how(cause));
      }
    }
    double confidence = totals.agreement().meanConfidence();
    return Units.count(causes.total())
        + " of "
        + packets
        + where
        + (causes.total() == 1 ? " was" : " were")
        + " lost ("
        + Units.percent((double) causes.total() / totals.transmissions())
        + "): "
        + listed(parts)
        + (Double.isNaN(confidence) ? "" : ", with " + confidence(confidence) + " confidence")
        + (Double.isNaN(confidence) || causes.unknown() == 0 ? "." : " where a cause is given.");
  }

  /** No verdict is certain, so it never rounds up to 100%. */
  private static String confidence(double share) {
    return Units.percent(Math.min(share, 0.99));
  }

  private static String how(Cause cause) {
    return switch (cause) {
      case CONGESTIVE -> "in a full queue";
      case RANDOM -> "at random (as on a radio link)";
      case POLICED -> "at a policer";
      case UNKNOWN -> "for a cause that the capture does not show";
    };
  }

  public static String speed(String subject, FlowResult result) {
    double goodput = result.flow().goodputBps();
    Limit limit = result.diagnosis().limit();
    return subject
        + " carried "
        + Units.bytes((double) result.flow().counts().uniqueBytes())
        + (goodput > 0 ? " at " + Units.rate(goodput) : "")
        + (limit == Limit.UNKNOWN
            ? "; the capture does not show what limited it."
            : ", limited by " + limit.label() + ".");
  }

  public static String place(Vantage vantage) {
    return switch (vantage) {
      case SENDER -> "captured at the sender";
      case RECEIVER -> "captured at the receiver";
      case MIDDLE -> "captured in the middle of the path";
      case AIR -> "captured in the air";
    };
  }

  /** "a", "a and b", "a, b and c". */
  public static String listed(List<String> parts) {
    int last = parts.size() - 1;
    return last == 0
        ? parts.get(0)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }
}
